format: 1
name: demo
parts: { demo: { i2c: {} } }
commands:
  drive: { write: 0x01, fields: { current: { bits: 3:0, scale: { step: 3, unit: mA } } } }
sequences:
  init:
    steps:
      - { send: drive, with: { current: 10 mA } }
      - { send: drive, with: { current: 1 A } }
      - { send: drive, with: { current: 999999999999 GA } }
      - { send: drive, with: { current: 9 mV } }
