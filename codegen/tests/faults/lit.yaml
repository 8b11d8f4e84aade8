format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
commands:
  control: { write: 1, fields: { on: { bits: 0 }, rows: { bits: 7:1 } } }
memories:
  display: { write: 2, layouts: { size: 8x2 } }
  mask: { write: 3, layouts: { size: 8x1 } }
lit:
  needs:
    - { field: control.on, is: true }
    - { field: control.on, is: true, is_not: false, else: both }
    - { field: control.rows, has_bit: x, else: the row is off }
    - { memory: mask, is: 2, else: masked }
    - { memory: display.on, is: true, else: it has no such field }
  not_simulated: { control.blink: blinking }
