format: 1
name: demo
parts: { demo: { i2c: { read_bit: 0x80 } } }
commands:
  latch: { write: none, value: {} }
  other: { write: none, like: latch }
  mixed: { read: none, write: 0x01, like: latch }
  plain: { write: 0x02 }
