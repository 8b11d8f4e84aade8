format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
opcode_size: 0
commands:
  one: { fields: { outputs: { bits: 7:0 } } }
  two: { fields: { outputs: { bits: 7:0 } } }
