format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
commands:
  setup: { write: 1, fields: { kind: { bits: 1:0 } } }
modes: { a: { when: { setup.kind: 0 } }, b: { when: { setup.kind: 1 } } }
memories:
  display: { write: 2, layouts: { size: 3x4 } }
pinout:
  pins:
    P0 to P3: The matrix.
    P3: Again.
    A0 to B7: No run.
    SDA: { doc: Data., parts: demo_b }
  packages:
    small: { lacks: P2 to P4 }
cell_pins:
  - { modes: a, x: P0 to P2, y: P3 to P0 }
  - { modes: b, x: P0 to P3, y: P0 to P2 }
