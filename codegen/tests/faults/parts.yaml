format: 1
name: demo
parts:
  a: { i2c: { addresses: { shifted: 0xD0, large: 0x100, same: 0x10 }, broadcast: 1 } }
  b: { i2c: { addresses: { same: 0x11 }, broadcast: 2 } }
  c: { spi: { mode: 4, chain: { latch_pulse: 1 us } } }
  d: { spi: { mode: 1, chain: { idle: no_op } } }
commands:
  no_op: { write: 0, must_be_zero: 7:0 }
  short: { write: 1 }
memories:
  display: { write: 2, layouts: { size: 8x8 } }
