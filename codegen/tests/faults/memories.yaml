format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
commands:
  control: { write: 0x13, fields: { test: { bits: 1:0 } } }
memories:
  unreached: { dummy: 1, paged: true }
  in_opcode: { write: 0x10, address_size: 0, layouts: { size: 8x4 } }
  past_opcodes: { write: 0xFE, address_size: 0, layouts: { size: 8x3 } }
  no_bits: { write: 1, cell: { fields: { a: { bits: 0 } } }, layouts: { size: 8x1 } }
  no_fields: { write: 2, cell: { bits: 2 }, layouts: { size: 8x1 } }
  no_zero:
    write: 3
    cell: { bits: 2, fields: { a: { bits: 1:0, range: 1..=3, access: read_only } } }
    layouts: { size: 8x1, cell_bits: 2 }
  twice: { write: 4, layouts: [{ size: 8x1 }, { size: 8x1 }, { size: 8x1, modes: gray }] }
  open: { read: 5, test: { covers: twice }, layouts: { size: 8x2 } }
  short: { read: 6, test: { started_by: control.test, covers: twise }, layouts: { size: 8x1 } }
  sharer: { write: 7, layouts: { size: 8x1, shares: twice } }
