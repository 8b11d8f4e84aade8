format: 1
doc: Note: this has a colon
