format: 1
name: demo
parts: { demo: { i2c: {} } }
commands:
  contrast: { write: 0x81, reset: 0x80 }
memories:
  display: { address: 0x00, layouts: { size: 16x2, cell_bits: 8 } }
sequences:
  init:
    steps: [{ send: contrast, with: { value: 0x4F }, override: true }]
