# A made-up light sensor, with what most manifests have.
config:
  register_address_type: u8
  command_address_type: u8
  buffer_address_type: u8 # there is one FIFO
  default_byte_order: BE
  defmt_feature: defmt-03

# Identity and settings

ChipId:
  type: register
  address: 0x00
  size_bits: 8
  access: RO
  description: "Reads 0x5A: always."

Control: # CTRL in the datasheet
  type: register
  address: 0x01
  size_bits: 16
  reset_value: 0x1240 # after a brown-out too
  description: |
    Starts the conversions and sets their pace, which takes effect once the one that
    is under way has ended.
    # Errata
    - Gain #3 is noisy.
  fields:
    enable: { base: bool, start: 0 }
    busy: { base: bool, start: 1, end: 1, access: ReadOnly }
    trigger: { base: bool, start: 2, end: 3, access: WO }
    gain:
      base: uint
      start: 4
      end: 6
      description: The gain.
      conversion: { name: Gain, Off: null, On: ~, X4: 2, X16: { value: 0b11, description: "Sixteen, at most." } }
    rate:
      base: uint
      start: 6
      end: 10
      try_conversion:
        name: Rate
        description: Conversions in a second.
        Hz1: 1
        Hz10:
        Hz100: 9
    offset: { base: int, start: 10, end: 15 }
    spare: { base: uint, start: 15 }

Status:
  type: register
  address: 2
  size_bits: 24
  byte_order: LE
  access: RO
  reset_value: [0x01, 0x20, 0x03]
  fields:
    gain_used: { base: uint, start: 0, end: 2, access: RO, conversion: Gain }
    gesture:
      base: uint
      start: 4
      end: 12
      conversion: { name: Gesture, Left: 0x10, Right: 0x14, Unknown: default }
    fault:
      base: uint
      start: 12
      end: 15
      conversion: { name: Fault, Clear: 0, Hot: 1, Other: { value: catch_all, description: A code of a later part. } }
    heat: { base: uint, start: 16, end: 24, conversion: "crate::Celsius" }

HighLimit:
  type: register
  address: 0x10
  size_bits: 12
  reset_value: 0xFFF
  repeat: { count: 4, stride: 2 }
  fields:
    level: { base: uint, start: 0, end: 12 }

LowLimit:
  type: ref
  target: high_limit
  description: Its twin.
  override: { type: register, address: 0x11, reset_value: 0, access: WO }

Sleep: { type: command, address: 0xB0 }

Calibrate:
  type: command
  address: 0xB1
  size_bits_in: 8
  fields_in: { rounds: { base: uint, start: 0, end: 4 } }

Serial:
  type: command
  address: 0xB2
  size_bits_out: 32
  fields_out: { number: { base: uint, start: 0, end: 32 } }

Convert:
  type: command
  address: 0xB3
  size_bits_in: 8
  size_bits_out: 16
  fields_in: { channel: { base: uint, start: 0, end: 2 } }
  fields_out: { level: { base: int, start: 4, end: 16 } }

Fifo: { type: buffer, address: 0x20, access: RO, description: The last results. }

Channel:
  type: block
  description: One for each colour.
  address_offset: 0x40
  repeat: { count: 3, stride: 0x10 }
  objects:
    Reading: { type: register, address: 0, size_bits: 16, access: RO }
    Clear: { type: command, address: 2 }
