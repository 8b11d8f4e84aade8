# yaml-language-server: $schema=../schema.json
format: 1
name: lis3dh
doc: ST LIS3DH, an accelerometer with three axes and three ADC inputs.
source: Adafruit's LIS3DH drivers for Arduino and CircuitPython, ST's lis3dh-pid driver for the scales, and a model's knowledge of the part for the rest. The datasheet was not available
notes:
  - The driver does not handle the interrupt pins. To empty the FIFO, read acceleration once for each sample that fifo_status counts.
power_on_wait: 5 ms
byte_order: little

parts:
  lis3dh:
    i2c: { addresses: { sa0_low: 0x18, sa0_high: 0x19 }, max_clock: 400 kHz, burst_bit: 0x80 }
    spi: { mode: 3, max_clock: 10 MHz, read_bit: 0x80, burst_bit: 0x40 }

anchors:
  - &by_range
    unit: m/s²
    by: control4.range
    steps: { g2: 9.806/16000, g4: 9.806/8000, g8: 9.806/4000, g16: 29.418/4000 }

commands:
  adc_status:
    doc: Which ADC results are new, and which were overwritten unread.
    address: 0x07
    access: read_only
    fields:
      all_overrun: { bits: 7, symbol: 321OR }
      overrun: { bits: 6:4, per_bit: true }
      all_ready: { bits: 3, symbol: 321DA }
      ready: { bits: 2:0, per_bit: true }

  adc:
    doc: The result of an ADC input. The third input is the temperature, if the temperature sensor is on.
    address: 0x08
    access: read_only
    repeat: { count: 3, first: 1 }
    size: 2
    value: { signed: true, scale: { offset: 1200, step: -800/65536, unit: mV } }

  interrupt_count: { address: 0x0E, access: read_only, doc: Counts interrupts. }
  who_am_i: { address: 0x0F, identity: 0x33, doc: Identifies the part. }

  control0:
    doc: The pull-up of the SDO pin.
    address: 0x1E
    reset: 0x10
    must_be_one: 4
    must_be_zero: [6:5, 3:0]
    fields: { no_pull_up: { bits: 7, symbol: SDO_PU_DISC } }

  adc_control:
    doc: Turns on the ADC and the temperature sensor.
    address: 0x1F
    reset: 0x00
    fields: { adc: { bits: 7, symbol: ADC_EN }, temperature: { bits: 6, symbol: TEMP_EN } }

  control1:
    doc: The data rate and the axes.
    address: 0x20
    reset: 0x07
    fields:
      rate:
        bits: 7:4
        symbol: ODR
        values:
          off: 0
          hz_1: 1
          hz_10: 2
          hz_25: 3
          hz_50: 4
          hz_100: 5
          hz_200: 6
          hz_400: 7
          hz_1600: { code: 8, doc: In low power only. }
          hz_1344: { code: 9, doc: 5376 Hz in low power. }
      low_power: { bits: 3, symbol: LPen }
      z: { bits: 2 }
      y: { bits: 1 }
      x: { bits: 0 }

  control2:
    doc: The high-pass filter, and what passes through it.
    address: 0x21
    reset: 0x00
    fields:
      mode: { bits: 7:6, symbol: HPM, values: { reset_by_read: 0, reference: 1, normal: 2, reset_by_interrupt: 3 } }
      cutoff: { bits: 5:4, symbol: HPCF }
      results: { bits: 3, symbol: FDS }
      taps: { bits: 2, symbol: HPCLICK }
      event2: { bits: 1, symbol: HPIS2 }
      event1: { bits: 0, symbol: HPIS1 }

  control3:
    doc: What the INT1 pin shows.
    address: 0x22
    reset: 0x00
    fields:
      tap: { bits: 7, symbol: I1_CLICK }
      event1: { bits: 6, symbol: I1_AOI1 }
      event2: { bits: 5, symbol: I1_AOI2 }
      data_ready: { bits: 4, symbol: I1_DRDY1 }
      adc_ready: { bits: 3, symbol: I1_DRDY2 }
      watermark: { bits: 2, symbol: I1_WTM }
      overrun: { bits: 1, symbol: I1_OVERRUN }

  control4:
    doc: The range and the form of the results.
    notes: Bit 6 would swap the bytes of every result, so it stays clear.
    address: 0x23
    reset: 0x00
    must_be_zero: 6
    fields:
      block_update: { bits: 7, symbol: BDU, doc: A result does not change until both its bytes have been read. }
      range: { bits: 5:4, symbol: FS, values: { g2: 0, g4: 1, g8: 2, g16: 3 } }
      high_resolution: { bits: 3, symbol: HR }
      self_test: { bits: 2:1, symbol: ST, values: { off: 0, positive: 1, negative: 2 } }
      three_wire: { bits: 0, symbol: SIM }

  control5:
    doc: Reboots the chip, turns the FIFO on, and selects which events are latched.
    address: 0x24
    reset: 0x00
    fields:
      reboot: { bits: 7, symbol: BOOT, self_clearing: true, doc: Loads the factory's trim again. }
      fifo: { bits: 6, symbol: FIFO_EN }
      latch_event1: { bits: 3, symbol: LIR_INT1 }
      flat_event1: { bits: 2, symbol: D4D_INT1, doc: Orientation leaves out the z axis. }
      latch_event2: { bits: 1, symbol: LIR_INT2 }
      flat_event2: { bits: 0, symbol: D4D_INT2 }

  control6:
    doc: What the INT2 pin shows, and the polarity of both pins.
    address: 0x25
    reset: 0x00
    fields:
      tap: { bits: 7, symbol: I2_CLICK }
      event1: { bits: 6 }
      event2: { bits: 5 }
      boot: { bits: 4 }
      activity: { bits: 3 }
      active_low: { bits: 1, symbol: H_L }

  reference: { address: 0x26, reset: 0x00, doc: The reference of the high-pass filter. }

  status:
    doc: Which of the axes x, y and z are new, and which were overwritten unread.
    address: 0x27
    access: read_only
    fields:
      all_overrun: { bits: 7, symbol: ZYXOR }
      overrun: { bits: 6:4, per_bit: true }
      all_ready: { bits: 3, symbol: ZYXDA }
      ready: { bits: 2:0, per_bit: true }

  acceleration:
    doc: The last result. Its 8, 10 or 12 bits lie at the top of each word.
    errata: The steps are those of ST's driver, with g as 9.806 m/s². Adafruit's drivers read 2.3 % less.
    address: 0x28
    access: read_only
    size: 6
    fields:
      x: { bits: 15:0, signed: true, scale: *by_range }
      y: { bits: 31:16, signed: true, scale: *by_range }
      z: { bits: 47:32, signed: true, scale: *by_range }

  fifo_control:
    doc: How the FIFO of 32 samples fills.
    address: 0x2E
    reset: 0x00
    fields:
      mode: { bits: 7:6, symbol: FM, values: { bypass: 0, fifo: 1, stream: 2, stream_to_fifo: 3 } }
      trigger: { bits: 5, symbol: TR, values: { int1: 0, int2: 1 } }
      watermark: { bits: 4:0, symbol: FTH }

  fifo_status:
    doc: How full the FIFO is.
    address: 0x2F
    access: read_only
    fields:
      watermark: { bits: 7, symbol: WTM }
      full: { bits: 6, symbol: OVRN_FIFO }
      empty: { bits: 5 }
      count: { bits: 4:0, symbol: FSS }

  tap_config:
    doc: Which taps are detected.
    address: 0x38
    reset: 0x00
    fields:
      z_double: { bits: 5 }
      z_single: { bits: 4 }
      y_double: { bits: 3 }
      y_single: { bits: 2 }
      x_double: { bits: 1 }
      x_single: { bits: 0 }

  tap_source:
    doc: The last tap.
    address: 0x39
    access: read_only
    fields:
      active: { bits: 6, symbol: IA, access: read_to_clear }
      double_tap: { bits: 5, access: read_to_clear }
      single_tap: { bits: 4, access: read_to_clear }
      negative: { bits: 3, symbol: Sign, access: read_to_clear }
      axes: { bits: 2:0, per_bit: true, access: read_to_clear }

  tap_threshold:
    doc: How hard a tap must be, in 128ths of the range.
    address: 0x3A
    reset: 0x00
    fields: { latch: { bits: 7, symbol: LIR_Click }, level: { bits: 6:0 } }

  tap_limit: { address: 0x3B, reset: 0, value: { bits: 6:0 }, doc: "The longest tap, in samples." }
  tap_latency: { address: 0x3C, reset: 0, doc: "The time after a first tap in which taps are ignored, in samples." }
  tap_window: { address: 0x3D, reset: 0, doc: "The time after tap_latency in which a second tap must come, in samples." }
  sleep_threshold: { address: 0x3E, reset: 0, value: { bits: 6:0 }, doc: The movement below which the chip saves power. }
  sleep_delay: { address: 0x3F, reset: 0, doc: How long the movement must stay below sleep_threshold. }

blocks:
  event:
    address: 0x30
    repeat: { count: 2, stride: 4, first: 1 }
    commands:
      config:
        doc: Which movements raise an event.
        address: 0
        reset: 0x00
        fields:
          mode: { bits: 7:6, values: { any: 0, turning: 1, all: 2, position: 3 } }
          z_high: { bits: 5 }
          z_low: { bits: 4 }
          y_high: { bits: 3 }
          y_low: { bits: 2 }
          x_high: { bits: 1 }
          x_low: { bits: 0 }
      source:
        doc: Which movements were seen.
        address: 1
        access: read_only
        fields:
          active: { bits: 6, symbol: IA, access: read_to_clear }
          z_high: { bits: 5 }
          z_low: { bits: 4 }
          y_high: { bits: 3 }
          y_low: { bits: 2 }
          x_high: { bits: 1 }
          x_low: { bits: 0 }
      threshold: { address: 2, reset: 0, value: { bits: 6:0 }, doc: The acceleration that separates the low events from the high events. }
      duration: { address: 3, reset: 0, value: { bits: 6:0 }, doc: "How long a movement must last, in samples." }

rules:
  one_resolution:
    doc: The chip has no mode with both low power and high resolution.
    when: { control1.low_power: true }
    never: { control4.high_resolution: true }
  fast_in_low_power:
    doc: This rate exists only in low power.
    when: { control1.rate: hz_1600 }
    needs: { control1.low_power: true }

sequences:
  init:
    doc: Reboots the chip, and measures all axes in high resolution.
    notes: For low power, also clear high_resolution in the configuration.
    steps:
      - { send: control5, with: { reboot: true } }
      - wait: 10 ms
      # A reboot keeps the settings, and high resolution must be off before low power goes on.
      - send: control4
      - { send: control1, with: { rate: hz_400 }, override: true }
      - { send: control4, with: { block_update: true, high_resolution: true }, override: true }

  measure:
    doc: Waits for a new result. It returns the result and control4, whose range you need to convert the result.
    steps:
      - { until: { status.all_ready: true }, every: 1 ms, at_most: 1.1 s }
      - read: acceleration
      - read: control4
