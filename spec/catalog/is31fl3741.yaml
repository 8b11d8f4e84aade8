# yaml-language-server: $schema=../schema.json
format: 1
name: is31fl3741
doc: Lumissil IS31FL3741, a driver of 39 × 9 LEDs with 8 bits of brightness and of current for each.
source: Adafruit's IS31FL3741 library, QMK's driver, and a model's knowledge of the part for the other registers. The datasheet was not available
notes: x counts the CS pins and y the SW pins, both from 0.
auto_increment: true
banks: { select: bank.value, unlock: key }

parts:
  is31fl3741:
    i2c: { addresses: { addr_gnd: 0x30, addr_scl: 0x31, addr_sda: 0x32, addr_vcc: 0x33 }, max_clock: 1 MHz }

commands:
  key: { doc: Allows one write of the bank., address: 0xFE, constant: 0xC5 }
  bank: { doc: Banks 0 to 3 are RAM and bank 4 has the settings., address: 0xFD, access: write_only, reset: 0, value: { bits: 2:0, range: 0..=4 } }
  id: { doc: Twice the chip's I2C address., address: 0xFC, identity: [0x60, 0x62, 0x64, 0x66] }

  configuration:
    doc: Runs the chip or shuts it down.
    address: 0x00
    bank: 4
    reset: 0
    fields:
      unused_lines: { bits: 7:4, range: 0..=8, symbol: SWS, doc: How many of the last SW pins are not scanned. }
      high_threshold: { bits: 3, symbol: LGC, doc: Inputs switch at 2.4 V and not at 1.4 V. }
      test: { bits: 2:1, symbol: OSDE, values: { none: 0, open: [1, 3], short: 2 } }
      on: { bits: 0, symbol: SSD }
  current: { doc: "The current of all LEDs, in 256ths of the maximum.", address: 0x01, bank: 4, reset: 0 }
  resistors:
    doc: The resistors that prevent ghost images. 0 is none.
    address: 0x02
    bank: 4
    reset: 0x55
    fields: { pull_down: { bits: 6:4 }, pull_up: { bits: 2:0 } }
  pwm:
    doc: The frequency of the PWM. Only the IS31FL3741A has this register.
    address: 0x36
    bank: 4
    reset: 0
    fields:
      frequency: { bits: 3:0, values: { hz_29000: 0b0000, hz_3600: 0b0011, hz_1800: 0b0111, hz_900: 0b1011 } }
  soft_reset: { doc: Resets the settings and clears both memories., address: 0x3F, bank: 4, constant: 0xAE, resets: true }

memories:
  display: &leds
    doc: The brightness of each LED.
    write: 0x00
    read: 0x00
    address_size: 0
    bank: 0
    bank_size: 180
    after_reset: cleared
    layouts: { size: 39x9, tile: 30x9, cell_bits: 8, wrap: unknown }
  scaling: { <<: *leds, doc: The current of each LED., bank: 2 }

sequences:
  init:
    doc: Resets the chip, gives every LED its full current, and runs it.
    steps:
      - send: soft_reset
      - { fill: scaling, value: 0xFF }
      - { send: current, with: { value: 0xFF }, override: true }
      - { send: configuration, with: { on: true }, override: true }

lit:
  needs:
    - { field: configuration.on, is: true, else: the chip is shut down }
    - { field: current.value, is_not: 0, else: the current is 0 }
    - { memory: scaling, is_not: 0, else: the LEDs' own current is 0 }
  not_simulated: { configuration.unused_lines: leaving out lines }
