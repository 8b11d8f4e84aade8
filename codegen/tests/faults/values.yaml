format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
enums:
  speed: { values: { slow: 0, fast: 2 } }
  empty: { doc: Nothing. }
commands:
  control:
    write: 1
    size: 2
    fields:
      twice: { bits: 1:0, values: { a: 1, b: 1 } }
      pattern: { bits: 3:2, values: { a: 0b1x, b: 3 } }
      pattern_later: { bits: 5:4, values: { a: 2, b: 0b1x } }
      large: { bits: 6, values: { a: 2, b: { doc: No code. } } }
      misspelt: { bits: 7, enum: sped }
      narrow: { bits: 8, enum: speed }
      wider: { bits: 10:9, enum: speed }
      both: { bits: 11, enum: speed, values: { a: 0 }, signed: true }
  fallbacks:
    write: 2
    fields:
      two: { bits: 1:0, values: { a: { code: 0, fallback: true }, b: { code: 1, fallback: true } } }
      open: { bits: 3:2, open: true, values: { a: { code: 0, fallback: true } } }
      scattered: { bits: 5:4, values: { a: { code: 0, fallback: true }, b: 0bx1 } }
      named: { bits: 6, enum: 2nd, values: { a: 0 } }
