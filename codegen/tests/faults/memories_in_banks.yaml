format: 1
name: demo
parts:
  demo: { i2c: {} }
banks: { select: bank.value }
commands:
  bank: { address: 0xFD, value: { bits: 0, range: 0..=1 } }
  gain: { address: 0x03, bank: 1 }
memories:
  display: { write: 0x00, address_size: 0, bank: 0, bank_size: 4, layouts: { size: 8x9 } }
  blink: { write: 0x10, address_size: 0, bank_size: 4, paged: true, layouts: { size: 8x1, first_column: 1 } }
  keys: { read: 0x20, read_cancels: gain, layouts: { size: 8x1, cell_bits: 17 } }
