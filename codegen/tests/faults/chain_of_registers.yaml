format: 1
name: demo
parts: { demo: { spi: { chain: { idle: no_op }, status: no_op } } }
commands:
  no_op: { write: 0x00, value: {} }
  digit: { write: 0x01, repeat: 8, value: {} }
  setup: { write: 0x10, bank: 0, wait: 1 ms, fields: { depth: { bits: 0 } } }
modes:
  deep: { when: { setup.depth: true } }
sequences:
  init: { steps: { table: [[0x20, 1]] } }
