format: 1
name: demo
opcode_size: 0
parts:
  a: { i2c: {}, spi: { chain: { idle: word } } }
commands:
  word: { write: 1, fields: { outputs: { bits: 7:0 } } }
memories:
  display: { transfer: whole, layouts: { size: 16x1 } }
  other: { layouts: { size: 8x1 } }
sequences:
  init: { steps: [send: word] }
