format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
commands:
  large: { write: 1, reset: 0x100, fields: { a: { bits: 0 } } }
  out_of_range: { write: 2, reset: 21, fields: { a: { bits: 4:0, range: 0..=20 } } }
  unnamed: { write: 3, reset: 2, fields: { a: { bits: 1:0, values: { x: 0, y: 1 } } } }
  fixed: { write: 4, reset: 0x80, must_be_zero: 7, fields: { a: { bits: 0 } } }
