format: 1
doc: !important text
