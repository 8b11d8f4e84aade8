format: 1
name: demo
parts: { demo: { i2c: {} } }
commands:
  flags:
    address: 0x01
    size: 4
    fields:
      named: { bits: 1:0, access: write_1_to_clear, values: { a: 0, b: 1 } }
      never_zero: { bits: 3:2, access: read_to_clear, range: 1..=3 }
      twice: { bits: 4, access: write_0_to_clear, self_clearing: true }
      pins: { bits: 7:5, per_bit: true, signed: true }
      digit: { bits: 8, encoding: bcd }
      minutes: { bits: 15:9, encoding: bcd, range: 0..=99, signed: true }
      loose: { bits: 16, open: true }
      seen: { bits: 17, access: read_only }
      seen_too: { bits: 17, access: read_only }
  id: { address: 0x02, identity: [0x60, 0x160], reset: 0x58 }
  unread: { write: 0x03, value: { identity: 1 } }
  range: { address: 0x04, fields: { gain: { bits: 1:0, values: { low: 0, high: 1 } }, trim: { bits: 7:4 } } }
  result:
    address: 0x05
    fields:
      lacking: { bits: 1:0, scale: { unit: V, by: range.gain, step: 1, steps: { low: 1 } } }
      by_number: { bits: 3:2, scale: { unit: V, by: range.trim } }
      by_nothing: { bits: 5:4, scale: { unit: V, steps: { low: 1 } } }
