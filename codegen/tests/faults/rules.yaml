format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
commands:
  control: { write: 1, fields: { on: { bits: 0 }, rate: { bits: 2:1 } } }
  state: { read: 2, fields: { busy: { bits: 0 } } }
  gain: { address: 0x10, repeat: 2 }
memories:
  display: { write: 3, layouts: { size: 8x2 } }
  open: { read: 4, layouts: { size: 8x2 } }
rules:
  idle: { doc: Asks for nothing., when: { control.on: true } }
  mute: { freezes: control.rate }
  misspelt: { doc: Why., when: { contrl.on: true }, needs: { control.rate: [1, 4] }, never: { state.busy: [] } }
  twice: { doc: Why., when: { control.on: true }, never: { control.on: true, gain.value: 1 } }
  kept: { doc: Why., freezes: [control, state.busy, open, display.level] }
