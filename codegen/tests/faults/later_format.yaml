format: 2
registers: {}
