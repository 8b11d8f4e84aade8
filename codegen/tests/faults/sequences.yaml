format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
commands:
  reset: { write: 1, read: 1, resets: true, fields: { key: { bits: 0 } } }
  wake: { write: 2 }
  setup: { write: 3, read: 3, fields: { gray: { bits: 0 } } }
  level: { write: 4, read: 4, fields: { value: { bits: 0 } } }
  result: { read: 5, fields: { value: { bits: 0 } } }
modes:
  gray: { when: { setup.gray: true } }
memories:
  display: { write: 6, layouts: { size: 4x1, cell_bits: 2 } }
  keys: { read: 7, layouts: { size: 8x1 } }
sequences:
  empty: { keeps: [wake, setup, reset, level, level] }
  init:
    steps:
      - { send: wake, wait: 1 ms }
      - { wait: 1 ms, with: { a: 1 }, override: true, value: 1, optional: true }
      - { send: wake, override: true }
      - { send: level, override: true }
      - { send: level, override: true }
      - send: result
      - fill: keys
      - { fill: display, value: 4 }
      - read: keys
      - read: result
      - read: display
  unreadable:
    steps: [read: wake, read: display]
cascade: { leader: { result.value: 1 } }
