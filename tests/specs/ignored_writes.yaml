# A driver cannot read the settings under which this chip takes a write, so it may not know what a write has done.
format: 1
name: ignored_writes
parts: { ignored_writes: { i2c: { addresses: { only: 0x40 } } } }
commands:
  control: { address: 0x01, reset: 0, access: write_only, fields: { on: { bits: 0 } } }
  lock: { address: 0x02, reset: 0, access: write_only, fields: { open: { bits: 0 } } }
  trim: { address: 0x03, reset: 0, only_when: { lock.open: true } }
  gain: { address: 0x04, reset: 0, only_when: { lock.open: true }, on_write: { lock.open: false } }
  level: { write: 0x06, reset: 0, remembered: true, value: {}, only_when: { unlock.open: true } }
  unlock: { write: 0x07, reset: 0, fields: { open: { bits: 0 } } }
  restart: { write: 0x05, resets: true, only_when: { lock.open: true } }
rules:
  while_on: { when: { control.on: true }, freezes: [trim.value, gain.value], doc: A sample would be lost. }
sequences:
  init:
    steps: [send: restart]
