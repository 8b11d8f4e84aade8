# yaml-language-server: $schema=../schema.json
format: 1
name: is31fl3731
doc: Lumissil IS31FL3731, a driver of 16 × 9 LEDs with eight pages of 8-bit brightness.
source: Adafruit's IS31FL3731 library, QMK's driver, and a model's knowledge of the part for the other registers. The datasheet was not available
auto_increment: true
banks: { select: bank.value }
pages: { count: 8, shown: picture.page }

parts:
  is31fl3731:
    i2c: { addresses: { ad_gnd: 0x74, ad_scl: 0x75, ad_sda: 0x76, ad_vcc: 0x77 }, max_clock: 400 kHz }

commands:
  bank: { doc: Banks 0 to 7 are the pages and bank 11 has the settings., address: 0xFD, access: write_only, value: { bits: 3:0 } }

  configuration:
    doc: Selects picture, movie or audio mode.
    address: 0x00
    bank: 0x0B
    reset: 0
    fields:
      mode: { bits: 4:3, values: { picture: 0, movie: 1, audio: 0b1x } }
      first_page: { bits: 2:0, page: true, doc: Where a movie starts. }
  picture: { doc: The page that picture mode shows., address: 0x01, bank: 0x0B, reset: 0, fields: { page: { bits: 2:0, page: true } } }
  movie:
    doc: How long a movie is.
    address: 0x02
    bank: 0x0B
    reset: 0
    fields:
      loops: { bits: 6:4, doc: 0 is endless. }
      pages: { bits: 2:0, doc: 0 is all eight. }
  movie_speed:
    doc: How long a movie shows each page.
    address: 0x03
    bank: 0x0B
    reset: 0
    fields:
      time: { bits: 5:0, doc: In steps of 11 ms. 0 is 64 steps. }
  options:
    doc: Sets the blinking, and whether the pages share their brightness.
    address: 0x05
    bank: 0x0B
    reset: 0
    fields:
      shared_brightness: { bits: 5, doc: Every page has the brightness of page 0. }
      blink: { bits: 3 }
      blink_period: { bits: 2:0, scale: { step: 270, unit: ms } }
  audio: { doc: Lets the audio input modulate the brightness., address: 0x06, bank: 0x0B, reset: 0, fields: { on: { bits: 0 } } }
  movie_state:
    doc: The progress of a movie.
    address: 0x07
    bank: 0x0B
    access: read_only
    fields:
      ended: { bits: 4, access: read_to_clear }
      page: { bits: 2:0 }
  fade:
    doc: How long breathing takes to fade. Each step doubles the time, from 26 ms.
    address: 0x08
    bank: 0x0B
    reset: 0
    fields: { out: { bits: 6:4 }, in: { bits: 2:0 } }
  breath:
    doc: Fading from page to page.
    address: 0x09
    bank: 0x0B
    reset: 0
    fields:
      on: { bits: 4 }
      dark_time: { bits: 2:0, doc: "The time spent dark. It is 3.5 ms for 0, and doubles with each step." }
  power: { doc: Runs the chip or shuts it down., address: 0x0A, bank: 0x0B, reset: 0, fields: { on: { bits: 0, symbol: SSD } } }
  audio_gain:
    doc: The gain of the audio input.
    address: 0x0B
    bank: 0x0B
    reset: 0
    fields:
      fast: { bits: 4 }
      automatic: { bits: 3 }
      gain: { bits: 2:0, scale: { step: 3, unit: dB } }
  audio_rate: { doc: The time between samples of audio in steps of 46 µs., address: 0x0C, bank: 0x0B, reset: 0 }
  ghost_prevention:
    doc: Keeps LEDs that are off from glowing.
    errata: QMK writes this register, and notes that only an application note describes it.
    address: 0xC2
    bank: 0x0B
    reset: 0
    fields: { on: { bits: 4, symbol: GEN } }

memories:
  enable: &bits
    doc: Whether each LED can light.
    write: 0x00
    read: 0x00
    address_size: 0
    bank: 0
    paged: true
    layouts: { size: 16x9, wrap: unknown }
  blink: { <<: *bits, doc: Whether each LED blinks., write: 0x12, read: 0x12 }
  display:
    <<: *bits
    doc: The brightness of each LED.
    write: 0x24
    read: 0x24
    layouts: { size: 16x9, cell_bits: 8, wrap: unknown }

sequences:
  init:
    doc: Blanks every page, enables every LED, and shows page 0.
    steps:
      - send: power
      - send: configuration
      - send: picture
      - send: options
      - send: audio
      - send: breath
      - { fill: enable, value: 1 }
      - fill: blink
      - fill: display
      - { send: power, with: { on: true }, override: true }

lit:
  unwritten_ram: note
  needs:
    - { field: power.on, is: true, else: the chip is shut down }
    - { memory: enable, is: 1, else: the LEDs are not enabled }
  not_simulated:
    configuration.mode: a movie
    options.blink: blinking
    options.shared_brightness: shared brightness
    audio.on: modulation by audio
    breath.on: breathing
