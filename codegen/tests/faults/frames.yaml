format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
commands:
  setup: { write: 1, fields: { kind: { bits: 0 } } }
  times:
    write: 2
    size: 3
    fields:
      plain: { bits: 3:0 }
      named: { bits: 5:4, values: { off: 0, short: 1, long: 2 } }
      slow: { bits: 15:8, scale: { step: 200, unit: frames } }
      pause: { bits: 19:16, scale: { unit: frames } }
      pause_to_ms: { bits: 20 }
modes:
  a: { when: { setup.kind: false }, frame_time: 1 ms }
  b: { when: { setup.kind: true }, frame_time: 100 ms }
counts_frames:
  times.plain: {}
  times.named: { off: 0, short: 8 }
  times.slow: {}
  times.pause: {}
memories:
  display: { write: 3, layouts: { size: 8x2 }, neutral: 2 }
  open: { read: 4, layouts: { size: 8x2 }, neutral: 0 }
  short: { write: 5, layouts: { size: 8x2 }, neutral: { bytes: [1, 2, 3] } }
  twice: { write: 6, layouts: [{ modes: a, size: 8x1 }, { modes: b, size: 4x2 }], neutral: { bytes: 1 } }
  rows: { write: 7, cell: { bits: 4, fields: { row: { bits: 3:0, range: 0..=9 } } }, layouts: { size: 2x1 }, neutral: { bytes: 0xA0 } }
