format: 1
name: demo
parts: { demo: { spi: { mode: 0 } } }
commands:
  clock: { write: 1, fields: { leads: { bits: 0 } } }
cascade: { leader: { clock.leads: true }, follower: { clock.leads: false } }
lit: { needs: [] }
