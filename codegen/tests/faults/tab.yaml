format: 1
commands:
	reset: { write: 1 }
