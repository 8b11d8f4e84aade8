format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
commands:
  setup: { write: 1, fields: { kind: { bits: 1:0 } } }
modes: { a: { when: { setup.kind: 0 } }, b: { when: { setup.kind: 1 } } }
memories:
  display: { write: 2, layouts: { size: 2x1 } }
pinout: { pins: { P0 to P3: The outputs. } }
cell_pins:
  - { x: P0 }
  - { modes: b, x: P1 }
  - { modes: c, x: [P2, P2], anode: z }
