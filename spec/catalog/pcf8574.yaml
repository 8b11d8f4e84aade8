# yaml-language-server: $schema=../schema.json
format: 1
name: pcf8574
doc: NXP and TI PCF8574, a port expander with 8 pins and no registers.
source: Rob Tillaart's PCF8574 library. The datasheet was not available
notes:
  - The driver does not handle the interrupt pin.

parts:
  pcf8574:
    doc: The address is 20h plus the levels of A2, A1 and A0.
    i2c:
      addresses: { a000: 0x20, a001: 0x21, a010: 0x22, a011: 0x23, a100: 0x24, a101: 0x25, a110: 0x26, a111: 0x27 }
      max_clock: 100 kHz
  pcf8574a:
    doc: The address is 38h plus the levels of A2, A1 and A0.
    i2c:
      addresses: { type_a000: 0x38, type_a001: 0x39, type_a010: 0x3A, type_a011: 0x3B, type_a100: 0x3C, type_a101: 0x3D, type_a110: 0x3E, type_a111: 0x3F }
      max_clock: 100 kHz

commands:
  latch:
    doc: A clear bit drives its pin low. A set bit releases it, which makes it an input.
    write: none
    reset: 0xFF
    remembered: true
    fields: { pins: { bits: 7:0, per_bit: true } }
    on_write: { levels.pins: $pins }
  levels: { read: none, like: latch, doc: The levels of the pins. }

sequences:
  init: { doc: Releases all pins., steps: { send: latch } }
