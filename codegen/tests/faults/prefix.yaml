format: 1
name: demo
parts:
  demo: { spi: { prefix: { bits: 3, commands: 0b1000 } } }
commands:
  gain: { write: 0x02, value: {} }
memories:
  display: { write: data, address_bits: 5, word_bits: 4, layouts: { size: 4x8, step: { x: 12, y: 1 } } }
filler: sleep
