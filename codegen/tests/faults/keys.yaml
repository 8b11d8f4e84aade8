format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
comands: {}
commands:
  control:
    write: 0x01
    write: 0x02
    rest: 0x00
    opcode: 1
    fields:
      enable: { bits: 0, doc: on, or off }
      speed: { bits:1 }
      level: { symbol: LV, reset: 1 }
      gain: [3]
  other: { write: [3, 4], <<: 7 }
modes:
  - gray
