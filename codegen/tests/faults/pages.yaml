format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
commands:
  control: { write: 1, fields: { reset: { bits: 7, resets: true }, page: { bits: 1:0, page: true }, gray: { bits: 2 } } }
pages: { shown: control.page }
modes:
  gray: { when: { control.gray: true }, pages: 2 }
