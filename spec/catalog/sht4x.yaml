# yaml-language-server: $schema=../schema.json
format: 1
name: sht4x
doc: Sensirion SHT40, SHT41, SHT43 and SHT45, sensors of humidity and temperature.
source: Sensirion's embedded-i2c-sht4x driver. The datasheet was not available
power_on_wait: 1 ms

parts:
  sht4x:
    i2c:
      addresses: { a: 0x44, b: 0x45, c: 0x46 }
      max_clock: 1 MHz
      checksum: { polynomial: 0x31, init: 0xFF, every: 2 }

commands:
  result:
    doc: The measurement that is waiting. While there is none, the chip does not acknowledge.
    read: none
    size: 4
    fields: { temperature: { bits: 31:16 }, humidity: { bits: 15:0 } }

  measure_high: { read: 0xFD, wait: 10 ms, reply: result, doc: "Measures once, with high repeatability." }
  measure_medium: { read: 0xF6, wait: 5 ms, reply: result, doc: "Measures once, with medium repeatability." }
  measure_low: { read: 0xE0, wait: 2 ms, reply: result, doc: "Measures once, with low repeatability." }

  # These heat the sensor, to dry it, and then measure.
  heat_high_long: { read: 0x39, wait: 1100 ms, reply: result }
  heat_high_short: { read: 0x32, wait: 110 ms, reply: result }
  heat_medium_long: { read: 0x2F, wait: 1100 ms, reply: result }
  heat_medium_short: { read: 0x24, wait: 110 ms, reply: result }
  heat_low_long: { read: 0x1E, wait: 1100 ms, reply: result }
  heat_low_short: { read: 0x15, wait: 110 ms, reply: result }

  serial_number: { read: 0x89, wait: 10 ms, size: 4, value: {}, doc: The number that the factory gave this chip. }
  soft_reset: { write: 0x94, resets: true, wait: 10 ms, doc: Resets the chip. }

formulas:
  temperature:
    doc: The temperature.
    is: (result.temperature * 17500 + 32767) / 65535 - 4500
    scale: { step: 0.01, unit: °C }
    examples: { result.temperature: 0x6666, gives: 25 °C }
  humidity:
    doc: The relative humidity. The chip's codes reach from -6 to 119 %RH.
    is: clamp((result.humidity * 12500 + 32767) / 65535 - 600, 0, 10000)
    scale: { step: 0.01, unit: "%RH" }
    examples:
      - { result.humidity: 0x8000, gives: 56.5 %RH }
      - { result.humidity: 0, gives: 0 %RH }
      - { result.humidity: 0xFFFF, gives: 100 %RH }

sequences:
  init:
    doc: Resets the chip.
    steps: { send: soft_reset }

  measure:
    doc: Measures once, with high repeatability.
    steps: { read: measure_high }
    gives: [temperature, humidity]
