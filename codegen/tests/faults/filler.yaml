format: 1
name: demo
parts:
  demo: { spi: { data_command_pin: ram } }
filler: contrast
commands:
  contrast: { write: 0x81, value: {} }
