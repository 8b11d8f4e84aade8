# yaml-language-server: $schema=../schema.json
format: 1
name: aht20
doc: Aosong AHT20 and DHT20, sensors of humidity and temperature.
source: Zephyr's dht20 driver, and the Adafruit_AHTX0 library for the reset and the calibration. The datasheet was not available
power_on_wait: 100 ms

parts:
  aht20: { i2c: { addresses: { fixed: 0x38 }, max_clock: 400 kHz } }

commands:
  status:
    doc: Whether the chip is measuring, and whether it has loaded its calibration.
    read: 0x71
    reset: 0x18
    fields: { busy: { bits: 7 }, calibrated: { bits: 3 } }

  result:
    doc: The last measurement. It is the only transfer that has a checksum.
    read: none
    size: 6
    checksum: { polynomial: 0x31, init: 0xFF }
    invalid_when: { result.busy: true }
    fields:
      busy: { bits: 47 }
      humidity: { bits: 39:20, scale: { step: 100/1048576, unit: "%RH" } }
      temperature: { bits: 19:0, scale: { offset: -50, step: 200/1048576, unit: °C } }

  trigger: { write: 0xAC, size: 2, constant: 0x3300, wait: 80 ms, doc: Starts a measurement. }
  calibrate: { write: 0xBE, size: 2, constant: 0x0800, wait: 10 ms, on_write: { status.calibrated: true }, doc: Loads the calibration. }
  soft_reset: { write: 0xBA, resets: true, wait: 20 ms, doc: Resets the chip. }

sequences:
  init:
    doc: Resets the chip and loads its calibration. It fails if the chip then reports no calibration.
    steps:
      - send: soft_reset
      - send: calibrate
      - { until: { status.busy: false }, every: 10 ms, at_most: 100 ms }
      - expect: { status.calibrated: true }

  measure:
    doc: Measures once.
    steps:
      - send: trigger
      - { until: { status.busy: false }, every: 10 ms, at_most: 100 ms }
      - read: result
