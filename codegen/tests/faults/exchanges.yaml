format: 1
name: demo
parts: { demo: { i2c: {} } }
storage: { size: 0x1000, page: 100, erased: 0xFF }
commands:
  small: { value: {} }
  plain: { write: 0x01 }
  empty: { write: 0x02, data: 0..=4 }
  short_address: { write: 0x03, like: small, data: storage }
  no_address: { read: 0x04, data: storage }
  uneven: { write: 0x05, erases: 3000 }
  nowhere: { write: 0x06, erases: 0x100 }
  both: { read: 0x07, value: {}, data: 4 }
  asks_nothing: { read: 0x08, request: plain, value: {} }
  slow: { write: 0x09, wait: 1 ms }
  nested: { write: 0x0A, before: { send: slow }, after: { read: asks_nothing } }
  fifo: { write: 0x0B, data: 1..=4 }
sequences:
  twice: { steps: [send: fifo, send: fifo, send: short_address] }
