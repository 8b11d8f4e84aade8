format: 1
name: demo
parts: { demo: { i2c: {} } }
modes:
  flat: { when: { setup.deep: false } }
  deep: { when: { setup.deep: true } }
commands:
  setup: { address: 1, reset: 0, fields: { deep: { bits: 0 } } }
  power: { address: 2, repeat: 2, fields: { on: { bits: 0 } } }
  movie: { address: 4, repeat: 2, fields: { first: { bits: 1:0, page: true } } }
while_changing_mode: { power.on: false }
