# yaml-language-server: $schema=../schema.json
format: 1
name: ht16k33
doc: Holtek HT16K33, a driver for 16 × 8 LEDs that also scans 13 × 3 keys.
source: Public drivers of the part, chiefly the ht16k33 crate 0.4.0. The datasheet was not available
power_on_wait: 1 ms

parts:
  ht16k33:
    doc: The address is 0x70 plus the straps A2, A1 and A0. Smaller packages have fewer straps.
    i2c:
      addresses: { a000: 0x70, a001: 0x71, a010: 0x72, a011: 0x73, a100: 0x74, a101: 0x75, a110: 0x76, a111: 0x77 }
      max_clock: 400 kHz

commands:
  system:
    doc: Runs the oscillator. Without it the chip is in standby.
    write: 0x20
    in_opcode: true
    reset: 0x20
    fields:
      oscillator: { bits: 0, symbol: S }

  interrupt_flag:
    doc: Tells whether a key was pressed. Reading the keys clears it.
    read: 0x60
    reset: 0x00
    fields:
      pressed: { bits: 7:0, access: read_only, doc: Any value but 0 is a key press. }

  display_setup:
    doc: Turns the display on, and blinks it.
    write: 0x80
    in_opcode: true
    reset: 0x80
    remembered: true
    fields:
      blink: { bits: 2:1, symbol: B, values: { off: 0, hz_2: 1, hz_1: 2, hz_0_5: 3 } }
      on: { bits: 0, symbol: D }

  row_or_interrupt:
    doc: Chooses what the ROW15/INT pin does.
    write: 0xA0
    in_opcode: true
    reset: 0xA0
    fields:
      pin: { bits: 1:0, values: { row: 0bx0, interrupt_low: 0b01, interrupt_high: 0b11 } }

  dimming:
    doc: Dims the whole display.
    write: 0xE0
    in_opcode: true
    reset: 0xEF
    fields:
      duty: { bits: 3:0, symbol: P, scale: { offset: 1, unit: sixteenths } }

memories:
  display:
    doc: The picture. A cell's x is its ROW pin and its y is its COM pin.
    write: 0x00
    read: 0x00
    address_size: 0
    layouts:
      - { size: 16x8 }

  keys:
    doc: The keys that were pressed since the last read. Here x is K1 to K13, and y is KS0 to KS2.
    read: 0x40
    address_size: 0
    transfer: whole
    layouts:
      - { size: 13x3, step: { y: 16 } }

sequences:
  init:
    doc: Takes the chip from any state to a blank display that is switched on.
    steps:
      - { send: system, with: { oscillator: true } }
      - send: display_setup
      - { send: dimming, override: true }
      - fill: display
      - { send: row_or_interrupt, override: true }
      - { send: display_setup, with: { on: true } }

  set_blink:
    doc: Changes the blinking, and leaves the display on or off.
    takes: { blink: display_setup.blink }
    steps: { modify: display_setup, with: { blink: $blink } }

lit:
  needs:
    - { field: system.oscillator, is: true, else: the oscillator is off }
    - { field: display_setup.on, is: true, else: the display is off }
  level: if is_dark_half { 0 } else { full * (dimming.duty + 1) / 16 }

simulation:
  runs_while: system.oscillator
  timers: { blinked: display_setup.blink != off }
  formulas:
    # The codes 1, 2 and 3 give 250 ms, 500 ms and 1 s.
    half_period: 125_000 << display_setup.blink
    is_dark_half: display_setup.blink != off && blinked / half_period % 2 == 1
  errata: Public drivers give only the rates of blinking. We take a cycle to be lit for its first half, counted from the start of blinking.
