format: 1
name: demo
opcode_size: 3
parts: { demo: { spi: { mode: 0 } } }
commands:
  scan: { write: 1, fields: { last: { bits: 2:0 } } }
last_scanned_line: scan.last
memories:
  columns: { write: 2, layouts: { size: 8x8, step: { x: 8, y: 1 }, wrap: after_scanned_lines } }
  half_lines: { write: 3, layouts: { size: 4x4, wrap: after_scanned_lines } }
  whole: { write: 4, transfer: whole, layouts: { size: 8x8, wrap: after_scanned_lines } }
  long_header: { write: 5, address_size: 2, layouts: { size: 8x8 } }
