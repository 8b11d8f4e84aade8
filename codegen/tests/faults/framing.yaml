format: 1
name: demo
parts:
  one:
    i2c: { checksum: { polynomial: 0x31, every: 2 } }
    spi: { read_bit: 0x80, burst_bit: 0x80, status: word }
  two:
    i2c: { checksum: { init: 1 } }
commands:
  word: { address: 0x01, size: 2 }
  folded: { address: 0x81, size: 2 }
  across: { address: 0x7E, size: 2, repeat: 2 }
  byte: { address: 0x10 }
  fifo: { write: 0x20, data: 1..=4 }
  slow: { read: 0xA0, size: 2, value: {}, wait: 1 ms }
  banked: { write: 0x21, bank: 1 }
