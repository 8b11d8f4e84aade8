# yaml-language-server: $schema=../schema.json
format: 1
name: pca9685
doc: NXP PCA9685, a PWM driver with 16 channels of 12 bits.
source: Adafruit's PWM Servo Driver library, libPCA9685, and a model's knowledge of the part for reset values. The datasheet was not available
notes:
  - Run init first. It sets mode1.auto_increment, without which a write of a channel returns a conflict.
  - The command prescale sets the period of the outputs, and one count lasts a 4096th of the period. The driver does not handle the output-enable pin.
auto_increment: { when: { mode1.auto_increment: true } }
byte_order: little

parts:
  pca9685:
    doc: The address is 40h plus the levels of A5 to A0.
    i2c: { max_clock: 1 MHz, general_call_reset: true }

commands:
  mode1:
    doc: The oscillator, the address pointer, and which other addresses the chip answers.
    address: 0x00
    reset: 0x11
    fields:
      restart: { bits: 7, access: write_1_to_clear, doc: Sleep has stopped the outputs. Writing 1 starts them again. }
      external_clock: { bits: 6, symbol: EXTCLK, doc: Only a reset clears it. }
      auto_increment: { bits: 5, symbol: AI }
      sleep: { bits: 4 }
      group1: { bits: 3, symbol: SUB1 }
      group2: { bits: 2, symbol: SUB2 }
      group3: { bits: 1, symbol: SUB3 }
      all_call: { bits: 0 }

  mode2:
    doc: How the outputs are driven.
    address: 0x01
    reset: 0x04
    fields:
      inverted: { bits: 4, symbol: INVRT }
      change: { bits: 3, symbol: OCH, values: { at_stop: 0, at_acknowledge: 1 } }
      drive: { bits: 2, symbol: OUTDRV, values: { open_drain: 0, push_pull: 1 } }
      disabled: { bits: 1:0, symbol: OUTNE, values: { low: 0, high: 1, floating: 0b1x } }

  group: { address: 0x02, repeat: { count: 3, first: 1 }, reset: [0xE2, 0xE4, 0xE8], fields: { address: { bits: 7:1 } }, doc: A bus address that several chips can share. }
  all_call: { address: 0x05, like: group, reset: 0xE0, doc: A bus address that all chips answer after a reset. }

  channel:
    doc: The counts at which an output goes on and off.
    address: 0x06
    repeat: 16
    size: 4
    reset: 0x1000_0000
    fields:
      on: { bits: 11:0 }
      always_on: { bits: 12 }
      off: { bits: 27:16 }
      always_off: { bits: 28, doc: This has priority over always_on. }

  channel_on:
    doc: The first half of a channel.
    address: 0x06
    repeat: { count: 16, stride: 4 }
    size: 2
    reset: 0x0000
    fields: { count: { bits: 11:0 }, always: { bits: 12 } }
  channel_off: { address: 0x08, repeat: { count: 16, stride: 4 }, like: channel_on, reset: 0x1000, doc: The second half of a channel. }

  all_channels:
    doc: Writes every channel.
    address: 0xFA
    access: write_only
    like: channel
    on_write: { channel.on: $on, channel.always_on: $always_on, channel.off: $off, channel.always_off: $always_off }
  all_channels_reply: { address: 0xFA, access: read_only, repeat: 4, reset: 0, doc: A byte of all_channels. It reads as 0 whatever was written. }

  prescale:
    doc: The period of the outputs, on the chip's own clock of 25 MHz.
    address: 0xFE
    reset: 0x1E
    only_when: { mode1.sleep: true }
    fields:
      period: { bits: 7:0, range: 3..=255, scale: { offset: 163.84, step: 163.84, unit: µs } }

  test_mode: { address: 0xFF, access: read_only, doc: Only for the factory's tests. The effect of a write is not known. }

sequences:
  init:
    doc: Wakes the chip, with auto-increment on.
    steps:
      - { send: mode1, with: { sleep: false, auto_increment: true } }
      - wait: 500 us

  sleep:
    doc: Stops the oscillator and the outputs.
    steps: { modify: mode1, with: { sleep: true } }

  wake:
    doc: Starts the oscillator, and the outputs as they were.
    steps:
      - { modify: mode1, with: { sleep: false } }
      - wait: 500 us
      - { modify: mode1, with: { restart: true, auto_increment: true } }

  set_period:
    doc: Changes the period. The chip sleeps for a moment, and is awake afterwards.
    takes: { prescale: prescale }
    steps: [run: sleep, { send: prescale, from: $prescale }, run: wake]
