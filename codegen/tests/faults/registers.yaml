format: 1
name: demo
parts: { demo: { i2c: {} } }
commands:
  both_ways: { address: 0x01, write: 0x01 }
  twin: { address: 0x01, access: read_only }
  literal: { write: 0x02, access: write_only }
  two_payloads: { address: 0x03, value: {}, constant: 1 }
  early: { address: 0x04, like: late, size: 2 }
  late: { address: 0x05, size: 9 }
  empty: { address: 0x06, like: literal }
  key: { write: 0x07, constant: 0x100 }
  unlock: { write: 0x08, size: 1, reset: 0xC5 }
  readable: { address: 0x09, access: read_write, reset: 0, remembered: true }
  uncounted: { address: 0x10, repeat: { stride: 2 } }
  too_many: { address: 0x11, repeat: 2000 }
  too_far: { address: 0xF0, repeat: 32 }
  runs_into: { read: 0x04, repeat: 2, value: {} }
  listed: { read: 0x20, reply: runs_into }
  effects: { write: 0x21, value: { range: 0..=9 }, on_write: { readable.value: $other, flag.on: $value }, only_when: { runs_into.value: 1 } }
  flag: { write: 0x22, fields: { on: { bits: 0 } }, on_read: { flag.on: false } }
blocks:
  none: { address: 0x30 }
  port:
    address: 0x40
    repeat: 2
    commands:
      inner: { address: 0, repeat: 2 }
      literal: { write: 0xD0 }
