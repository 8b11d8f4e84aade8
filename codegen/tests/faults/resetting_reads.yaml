format: 1
name: demo
parts: { demo: { i2c: {} } }
auto_increment: true
commands:
  low: { address: 0x10 }
  restart: { address: 0x11, access: read_only, resets: true }
  high: { address: 0x12 }
  across: { address: 0x10, reply: [low, high] }
  status: { read: 0x20, reply: [restart] }
  asked: { read: 0x30, request: low, resets: true, value: {} }
  unreached: { resets: true }
sequences:
  poll: { steps: [expect: { restart.value: 0 }] }
