format: 1
name: demo
parts: { demo: { i2c: {} } }
modes:
  flat: { when: { setup.deep: false } }
  deep: { when: { setup.deep: true } }
commands:
  setup: { address: 1, reset: 0, fields: { deep: { bits: 0 } } }
  blink: { address: 2, reset: 0, fields: { on: { bits: 0 }, fast: { bits: 1 } } }
  scroll: { address: 3, reset: 0, fields: { on: { bits: 0 } } }
  fade: { address: 4, reset: 0, fields: { on: { bits: 0 } } }
memories:
  display:
    write: 0x80
    layouts: [{ modes: flat, size: 8x2 }, { modes: deep, size: 8x2, cell_bits: 8 }]
sequences:
  init: { steps: [send: setup, fill: display] }
  stop_fade: { steps: { send: fade } }
before_changing_mode: stop_fade
rules:
  turned_off: { doc: Why., when: { setup.deep: true }, never: { scroll.on: true } }
  ended_first: { doc: Why., when: { fade.on: true }, needs: { setup.deep: true } }
  one_condition: { doc: Why., when: { blink.on: true }, freezes: display }
  two_commands: { doc: Why., when: { setup.deep: true, blink.on: true }, never: { scroll.on: true } }
  needs_a_mode: { doc: Why., when: { blink.fast: true }, needs: { setup.deep: false } }
  forbidden_in_one: { doc: Why., when: { blink.on: true, scroll.on: true }, freezes: display }
  two_conditions: { doc: Why., when: { blink.on: true, blink.fast: true }, freezes: display }
