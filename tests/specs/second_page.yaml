# After a reset it shows page 1, and its RAM is read one byte at a time, after a dummy byte.
format: 1
name: second_page
parts: { second_page: { i2c: { addresses: { only: 0x40 } } } }
commands:
  setup: { write: 0x01, reset: 0, fields: { wide: { bits: 0 } } }
  target: { write: 0x02, reset: 0, fields: { page: { bits: 0, page: true } } }
  show: { write: 0x03, reset: 1, fields: { page: { bits: 0, page: true } } }
pages: { select: target.page, shown: show.page }
modes:
  narrow: { when: { setup.wide: false }, pages: 2 }
  wide: { when: { setup.wide: true }, pages: 2 }
memories:
  display:
    write: 0x10
    read: 0x11
    dummy: 1
    paged: true
    transfer: single_byte
    layouts: [{ modes: narrow, size: 8x2 }, { modes: wide, size: 16x2 }]
sequences:
  init: { steps: [send: setup, { send: show, with: { page: 0 } }, fill: display] }
lit: { unwritten_ram: note }
