# yaml-language-server: $schema=../schema.json
format: 1
name: ssd1306
doc: Solomon Systech SSD1306, the controller of small OLED panels with up to 128 × 64 pixels.
source: Adafruit's SSD1306 library, the ssd1306 crate, u8g2, Tiny4kOLED, and a model's knowledge of the part for reset values. The datasheet was not available
notes:
  - Pulse the reset pin low in your own code before init, if the module has one.
  - The mode is the size of the panel. This spec assumes that the chip's own charge pump supplies the panel.
  - The simulated picture shows the RAM, and is never mirrored. The mirroring in init only corrects for the wiring of the usual panels.
filler: no_op

parts:
  ssd1306:
    i2c:
      addresses: { sa0_low: 0x3C, sa0_high: 0x3D }
      max_clock: 400 kHz
      control_byte: { commands: 0x00, data: 0x40, single: 0x80 }
    spi: { mode: 0, max_clock: 10 MHz, data_command_pin: ram }

enums:
  scroll_interval:
    doc: The frames from one step of scrolling to the next.
    values: { frames_2: 7, frames_3: 4, frames_4: 5, frames_5: 0, frames_25: 6, frames_64: 1, frames_128: 2, frames_256: 3 }

commands:
  power: { doc: Turns the panel on or off. RAM is kept., write: 0xAE, in_opcode: true, reset: 0, fields: { on: { bits: 0 } } }
  contrast: { doc: The current of a lit pixel., write: 0x81, reset: 0x7F, value: {} }
  all_on: { doc: Lights every pixel whatever RAM holds., write: 0xA4, in_opcode: true, reset: 0, fields: { on: { bits: 0 } } }
  inverse: { doc: Lights the pixels whose bit is 0., write: 0xA6, in_opcode: true, reset: 0, fields: { on: { bits: 0 } } }
  no_op: { doc: Does nothing., write: 0xE3 }

  addressing:
    doc: How the pointer moves through RAM. A flush selects the way that it needs by itself.
    write: 0x20
    reset: 0x02
    fields:
      mode: { bits: 1:0, values: { horizontal: 0, vertical: 1, page: 2 } }
  column_low: { doc: The low half of the pointer's column., write: 0x00, in_opcode: true, reset: 0, value: { bits: 3:0 } }
  column_high: { doc: The high half of the pointer's column., write: 0x10, in_opcode: true, reset: 0, value: { bits: 2:0 } }
  page: { doc: The pointer's page of eight lines., write: 0xB0, in_opcode: true, reset: 0, value: { bits: 2:0 } }
  column_window:
    doc: The columns that the pointer runs through, except in page addressing.
    write: 0x21
    size: 2
    reset: 0x007F
    fields: { first: { bits: 14:8 }, last: { bits: 6:0 } }
  page_window:
    doc: The pages that the pointer runs through, except in page addressing.
    write: 0x22
    size: 2
    reset: 0x0007
    fields: { first: { bits: 10:8 }, last: { bits: 2:0 } }

  start_line: { doc: The line of RAM at the top of the panel., write: 0x40, in_opcode: true, reset: 0, value: { bits: 5:0 } }
  segment_order:
    doc: Mirrors the columns. This applies only to data that is written afterwards.
    write: 0xA0
    in_opcode: true
    reset: 0
    fields: { reversed: { bits: 0 } }
    on_write: { display: unknown }
  common_order: { doc: Scans the lines from the last., write: 0xC0, in_opcode: true, reset: 0, fields: { reversed: { bits: 3 } } }
  multiplex: { doc: How many lines are scanned., write: 0xA8, reset: 63, fields: { last_line: { bits: 5:0, range: 15..=63 } } }
  offset: { doc: Moves the picture by some lines., write: 0xD3, reset: 0, value: { bits: 5:0 } }
  common_pins:
    doc: How the panel's lines are wired to the COM pins.
    write: 0xDA
    reset: 0x12
    must_be_one: 1
    fields:
      sides_swapped: { bits: 5 }
      alternate: { bits: 4, doc: Even lines are on one side and odd lines on the other. }

  clock:
    doc: The oscillator, and its divider.
    write: 0xD5
    reset: 0x80
    fields:
      frequency: { bits: 7:4, doc: Higher is faster. }
      divider: { bits: 3:0, doc: The clock is divided by one more than this. }
  precharge:
    doc: The clocks in the two phases before a pixel is driven.
    write: 0xD9
    reset: 0x22
    fields: { charge: { bits: 7:4, range: 1..=15 }, discharge: { bits: 3:0, range: 1..=15 } }
  deselect_level: { doc: The voltage of a line that is not being scanned., write: 0xDB, reset: 0x20, value: { bits: 6:4, symbol: VCOMH } }
  charge_pump: { doc: The panel's supply., write: 0x8D, reset: 0x10, must_be_one: 4, fields: { on: { bits: 2 } } }
  current_reference:
    doc: Where the reference for the pixels' current comes from. The 72 × 40 panel has no resistor for it.
    write: 0xAD
    reset: 0
    fields:
      high: { bits: 5, doc: The internal reference gives its higher current. }
      internal: { bits: 4 }
  fade:
    doc: Fades the picture out, once or again and again.
    write: 0x23
    reset: 0
    fields:
      mode: { bits: 5:4, values: { off: 0b0x, out: 0b10, blink: 0b11 } }
      interval: { bits: 3:0, doc: The time for each step of the fade. Higher is slower. }
  zoom: { doc: Shows each line twice., write: 0xD6, reset: 0, fields: { on: { bits: 0 } } }

  scroll_right:
    doc: Sets up scrolling to the right. Stop scrolling first.
    write: 0x26
    size: 6
    must_be_zero: [47:40, 15:8]
    must_be_one: 7:0
    fields:
      first_page: { bits: 34:32 }
      interval: { bits: 26:24, enum: scroll_interval }
      last_page: { bits: 18:16 }
  scroll_left: { doc: Sets up scrolling to the left. Stop scrolling first., write: 0x27, like: scroll_right }
  scroll_up_right:
    doc: Sets up scrolling upwards and to the right. Stop scrolling first.
    write: 0x29
    size: 5
    must_be_zero: 39:32
    fields:
      first_page: { bits: 26:24 }
      interval: { bits: 18:16, enum: scroll_interval }
      last_page: { bits: 10:8 }
      lines: { bits: 5:0, doc: The lines that each step moves up. }
  scroll_up_left: { doc: Sets up scrolling upwards and to the left. Stop scrolling first., write: 0x2A, like: scroll_up_right }
  shift_right:
    doc: Moves a part of RAM one column to the right. Leave two frames between such moves.
    write: 0x2C
    size: 6
    must_be_zero: [47:40, 31:25]
    must_be_one: 24
    fields:
      first_page: { bits: 34:32 }
      last_page: { bits: 18:16 }
      first_column: { bits: 15:8 }
      last_column: { bits: 7:0 }
    on_write: { display: unknown }
  shift_left: { doc: Moves a part of RAM one column to the left., write: 0x2D, like: shift_right, on_write: { display: unknown } }
  scroll_area:
    doc: The lines that scroll upwards.
    write: 0xA3
    size: 2
    reset: 0x0040
    fields: { fixed_lines: { bits: 13:8 }, moving_lines: { bits: 6:0, range: 0..=64 } }
  scroll:
    doc: Starts or stops scrolling. The chip scrolls by moving the data in its RAM, so stop it before you flush.
    write: 0x2E
    in_opcode: true
    reset: 0
    fields: { on: { bits: 0 } }
    on_write: { display: unknown }

modes:
  panel_128x64: { doc: 128 × 64 pixels., when: { multiplex.last_line: 63 }, with: { common_pins.alternate: true } }
  panel_128x32: { doc: 128 × 32 pixels., when: { multiplex.last_line: 31 }, with: { common_pins.alternate: false } }
  panel_64x48: { doc: 64 × 48 pixels., when: { multiplex.last_line: 47 }, with: { common_pins.alternate: true } }
  panel_96x16: { doc: 96 × 16 pixels., when: { multiplex.last_line: 15 }, with: { common_pins.alternate: false } }
  panel_72x40:
    doc: 72 × 40 pixels, as in the modules of 0.42 inches.
    when: { multiplex.last_line: 39 }
    with: { common_pins.alternate: true, current_reference.internal: true, current_reference.high: true }

memories:
  display:
    doc: The pixels. A byte is eight of them, one below the other.
    write: data
    line_size: 128
    pointer:
      - when: { addressing.mode: page }
        column: [column_high.value, column_low.value]
        line: page.value
        moves: within_line
      - &window
        when: { addressing.mode: horizontal }
        column: column_window.first
        last_column: column_window.last
        line: page_window.first
        last_line: page_window.last
      - { <<: *window, when: { addressing.mode: vertical }, moves: down }
    layouts:
      - { modes: panel_128x64, size: 128x64, tile: 128x8, step: { x: 8, y: 1 } }
      - { modes: panel_128x32, size: 128x32, tile: 128x8, step: { x: 8, y: 1 } }
      - { modes: panel_64x48, size: 64x48, tile: 64x8, step: { x: 8, y: 1 }, first_column: 32 }
      - { modes: panel_96x16, size: 96x16, tile: 96x8, step: { x: 8, y: 1 } }
      - { modes: panel_72x40, size: 72x40, tile: 72x8, step: { x: 8, y: 1 }, first_column: 28 }

sequences:
  init:
    doc: Sets the chip up for the panel, and turns it on.
    notes:
      - RAM holds noise until the first flush. To hide that, configure power as off, and turn it on after the flush.
    steps:
      - send: power
      - send: scroll
      - send: all_on
      - send: inverse
      - send: fade
      - send: zoom
      - send: start_line
      - { send: segment_order, with: { reversed: true }, override: true }
      - { send: clock, override: true }
      - send: multiplex
      - send: offset
      - { send: charge_pump, with: { on: true }, override: true }
      - { send: common_order, with: { reversed: true }, override: true }
      - { send: contrast, with: { value: 0xCF }, override: true }
      - { send: precharge, with: { charge: 15, discharge: 1 }, override: true }
      - { send: deselect_level, with: { value: 4 }, override: true }
      - { send: power, with: { on: true }, override: true }

lit:
  unwritten_ram: note
  needs:
    - { field: power.on, is: true, else: the panel is off }
    - { field: charge_pump.on, is: true, else: the charge pump is off }
  not_simulated:
    all_on.on: lighting every pixel
    inverse.on: the inverse picture
    scroll.on: scrolling
    start_line.value: a start line
    offset.value: an offset
    fade.mode: fading
    zoom.on: zooming
