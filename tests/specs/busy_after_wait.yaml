# The chip takes a write only while it is idle, and it may become busy while a call waits.
format: 1
name: busy_after_wait
parts: { busy_after_wait: { i2c: { addresses: { only: 0x40 } } } }
commands:
  status: { address: 0x01, access: read_only, reset: 0, fields: { busy: { bits: 0 } } }
  start: { write: 0x02 }
  trim: { address: 0x03, reset: 0, only_when: { status.busy: false } }
sequences:
  store: { steps: { send: trim, with: { value: 7 } } }
  send_later: { steps: [send: start, wait: 1 ms, { send: trim, with: { value: 7 } }] }
  run_later: { steps: [send: start, wait: 1 ms, run: store] }
  send_when_idle:
    steps: [{ until: { status.busy: false }, every: 1 ms, at_most: 3 ms }, { send: trim, with: { value: 7 } }]
