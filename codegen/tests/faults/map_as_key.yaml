format: 1
{ a: b }: c
