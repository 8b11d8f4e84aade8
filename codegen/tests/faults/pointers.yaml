format: 1
name: demo
parts:
  demo: { spi: { data_command_pin: ram } }
commands:
  mode: { write: 0x20, fields: { down: { bits: 0 } } }
  column: { write: 0x80, in_opcode: true, value: { bits: 3:0 } }
  line: { write: 0x40, in_opcode: true, value: { bits: 0, range: 0..=1 } }
memories:
  display:
    write: data
    read: 0x01
    line_size: 16
    pointer: { when: { mode.down: true }, column: column.value, line: line.value, moves: down }
    layouts: { size: 16x24, tile: 16x8, step: { x: 8, y: 1 } }
  icons:
    write: data
    pointer: [{ column: mode.down }, { line: line.value }]
    layouts: { size: 8x8, tile: 4x4 }
