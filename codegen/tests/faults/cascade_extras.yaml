format: 1
name: demo
parts: { demo: { i2c: {} } }
commands:
  clock: { write: 1, read: 1, fields: { leads: { bits: 0 }, external: { bits: 1 } } }
while_changing_mode: { clock.leads: false }
sequences:
  init: { steps: [send: clock] }
  look: { steps: [read: clock] }
  rest: { steps: [wait: 1 ms] }
  rest_cascade: { steps: [wait: 2 ms] }
cascade:
  leader: { clock.leads: true }
  follower: { clock.leads: false }
  other_leaders: { when: { clock.external: true }, leader: { clock.external: true } }
  sequences: [init, look, rest, rets]
