# yaml-language-server: $schema=../schema.json
format: 1
name: sht3x
doc: Sensirion SHT30, SHT31 and SHT35, sensors of humidity and temperature.
source: Sensirion's embedded-i2c-sht3x driver, other public drivers for the limits and the serial number, and a capture of an SHT31 in sigrok-dumps. The datasheet was not available
notes:
  - The driver does not handle the ALERT and reset pins.
opcode_size: 2
power_on_wait: 1.5 ms

parts:
  sht3x:
    i2c:
      addresses: { addr_low: 0x44, addr_high: 0x45 }
      max_clock: 1 MHz
      general_call_reset: true
      checksum: { polynomial: 0x31, init: 0xFF, every: 2 }

commands:
  result:
    doc: The measurement that is waiting. While there is none, the chip does not acknowledge.
    read: none
    size: 4
    fields:
      temperature: { bits: 31:16, scale: { offset: -45, step: 175/65535, unit: °C } }
      humidity: { bits: 15:0, scale: { step: 100/65535, unit: "%RH" } }

  measure_high: { read: 0x2400, wait: 16 ms, reply: result, doc: "Measures once, with high repeatability." }
  measure_medium: { read: 0x240B, wait: 7 ms, reply: result, doc: "Measures once, with medium repeatability." }
  measure_low: { read: 0x2416, wait: 5 ms, reply: result, doc: "Measures once, with low repeatability." }
  measure_high_stretched: { read: 0x2C06, wait: 16 ms, reply: result, doc: "Like measure_high, but the chip stretches the clock if its result is late." }
  measure_medium_stretched: { read: 0x2C0D, wait: 7 ms, reply: result, doc: "Like measure_medium, but the chip stretches the clock if its result is late." }
  measure_low_stretched: { read: 0x2C10, wait: 5 ms, reply: result, doc: "Like measure_low, but the chip stretches the clock if its result is late." }

  # Periodic measurements, by rate and repeatability. Each wait ends with the first result.
  start_hz_0_5_high: { write: 0x2032, wait: 16 ms }
  start_hz_0_5_medium: { write: 0x2024, wait: 7 ms }
  start_hz_0_5_low: { write: 0x202F, wait: 5 ms }
  start_hz_1_high: { write: 0x2130, wait: 16 ms }
  start_hz_1_medium: { write: 0x2126, wait: 7 ms }
  start_hz_1_low: { write: 0x212D, wait: 5 ms }
  start_hz_2_high: { write: 0x2236, wait: 16 ms }
  start_hz_2_medium: { write: 0x2220, wait: 7 ms }
  start_hz_2_low: { write: 0x222B, wait: 5 ms }
  start_hz_4_high: { write: 0x2334, wait: 16 ms }
  start_hz_4_medium: { write: 0x2322, wait: 7 ms }
  start_hz_4_low: { write: 0x2329, wait: 5 ms }
  start_hz_10_high: { write: 0x2737, wait: 16 ms }
  start_hz_10_medium: { write: 0x2721, wait: 7 ms }
  start_hz_10_low: { write: 0x272A, wait: 5 ms, errata: Sensirion's driver has 273Ah here. Other drivers agree on 272Ah. }
  start_fast_response: { write: 0x2B32, doc: "Measures four times a second, and follows changes sooner." }
  fetch: { read: 0xE000, wait: 0 ms, reply: result, doc: Takes the last periodic result. }
  stop: { write: 0x3093, wait: 1 ms, doc: Ends periodic measurements. }

  soft_reset:
    doc: Resets the chip. Stop periodic measurements first.
    write: 0x30A2
    resets: true
    wait: 2 ms
    on_write: { status.heater: false, status.was_reset: true }
  heater_on: { write: 0x306D, wait: 10 ms, on_write: { status.heater: true }, doc: "Warms the sensor, to test it." }
  heater_off: { write: 0x3066, wait: 10 ms, on_write: { status.heater: false }, doc: Turns the heater off. }

  status:
    doc: The alerts, the heater, and whether the last command has failed.
    read: 0xF32D
    wait: 10 ms
    size: 2
    reset: 0x8010
    fields:
      alert: { bits: 15 }
      heater: { bits: 13 }
      humidity_alert: { bits: 11 }
      temperature_alert: { bits: 10 }
      was_reset: { bits: 4 }
      command_failed: { bits: 1 }
      checksum_failed: { bits: 0 }

  clear_status:
    doc: Clears the alerts and the flag was_reset.
    write: 0x3041
    wait: 10 ms
    on_write: { status.alert: false, status.humidity_alert: false, status.temperature_alert: false, status.was_reset: false }

  serial_number: { read: 0x3780, wait: 1 ms, size: 4, value: {}, doc: The number that the factory gave this chip. }

  high_alert_start:
    doc: The levels above which an alert starts.
    write: 0x611D
    read: 0xE11F
    size: 2
    fields:
      humidity: { bits: 15:9, scale: { step: 51200/65535, unit: "%RH" } }
      temperature: { bits: 8:0, scale: { offset: -45, step: 22400/65535, unit: °C } }
  high_alert_end: { write: 0x6116, read: 0xE114, like: high_alert_start, doc: The levels below which that alert ends. }
  low_alert_start: { write: 0x6100, read: 0xE102, like: high_alert_start, doc: The levels below which an alert starts. }
  low_alert_end: { write: 0x610B, read: 0xE109, like: high_alert_start, doc: The levels above which that alert ends. }

sequences:
  init:
    doc: Stops periodic measurements and resets the chip.
    steps: [send: stop, send: soft_reset]
