format: 1
name: demo
parts: { demo: { i2c: {} } }
commands:
  red: { address: 1, value: { scale: { step: 2, unit: mA } } }
  green: { address: 2, like: red }
  blue: { address: 3, value: { scale: { step: 4, unit: mA } } }
sequences:
  set_white:
    takes: { current: red.value }
    steps:
      - { send: green, with: { value: $current } }
      - { send: blue, with: { value: $current } }
