format: 1
name: core
parts: { demo: { spi: { mode: 0 } } }
commands:
  soft-reset: { write: 1 }
  SoftReset: { write: 2 }
  control:
    write: 3
    fields:
      new: { bits: 0 }
      level: { bits: 1 }
      with_level: { bits: 2 }
      speed: { bits: 3, values: { slow: 0, SLOW: 1 } }
      rate: { bits: 4, values: { mask: 0 } }
  control_speed: { write: 4 }
sequences:
  flush: { steps: [wait: 1 ms] }
  ../../escape: { steps: [wait: 1 ms] }
