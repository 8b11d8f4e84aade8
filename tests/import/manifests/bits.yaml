# Every order of bits and bytes, and fields of awkward widths.
config:
  register_address_type: u8
  command_address_type: u8
  default_bit_order: MSB0
  default_register_access: RO
  default_field_access: WO

LowFirst:
  type: register
  address: 0
  size_bits: 32
  byte_order: LE
  reset_value: 0x12345678
  fields: &pieces
    first: { base: bool, start: 0 }
    inside: { base: uint, start: 1, end: 4 }
    across: { base: uint, start: 4, end: 13 }
    far: { base: int, start: 13, end: 30 }
    last: { base: int, start: 30, end: 32 }
HighFirst: { type: register, address: 1, size_bits: 32, byte_order: BE, reset_value: 0x12345678, fields: *pieces }
LowFirstFromTop: { type: register, address: 2, size_bits: 32, byte_order: LE, bit_order: MSB0, reset_value: 0x12345678, fields: *pieces }
HighFirstFromTop: { type: register, address: 3, size_bits: 32, byte_order: BE, bit_order: MSB0, reset_value: [1, 2, 3, 4], fields: *pieces }
LowFirstAgain: { type: register, address: 4, size_bits: 32, byte_order: LE, fields: *pieces }

TenFromTop:
  type: register
  address: 5
  size_bits: 10
  byte_order: BE
  bit_order: MSB0
  reset_value: [0xC0, 0x81]
  fields:
    byte: { base: uint, start: 0, end: 8 }
    rest: { base: uint, start: 8, end: 10 }
FiveFromTop: { type: register, address: 6, size_bits: 5, bit_order: MSB0 }
OneSigned: { type: register, address: 7, size_bits: 1, fields: { sign: { base: int, start: 0 } } }

Key:
  type: register
  address: 8
  size_bits: 168
  byte_order: BE
  reset_value: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21]
  fields:
    count: { base: uint, start: 3, end: 67 }
    secret: { base: int, start: 67, end: 167 }
Serial: { type: register, address: 9, size_bits: 96, byte_order: LE, access: RO }

Views:
  type: register
  address: 10
  size_bits: 8
  reset_value: 0x5A
  allow_bit_overlap: true
  fields:
    whole: { base: uint, start: 0, end: 8 }
    low: { base: uint, start: 0, end: 4 }
    high: { base: uint, start: 4, end: 8 }
TwoMeanings:
  type: register
  address: 11
  size_bits: 8
  reset_value: 0x02
  allow_bit_overlap: true
  fields:
    busy: { base: bool, start: 0, access: RO }
    abort: { base: bool, start: 0, access: WO }
    ready: { base: bool, start: 1, access: RO }
    start: { base: bool, start: 1, access: WO }

Ask:
  type: command
  address: 0x20
  size_bits_in: 16
  size_bits_out: 16
  byte_order: LE
  bit_order: MSB0
  allow_bit_overlap: true
  fields_in: { all: { base: uint, start: 0, end: 16 }, page: { base: uint, start: 3, end: 11 } }
  fields_out: { word: { base: int, start: 0, end: 16 }, top: { base: bool, start: 8 } }
Empty: { type: command, address: 0x21, size_bits_in: 8 }
