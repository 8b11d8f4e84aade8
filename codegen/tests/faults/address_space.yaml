format: 1
name: demo
parts: { demo: { i2c: {} } }
auto_increment: { word_size: 2, writes: single }
banks: { select: bank.number, unlock: first }
commands:
  bank: { address: 0xFD, fields: { number: { bits: 1:0 }, other: { bits: 7 } } }
  first: { address: 0x00, reset: 0x1234 }
  again: { address: 0x00, reset: 0x1235 }
  odd: { address: 0x01, size: 3, access: read_only }
  wide: { address: 0x04, size: 4 }
  crowded: { address: 0x08, size: 4, access: read_only, repeat: { count: 2, stride: 1 } }
  backwards: { address: 0x01, reply: first }
  flags: { address: 0x10, value: { access: write_1_to_clear } }
  some: { address: 0x10, repeat: 2 }
  literal: { write: 0x05 }
