# yaml-language-server: $schema=../schema.json
format: 1
name: bme280
doc: Bosch BME280, a sensor of humidity, pressure and temperature.
source: Bosch's BME280_SensorAPI driver, and a model's knowledge of the part for reset values and times. The datasheet was not available
errata:
  - If h3 is not 0, Bosch's floating-point formula for humidity has a factor that their integer formula does not have. This spec follows the integer formula.
power_on_wait: 2 ms
auto_increment: { writes: pairs }

parts:
  bme280:
    i2c: { addresses: { sdo_low: 0x76, sdo_high: 0x77 }, max_clock: 3.4 MHz }
    spi: { mode: 0, max_clock: 10 MHz, read_bit: 0x80 }

enums:
  oversampling:
    doc: How many samples make one result.
    values: { skipped: 0, x1: 1, x2: 2, x4: 3, x8: 4, x16: { code: [5, 6, 7] } }

commands:
  calibration:
    doc: The factory's calibration values for temperature and pressure, and the first value for humidity.
    address: 0x88
    access: read_only
    remembered: true
    size: 26
    byte_order: little
    fields:
      t1: { bits: 15:0 }
      t2: { bits: 31:16, signed: true }
      t3: { bits: 47:32, signed: true }
      p1: { bits: 63:48 }
      p2: { bits: 79:64, signed: true }
      p3: { bits: 95:80, signed: true }
      p4: { bits: 111:96, signed: true }
      p5: { bits: 127:112, signed: true }
      p6: { bits: 143:128, signed: true }
      p7: { bits: 159:144, signed: true }
      p8: { bits: 175:160, signed: true }
      p9: { bits: 191:176, signed: true }
      h1: { bits: 207:200 }

  chip_id: { address: 0xD0, identity: 0x60, doc: Identifies the part. }

  reset:
    doc: Resets the chip to its state at power-on.
    address: 0xE0
    constant: 0xB6
    resets: true
    wait: 2 ms
    after: { until: { status.loading: false }, every: 2 ms, at_most: 10 ms }

  humidity_calibration:
    doc: The factory's other calibration values for humidity.
    address: 0xE1
    access: read_only
    remembered: true
    size: 7
    byte_order: little
    fields:
      h2: { bits: 15:0, signed: true }
      h3: { bits: 23:16 }
      h4: { bits: [31:24, 35:32], signed: true }
      h5: { bits: 47:36, signed: true }
      h6: { bits: 55:48, signed: true }

  humidity_control:
    doc: Sets up the humidity measurement. It takes effect at the next write of control.
    address: 0xF2
    reset: 0x00
    fields:
      oversampling: { bits: 2:0, symbol: osrs_h, enum: oversampling }

  status:
    doc: Tells whether the chip is busy.
    address: 0xF3
    access: read_only
    reset: 0x00
    fields:
      measuring: { bits: 3 }
      loading: { bits: 0, symbol: im_update, doc: The calibration is being copied into its registers. }

  control:
    doc: Sets up the temperature and pressure measurements, and starts measuring.
    address: 0xF4
    reset: 0x00
    fields:
      temperature: { bits: 7:5, symbol: osrs_t, enum: oversampling }
      pressure: { bits: 4:2, symbol: osrs_p, enum: oversampling }
      mode:
        bits: 1:0
        volatile: true
        values:
          sleep: 0
          forced: { code: [1, 2], doc: "One measurement, and then sleep." }
          normal: { code: 3, doc: "The chip measures continuously, with a standby time between measurements." }

  config:
    doc: Sets the filter, and the time between measurements in normal mode.
    address: 0xF5
    reset: 0x00
    fields:
      standby:
        bits: 7:5
        symbol: t_sb
        values: { ms_0_5: 0, ms_62_5: 1, ms_125: 2, ms_250: 3, ms_500: 4, ms_1000: 5, ms_10: 6, ms_20: 7 }
      filter: { bits: 4:2, values: { off: 0, x2: 1, x4: 2, x8: 3, x16: { code: [4, 5, 6, 7] } } }
      three_wire: { bits: 0, symbol: spi3w_en }

  settings:
    doc: All settings and the status, in one transfer.
    address: 0xF2
    reply: [humidity_control, status, control, config]

  sample:
    doc: The last results. They are read in one transfer, so they all belong to the same measurement.
    address: 0xF7
    access: read_only
    size: 8
    reset: 0x800000_800000_8000
    fields:
      pressure: { bits: 63:44 }
      temperature: { bits: 39:20 }
      humidity: { bits: 15:0 }
    # A skipped measurement leaves its reset value, which a true result can be too.
    invalid_when: { control.temperature: skipped, control.pressure: skipped, humidity_control.oversampling: skipped }

rules:
  config_in_sleep:
    doc: In normal mode the chip may ignore a write of config, so put it to sleep first.
    when: { control.mode: normal }
    freezes: [config.standby, config.filter]

# Bosch's 32-bit compensation. The pressure rounds more finely than theirs.
formulas:
  shifted: (sample.temperature >> 4) - calibration.t1
  fine:
    doc: The temperature in 1/5120 °C, on which the other two measurements depend.
    bits: 32
    is: >-
      ((((sample.temperature >> 3) - 2 * calibration.t1) * calibration.t2) >> 11)
      + ((((shifted * shifted) >> 12) * calibration.t3) >> 14)
  temperature:
    doc: The temperature, within the range of the chip.
    is: clamp((fine * 5 + 128) >> 8, -4000, 8500)
    scale: { step: 0.01, unit: °C }
    examples:
      - { sample.temperature: 519888, calibration.t1: 27504, calibration.t2: 26435, calibration.t3: -1000, gives: 25.08 °C }

  drift: (fine >> 2) - 32000
  drift_squared: { bits: 32, is: ((drift >> 1) * (drift >> 1)) >> 11 }
  pressure_offset:
    bits: 32
    is: (((drift_squared * calibration.p6) >> 2) + drift * calibration.p5 + calibration.p4 * 65536) >> 12
  span_drift: { bits: 32, is: ((((drift_squared >> 2) * calibration.p3) >> 3) + drift * calibration.p2) >> 16 }
  pressure_span: { bits: 32, is: "max(calibration.p1 + ((span_drift * calibration.p1 + 65536) >> 17), 0)" }
  counts: max(1048576 - sample.pressure - pressure_offset, 0)
  rough:
    bits: 32
    is: min(counts / pressure_span * 6250 + counts % pressure_span * 6250 / pressure_span, 131071)
  bend:
    bits: 32
    is: (((((rough >> 3) * (rough >> 3)) >> 13) * calibration.p9) >> 12) + (((rough >> 2) * calibration.p8) >> 13)
  pressure:
    doc: The pressure, within the range of the chip.
    bits: 32
    is: clamp(rough + ((bend + calibration.p7 + 8) >> 4), 30000, 110000)
    scale: { unit: Pa }
    examples:
      - { fine: 128422, sample.pressure: 415148, calibration.p1: 36477, calibration.p2: -10685, calibration.p3: 3024,
          calibration.p4: 2855, calibration.p5: 140, calibration.p6: -7, calibration.p7: 15500, calibration.p8: -14600,
          calibration.p9: 6000, gives: 100653 Pa }

  warmth: fine - 76800
  moisture:
    bits: 32
    is: >-
      ((sample.humidity - humidity_calibration.h4 * 64) * 16384 - humidity_calibration.h5 * warmth + 16384) >> 15
  humidity_drift:
    bits: 32
    is: >-
      (((warmth * humidity_calibration.h6) >> 10) * (((warmth * humidity_calibration.h3) >> 11) + 32768)) >> 10
  linear:
    bits: 32
    is: moisture * (((humidity_drift + 2097152) * humidity_calibration.h2 + 8192) >> 14)
  humidity:
    doc: The relative humidity.
    bits: 32
    is: clamp((linear - (((((linear >> 15) * (linear >> 15)) >> 7) * calibration.h1) >> 4)) >> 12, 0, 102400)
    scale: { step: 1/1024, unit: "%RH" }
    examples:
      - { fine: 128422, sample.humidity: 30000, calibration.h1: 75, humidity_calibration.h2: 362, humidity_calibration.h3: 0,
          humidity_calibration.h4: 313, humidity_calibration.h5: 50, humidity_calibration.h6: 30, gives: 54.997 %RH }

sequences:
  init:
    doc: Resets the chip, and turns on all three measurements with one sample each. The chip sleeps until measure.
    steps:
      - send: reset
      - { send: humidity_control, with: { oversampling: x1 } }
      - { send: control, with: { pressure: x1, temperature: x1 } }

  set_oversampling:
    doc: Sets the oversampling of all three measurements, and leaves the chip asleep.
    takes: { humidity: humidity_control.oversampling, pressure: control.pressure, temperature: control.temperature }
    steps:
      - { send: humidity_control, with: { oversampling: $humidity } }
      - { send: control, with: { pressure: $pressure, temperature: $temperature } }

  convert:
    doc: Measures once, and leaves the results in sample. If you have set a measurement to skipped, call this and then read sample.
    steps:
      - { modify: control, with: { mode: forced } }
      - wait: 2 ms
      - { until: { status.measuring: false }, every: 2 ms, at_most: 120 ms }

  measure:
    doc: Measures once, and fails if any of the three measurements is skipped.
    steps: [run: convert, read: sample]
    gives: [temperature, pressure, humidity]

  measure_raw:
    doc: Measures once, and returns the chip's raw codes.
    steps: [run: convert, read: sample]

  latest:
    doc: Returns the last results, and starts no measurement. Use it in normal mode.
    gives: [temperature, pressure, humidity]
