format: 1
include: [includes.yaml, missing.yaml, not_a_spec.yaml, { a: b }]
