# yaml-language-server: $schema=../schema.json
format: 1
name: tm1638
doc: Titan Micro TM1638, a driver of 10 × 8 LEDs that also scans 3 × 8 keys.
source: The micropython-tm1638 and tm1638-library drivers, and a model's knowledge of the part. The datasheet was not available

parts:
  tm1638:
    doc: STB is the chip select. DIO is open-drain, so join it to MISO, and to MOSI through a resistor.
    spi: { mode: 3, max_clock: 1 MHz, three_wire: true, bit_order: lsb_first, byte_gap: 1 us, select_hold: 1 us }

commands:
  write_mode:
    doc: Makes later transfers write RAM. A flush sends it by itself.
    write: 0x40
    in_opcode: true
    fields:
      fixed_address: { bits: 2, doc: The address pointer does not advance. }
  control:
    doc: Turns the LEDs on or off, and dims them.
    write: 0x80
    in_opcode: true
    reset: 0
    fields:
      on: { bits: 3 }
      brightness: { bits: 2:0, doc: "The LEDs are on for 1, 2, 4, 10, 11, 12, 13 or 14 sixteenths of the time." }

memories:
  display:
    doc: The LEDs. x is the SEG pin and y is the GRID pin, both from 0.
    write: 0xC0
    address_size: 0
    pointer:
      - when: { write_mode.fixed_address: false }
      - { when: { write_mode.fixed_address: true }, moves: never }
    layouts: { size: 10x8, step: { y: 16 }, wrap: unknown }
  keys:
    doc: The keys that are down. x is 0 for the pin K3 and 2 for K1, and y is the KS pin from 0.
    read: 0x42
    address_size: 0
    transfer: whole
    read_cancels: write_mode
    layouts: { size: 3x8, step: { y: 4 } }

sequences:
  init:
    doc: Blanks the LEDs and turns them on.
    steps:
      - fill: display
      - { send: control, with: { on: true, brightness: 7 }, override: true }

lit:
  needs:
    - { field: control.on, is: true, else: the display is off }
  level: full * (if control.brightness < 3 { 1 << control.brightness } else { control.brightness + 7 }) / 14
