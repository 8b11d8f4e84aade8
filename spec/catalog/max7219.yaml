# yaml-language-server: $schema=../schema.json
format: 1
name: max7219
doc: Analog Devices MAX7219, a driver for eight digits or for 8 × 8 LEDs.
source: Public drivers of the part, chiefly the max7219 crate 0.5.0. The datasheet was not available

parts:
  max7219:
    doc: LOAD serves as chip select. Chips are chained from DOUT to DIN.
    spi: { mode: 0, max_clock: 10 MHz, chain: { idle: no_op } }
    notes:
      - The MAX7219 shifts whatever is on the bus, even while LOAD is high.

commands:
  no_op:
    doc: Does nothing. In a chain, the driver sends it to the chips that it does not address.
    write: 0x00
    constant: 0x00

  decode_mode:
    doc: Chooses the digits that hold a character of the Code B font instead of their segments.
    write: 0x09
    reset: 0x00
    fields:
      digits: { bits: 7:0, per_bit: true, doc: Bit n is digit n. }

  intensity:
    doc: Dims the whole display.
    write: 0x0A
    reset: 0x00
    fields:
      duty: { bits: 3:0, scale: { step: 200/32, offset: 100/32, unit: "%" } }

  scan_limit:
    doc: Sets how many digits are shown.
    write: 0x0B
    reset: 0x00
    fields:
      last_digit: { bits: 2:0, scale: { offset: 1, unit: digits } }
    notes:
      - With three digits or fewer, each digit is on for a longer time, so R_SET must be larger.

  power:
    doc: The datasheet's shutdown register. Digits and settings are kept while the chip is off.
    write: 0x0C
    reset: 0x00
    fields:
      on: { bits: 0 }

  display_test:
    doc: Lights every LED at full intensity, whatever the other registers hold.
    write: 0x0F
    reset: 0x00
    fields:
      on: { bits: 0 }

last_scanned_line: scan_limit.last_digit

memories:
  display:
    doc: One line for each digit. The decimal point is at x = 0, and the segments A to G follow it.
    write: 0x01
    address_size: 0
    transfer: single_byte
    layouts:
      - { size: 8x8, bit_order: msb_first }

sequences:
  init:
    doc: Takes a chip from any state to a blank display that is switched on.
    steps:
      - send: display_test
      - { send: scan_limit, with: { last_digit: 8 digits }, override: true }
      - { send: decode_mode, override: true }
      - fill: display
      - { send: intensity, with: { duty: 7 }, override: true }
      - { send: power, with: { on: true } }

lit:
  # Programs often switch it on first, and write the digits a moment later.
  unwritten_ram: note
  needs:
    - { field: power.on, is: true, else: the chip is shut down }
  level: full * (2 * intensity.duty + 1) / 31
  not_simulated:
    display_test.on: the display test
    decode_mode.digits: the Code B font
