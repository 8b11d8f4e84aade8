format: 1
name: demo
parts:
  demo: { spi: { data_command_pin: ram } }
commands:
  columns: { write: 0x21, size: 2, fields: { first: { bits: 15:8 }, last: { bits: 7:0 } } }
  line: { write: 0x40, in_opcode: true, value: { bits: 2:0 } }
memories:
  display:
    write: data
    line_size: 4
    pointer: { column: columns.first, last_column: columns.last, line: line.value }
    layouts: { size: 16x3, step: { y: 16 } }
