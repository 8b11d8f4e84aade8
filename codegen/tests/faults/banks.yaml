format: 1
name: demo
parts: { demo: { i2c: {} } }
banks: { select: bank.value }
commands:
  bank: { address: 0xFD, bank: 0, value: { bits: 1:0 } }
  everywhere: { write: 0x00 }
  here: { write: 0x00, bank: 1 }
  first: { write: 0x01, bank: 1 }
  second: { write: 0x01, bank: 2 }
  clash: { write: 0x01, bank: 2 }
  nowhere: { write: 0x02, bank: 4 }
