format: 1
name: demo
parts: { demo: { i2c: {} } }
commands:
  setup: { write: 1, fields: { wide: { bits: 0 }, on: { bits: 1 } } }
modes: { narrow: { when: { setup.wide: false } }, wide: { when: { setup.wide: true } } }
while_changing_mode: { setup.on: false }
