format: 1
name: held
doc: A made-up chip that needs chip select held after the last clock, and no gap between bytes.
parts:
  held: { spi: { select_hold: 3 us } }
commands:
  level: { write: 0x01, value: { bits: 7:0 } }
