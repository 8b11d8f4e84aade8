format: 1
name: demo
parts: { demo: { i2c: {} } }
banks: { select: bank.value }
commands:
  power: { address: 1, reset: 0, fields: { on: { bits: 0 } } }
  bank: { address: 2, value: { bits: 0 }, only_when: { power.on: true } }
  level: { address: 3, bank: 1 }
rules:
  steady: { when: { power.on: true }, freezes: bank.value, doc: A sample would be lost. }
