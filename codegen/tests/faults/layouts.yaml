format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
memories:
  no_size: { write: 1, layouts: { cell_bits: 9 } }
  too_far: { write: 2, layouts: { size: 1x257, cell_bits: 8 } }
  far_too_far: { write: 3, address_size: 2, layouts: { size: 64x65, cell_bits: 8 } }
  crossing: { write: 4, layouts: { size: 8x1, cell_bits: 3 } }
  colliding: { write: 5, layouts: { size: 8x2, step: { y: 7 } } }
  irregular: { write: 6, layouts: { size: 2x2, cell_bits: 8, step: { x: 16, y: 40 } } }
  whole: { write: 7, transfer: whole, layouts: { size: 8x2, step: { y: 16 } } }
  wrapping: { write: 8, layouts: { size: 8x2, wrap: after_scanned_lines } }
