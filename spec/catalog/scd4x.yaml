# yaml-language-server: $schema=../schema.json
format: 1
name: scd4x
doc: Sensirion SCD40, SCD41 and SCD43, sensors of carbon dioxide, humidity and temperature.
source: Sensirion's embedded-i2c-scd4x driver. The datasheet was not available
notes:
  - During periodic measurements, the chip accepts only the commands measurement, data_ready, ambient_pressure and stop.
  - The SCD40 has no single measurements, and cannot be powered down.
opcode_size: 2
power_on_wait: 30 ms

parts:
  scd4x:
    i2c:
      addresses: { fixed: 0x62 }
      max_clock: 400 kHz
      checksum: { polynomial: 0x31, init: 0xFF, every: 2 }

commands:
  wake_up: { write: 0x36F6, acknowledged: false, wait: 30 ms, doc: Ends power_down. }
  power_down: { write: 0x36E0, wait: 1 ms, doc: Puts the chip to sleep. }
  start: { write: 0x21B1, doc: Measures every 5 seconds. }
  start_low_power: { write: 0x21AC, doc: Measures every 30 seconds. }
  stop: { write: 0x3F86, wait: 500 ms, doc: Ends periodic measurements. }
  single_shot: { write: 0x219D, wait: 5 s, doc: Measures once. }
  single_shot_without_co2: { write: 0x2196, wait: 50 ms, doc: Measures the temperature and the humidity once. }

  data_ready:
    doc: This is 0 until a new measurement is ready.
    read: 0xE4B8
    wait: 1 ms
    size: 2
    value: { bits: 10:0 }

  measurement:
    doc: Takes the measurement that is waiting. While there is none, the chip does not acknowledge.
    read: 0xEC05
    wait: 1 ms
    size: 6
    on_read: { data_ready.value: 0 }
    fields:
      co2: { bits: 47:32, scale: { unit: ppm } }
      temperature: { bits: 31:16, scale: { offset: -45, step: 175/65535, unit: °C } }
      humidity: { bits: 15:0, scale: { step: 100/65535, unit: "%RH" } }

  temperature_offset:
    doc: How much warmer the chip is than the air around it.
    write: 0x241D
    read: 0x2318
    <<: &setting { size: 2, wait: 1 ms, read_wait: 1 ms }
    value: { scale: { step: 175/65535, unit: °C } }
  altitude: { <<: *setting, write: 0x2427, read: 0x2322, value: { range: 0..=3000, scale: { unit: m } }, doc: The height above the sea. }
  ambient_pressure:
    <<: *setting
    doc: The pressure of the air. If you set it, the chip does not use altitude.
    write: 0xE000
    read: 0xE000
    value: { range: 700..=1200, scale: { step: 100, unit: Pa } }
  self_calibration: { <<: *setting, write: 0x2416, read: 0x2313, fields: { enabled: { bits: 0 } }, doc: Whether the chip calibrates itself. }
  self_calibration_target: { <<: *setting, write: 0x243A, read: 0x233F, value: { scale: { unit: ppm } }, doc: The lowest level that the chip expects to see. }
  self_calibration_first_period: { <<: *setting, write: 0x2445, read: 0x2340, value: { bits: 15:2, scale: { step: 4, unit: h } }, doc: The time until the first self-calibration. }
  self_calibration_period: { <<: *setting, write: 0x244E, read: 0x234B, value: { bits: 15:2, scale: { step: 4, unit: h } }, doc: The time between later self-calibrations. }

  reference: { size: 2, fields: { co2: { bits: 15:0, scale: { unit: ppm } } }, doc: The true level of carbon dioxide in the air. }
  recalibrate:
    doc: Calibrates the chip against a known level of carbon dioxide, and returns the correction.
    read: 0x362F
    request: reference
    wait: 400 ms
    size: 2
    invalid_when: { recalibrate.correction: 0xFFFF }
    fields: { correction: { bits: 15:0, scale: { offset: -32768, unit: ppm } } }

  self_test:
    doc: Tests the chip, which takes 10 seconds. Any value but 0 is a fault.
    read: 0x3639
    wait: 10 s
    busy: { every: 100 ms, at_most: 1 s }
    size: 2
    value: {}
    errata: Sensirion's driver waits for 10 seconds and reads once. This spec assumes that a chip which needs longer does not acknowledge until it has the result.

  serial_number: { read: 0x3682, wait: 1 ms, size: 6, value: {}, doc: The number that the factory gave this chip. }
  variant:
    doc: Which part this is.
    read: 0x202F
    wait: 1 ms
    size: 2
    fields: { part: { bits: 15:12, values: { scd40: 0, scd41: 1, scd42: 2, scd43: 5 }, open: true } }

  persist: { write: 0x3615, wait: 800 ms, doc: Stores the settings in the chip's EEPROM. }
  reload: { write: 0x3646, resets: true, wait: 30 ms, doc: Takes the settings from the EEPROM again. }
  factory_reset: { write: 0x3632, resets: true, wait: 1200 ms, doc: Erases the stored settings and calibration. }

sequences:
  init:
    doc: Makes the chip idle, whatever state it is in, and loads the settings that it has stored.
    steps: [send: wake_up, send: stop, send: reload]

  next_measurement:
    doc: Waits for the next periodic measurement, and returns it.
    steps:
      - { until: { data_ready.value: 0 }, not: true, every: 1 s, at_most: 35 s }
      - read: measurement

  measure:
    doc: Measures once.
    steps: [send: single_shot, read: measurement]
