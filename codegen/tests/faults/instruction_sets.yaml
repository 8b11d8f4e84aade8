format: 1
name: demo
parts:
  demo: { spi: { data_command_pin: ram } }
banks: { select: instructions.value }
commands:
  instructions: { write: 0x20, in_opcode: true, value: { bits: 0 } }
  line: { write: 0x40, in_opcode: true, bank: 0, value: { bits: 2:0 } }
  column: { write: 0x80, in_opcode: true, bank: 1, value: { bits: 6:0 } }
memories:
  display:
    write: data
    line_size: 128
    pointer: { column: column.value, line: line.value }
    layouts: { size: 128x65, cell_bits: 8 }
