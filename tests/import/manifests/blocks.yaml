# Blocks in blocks, refs to everything, and addresses of three sizes.
config:
  register_address_type: i16
  command_address_type: u32
  buffer_address_type: u32
  default_byte_order: LE

Early: { type: ref, target: Level, override: { type: register, address: 0x700, reset_value: 7 } }
Below: { type: register, address: -2, size_bits: 8 }

Port:
  type: block
  address_offset: 0x100
  repeat: { count: 2, stride: 0x40 }
  objects:
    Level: { type: register, address: 0, size_bits: 8, fields: { pins: { base: uint, start: 0, end: 6 } } }
    Drive: { type: register, address: 0x0F, size_bits: 8, repeat: { count: 3, stride: -2 }, fields: { strong: { base: bool, start: 3 } } }
    Timer:
      type: block
      description: It counts edges.
      address_offset: 0x20
      objects:
        Count: { type: register, address: 1, size_bits: 16, access: RO }
        Restart: { type: command, address: 0x440000 }
    Lock: { type: register, address: 0x30, size_bits: 8, reset_value: 1 }

Window: { type: register, address: 0x600, size_bits: 16, allow_address_overlap: true }
WindowBytes:
  type: register
  address: 0x600
  size_bits: 16
  allow_address_overlap: true
  fields: { first: { base: uint, start: 0, end: 8 }, second: { base: uint, start: 8, end: 16 } }

Select: { type: command, address: 0x450001, repeat: { count: 3, stride: 0x100 }, size_bits_in: 8, fields_in: { line: { base: uint, start: 0, end: 3 } } }
Deselect: { type: ref, target: Select, override: { type: command, address: 0x460001, repeat: { count: 2, stride: 1 } } }
Stream: { type: buffer, address: 0x7F }

Alarm:
  type: block
  address_offset: 0x300
  objects:
    Minute: { type: register, address: 0, size_bits: 8, reset_value: 30, fields: { count: { base: uint, start: 0, end: 6 } } }
    Snooze: { type: register, address: 4, size_bits: 8, repeat: { count: 2, stride: 1 } }
MoreAlarms: { type: ref, target: Alarm, override: { type: block, address_offset: 0x400 } }
