# yaml-language-server: $schema=../schema.json
format: 1
name: mlx90614
doc: Melexis MLX90614, an infrared thermometer.
source: The mlx9061x crate, Linux's mlx90614 driver, a capture of the part in sigrok-dumps, and a model's knowledge of the part for the other EEPROM words. The datasheet was not available
notes:
  - To wake the chip, hold SDA low for 33 ms while SCL is high. The driver cannot do that for you.
errata:
  - Some drivers wait 5 ms for the EEPROM to erase or write a word, which users have found too short. This spec waits 20 ms, as Linux does.
  - The reset values are the factory settings of the most common part. The settings are in EEPROM, so the chip keeps what was last written.
power_on_wait: 250 ms
battery_backed: true
byte_order: little

parts:
  mlx90614:
    doc: The address is 5Ah from the factory, and bus_address changes it.
    i2c: { max_clock: 100 kHz, checksum: { polynomial: 0x07 } }

anchors:
  # A word of EEPROM is erased before it is written.
  - &eeprom
    size: 2
    before: [{ send: self, from: 0 }, wait: 20 ms]
    wait: 20 ms

commands:
  infrared:
    doc: The raw signal of a sensor. Only parts with two zones have the second.
    read: 0x04
    repeat: { count: 2, first: 1 }
    size: 2
    value: { encoding: sign_magnitude }

  ambient:
    doc: The chip's own temperature.
    read: 0x06
    size: 2
    fields:
      failed: { bits: 15, doc: The temperature is not valid. }
      temperature: { bits: 14:0, scale: { offset: -273.15, step: 0.02, unit: °C } }
    invalid_when: { ambient.failed: true }

  object:
    doc: The temperature that a sensor sees.
    read: 0x07
    repeat: { count: 2, first: 1 }
    like: ambient
    invalid_when: { object.failed: true }

  object_max: { <<: *eeprom, address: 0x20, value: &limit { scale: { offset: -273.15, step: 0.01, unit: °C } }, doc: The top of the PWM output's range. }
  object_min: { <<: *eeprom, address: 0x21, value: *limit, doc: The bottom of the PWM output's range. }

  pwm_control:
    <<: *eeprom
    doc: Sets up the PWM output.
    address: 0x22
    fields:
      period: { bits: 15:9 }
      repeats: { bits: 8:4 }
      relay: { bits: 3, doc: The pin is a thermostat. }
      push_pull: { bits: 2 }
      enabled: { bits: 1 }
      single: { bits: 0, doc: "The pin shows one temperature, not two." }

  ambient_range:
    <<: *eeprom
    doc: The range of the chip's own temperature on the PWM output.
    address: 0x23
    fields:
      highest: { bits: 15:8, scale: &coarse { offset: -38.2, step: 0.64, unit: °C } }
      lowest: { bits: 7:0, scale: *coarse }

  emissivity:
    <<: *eeprom
    doc: How well the object radiates. Keep it from 0.1 to 1.
    address: 0x24
    value: { scale: { step: 1/65535, unit: ratio } }

  config:
    <<: *eeprom
    doc: The filters and the gain.
    notes: Only the filters can be changed. The other bits are the factory's calibration. The chip must erase them for each write, so they are lost if the power fails during the 40 ms of a write.
    address: 0x25
    reset: 0x9FB4
    must_keep: [15:11, 7:3]
    fields:
      no_sensor_test: { bits: 15 }
      negative_kt2: { bits: 14 }
      gain: { bits: 13:11 }
      fir_filter: { bits: 10:8 }
      negative_ks: { bits: 7 }
      two_zones: { bits: 6 }
      pwm_source: { bits: 5:4 }
      repeat_sensor_test: { bits: 3 }
      iir_filter: { bits: 2:0 }

  bus_address:
    <<: *eeprom
    doc: The chip's I2C address. A new address takes effect at the next power-on.
    address: 0x2E
    reset: 0x005A
    must_keep: 15:7
    value: { bits: 6:0 }

  id_word: { read: 0x3C, repeat: 4, size: 2, value: {}, doc: "A word of the serial number, the most significant first." }

  flags:
    doc: The state of the start-up and of the EEPROM.
    read: 0xF0
    size: 2
    fields: { eeprom_busy: { bits: 7 }, eeprom_dead: { bits: 5 }, started: { bits: 4 } }

  sleep: { write: 0xFF, doc: Powers the chip down. }

sequences:
  init:
    doc: Waits for the first results after power-on.
    steps: { wait: 250 ms }

  measure_ambient:
    doc: Returns the chip's own temperature, and fails if the chip marks it as not valid.
    steps: { read: ambient }

  measure_object:
    doc: Returns the temperature that a sensor sees, and fails if the chip marks it as not valid.
    takes: { zone: index of object }
    steps: { read: object, index: $zone }

  set_iir_filter:
    doc: Changes the IIR filter, and nothing else.
    takes: { filter: config.iir_filter }
    steps: { modify: config, with: { iir_filter: $filter } }

  set_fir_filter:
    doc: Changes the FIR filter, and nothing else.
    takes: { filter: config.fir_filter }
    steps: { modify: config, with: { fir_filter: $filter } }

  serial_number:
    doc: Returns the four words of the serial number.
    steps:
      - { read: id_word, index: 0 }
      - { read: id_word, index: 1 }
      - { read: id_word, index: 2 }
      - { read: id_word, index: 3 }
