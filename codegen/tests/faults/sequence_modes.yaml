format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
commands:
  setup: { write: 1, reset: 0, fields: { deep: { bits: 0 } } }
  slide: { write: 2, reset: 0, fields: { on: { bits: 0 } } }
modes: { flat: { when: { setup.deep: false } }, deep: { when: { setup.deep: true } }, allows_start: {} }
memories:
  order: { write: 3, layouts: { size: 8x2 }, neutral: { bytes: [1, 2] } }
before_changing_mode: [stop, pause]
sequences:
  init: { modes: [flat, deep, allows_start], steps: { fill: order, value: 1 } }
  start: { modes: [deep, wide], steps: { send: slide, with: { on: true } } }
  anywhere: { steps: { run: start } }
  pause: { steps: { wait: 1 ms } }
