# yaml-language-server: $schema=../schema.json
format: 1
name: ht1621
doc: Holtek HT1621, a driver of an LCD with up to 32 × 4 segments.
source: The ht1621-7-seg library, and a model's knowledge of the part for the other commands. The datasheet was not available
notes:
  - WR is the clock and DATA is MOSI. The driver pads each transfer to whole bytes with bits that the chip drops.
  - The driver cannot read RAM, because that needs a second clock pin.

parts:
  ht1621:
    spi:
      mode: 3
      max_clock: 125 kHz
      prefix: { bits: 3, commands: 0b100, data: 0b101, spare_bits: 1 }

commands:
  oscillator: { doc: Runs the system clock., write: 0x00, in_opcode: true, reset: 0, fields: { on: { bits: 0 } } }
  lcd: { doc: Runs the bias generator., write: 0x02, in_opcode: true, reset: 0, fields: { on: { bits: 0 } } }
  timer: { doc: Puts the time base on the IRQ pin., write: 0x04, in_opcode: true, fields: { on: { bits: 1 } } }
  watchdog: { doc: Puts the watchdog on the IRQ pin., write: 0x05, in_opcode: true, fields: { on: { bits: 1 } } }
  tone: { doc: Sounds the buzzer., write: 0x08, in_opcode: true, reset: 0, fields: { on: { bits: 0 } } }
  clear_timer: { doc: Restarts the time base., write: 0x0C }
  clear_watchdog: { doc: Restarts the watchdog., write: 0x0E }
  clock:
    doc: Where the system clock comes from.
    write: 0x10
    in_opcode: true
    reset: 0x08
    fields:
      source: { bits: 3:2, values: { crystal: 1, internal: 2, external: 3 } }
  drive:
    doc: The number of commons and the bias of your LCD.
    write: 0x20
    in_opcode: true
    fields:
      commons: { bits: 3:2, values: { two: 0, three: 1, four: 2 } }
      bias: { bits: 0, values: { half: 0, third: 1 } }
  pitch: { doc: The buzzer's frequency., write: 0x40, in_opcode: true, fields: { frequency: { bits: 5, values: { khz_4: 0, khz_2: 1 } } } }
  interrupt: { doc: Enables the IRQ pin., write: 0x80, in_opcode: true, reset: 0, fields: { on: { bits: 3 } } }
  time_base: { doc: "The frequency of the time base, which is 2 to the power of this value in Hz.", write: 0xA0, in_opcode: true, reset: 7, value: { bits: 2:0 } }
  normal: { doc: Leaves the factory's test mode., write: 0xE3 }

memories:
  display:
    doc: The segments. x is the SEG pin and y is the COM pin.
    write: data
    address_bits: 6
    word_bits: 4
    layouts: { size: 32x4, step: { x: 4, y: 1 }, wrap: unknown }

sequences:
  init:
    doc: Starts the clock, blanks the LCD and turns it on.
    steps:
      - { send: drive, with: { commons: four, bias: third }, override: true }
      - { send: clock, override: true }
      - send: watchdog
      - { send: oscillator, with: { on: true } }
      - fill: display
      - { send: lcd, with: { on: true }, override: true }

lit:
  unwritten_ram: note
  needs:
    - { field: oscillator.on, is: true, else: the oscillator is off }
    - { field: lcd.on, is: true, else: the LCD is off }
