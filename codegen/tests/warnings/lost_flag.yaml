format: 1
name: demo
parts: { demo: { i2c: {} } }
commands:
  status: { read: 1, fields: { ready: { bits: 0 }, failed: { bits: 1, access: read_to_clear } } }
sequences:
  finish:
    steps:
      - { until: { status.ready: true }, every: 1 ms, at_most: 9 ms }
      - expect: { status.failed: false }
