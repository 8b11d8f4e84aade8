format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
commands:
  overlap: { write: 1, must_be_zero: 0, fields: { a: { bits: 3:0 }, b: { bits: 4:3 } } }
  outside: { write: 2, fields: { a: { bits: 8:0 } } }
  too_wide: { write: 3, size: 9, fields: { a: { bits: 64:0 } } }
  ranges:
    write: 4
    fields:
      high: { bits: 1:0, range: 0..=4 }
      low: { bits: 3:2, range: -1..=1 }
      signed: { bits: 5:4, signed: true, range: -3..=1 }
      saturating: { bits: 7:6, saturates: true }
  roles:
    write: 5
    fields:
      page: { bits: 1:0, page: true, range: 1..=3 }
      reset: { bits: 3:2, resets: true }
      busy: { bits: 5:4, self_clearing: true, range: 1..=3 }
  scales:
    write: 6
    size: 8
    fields:
      no_unit: { bits: 1:0, scale: { step: 2 } }
      flat: { bits: 3:2, scale: { step: 0, unit: V } }
      fine: { bits: 5:4, scale: { step: 1/999999999989, offset: 1/999999999961, unit: V } }
      wide: { bits: 63:31, scale: { unit: V } }
