# yaml-language-server: $schema=../schema.json
format: 1
name: ds3231
doc: Analog Devices DS3231, a real-time clock with its own crystal.
source: Adafruit's RTClib, a capture of the part in sigrok-dumps, and a model's knowledge of the part for the rest. The datasheet was not available
notes:
  - The driver does no calendar arithmetic, and does not handle the interrupt pin.
  - The reset values apply when the chip first gets power. After that, its battery keeps what you have written.
battery_backed: true
auto_increment: true
byte_order: little

parts:
  ds3231: { i2c: { addresses: { fixed: 0x68 }, max_clock: 400 kHz } }

commands:
  clock:
    doc: The time and the date, in 24-hour or 12-hour format. They are read in one transfer, so they all belong to the same second.
    address: 0x00
    size: 7
    fields:
      seconds: &seconds { bits: 6:0, encoding: bcd, range: 0..=59, volatile: true }
      minutes: &minutes { bits: 14:8, encoding: bcd, range: 0..=59, volatile: true }
      hour_code: { bits: 21:16, encoding: bcd, range: 0..=32, volatile: true, doc: "The hours. In 12-hour format, 20 is added in the afternoon." }
      twelve_hour: { bits: 22 }
      weekday: &weekday { bits: 26:24, range: 1..=7, volatile: true, doc: You choose which day of the week is 1. }
      day: &day { bits: 37:32, encoding: bcd, range: 1..=31, volatile: true }
      month: &month { bits: 44:40, encoding: bcd, range: 1..=12, volatile: true }
      century: &century { bits: 47, volatile: true, doc: Flips when the year passes 99. }
      year: &year { bits: 55:48, encoding: bcd, volatile: true, scale: { offset: 2000, unit: CE } }
    invalid_when: { status.stopped: true }

  time:
    doc: The time and the date in 24-hour format. If the clock is in 12-hour format, reading the hours fails.
    address: 0x00
    size: 7
    fields:
      seconds: *seconds
      minutes: *minutes
      hours: { bits: 22:16, encoding: bcd, range: 0..=23, volatile: true }
      weekday: *weekday
      day: *day
      month: *month
      century: *century
      year: *year

  twelve_hours:
    doc: The hours in 12-hour format.
    address: 0x02
    must_be_one: 6
    fields:
      afternoon: { bits: 5, symbol: PM, volatile: true }
      hours: { bits: 4:0, encoding: bcd, range: 1..=12, volatile: true }

  alarm1:
    doc: The first alarm, to the second.
    address: 0x07
    size: 4
    fields:
      matches:
        doc: The parts of the alarm that must match the clock.
        bits: [31, 23, 15, 7]
        symbol: A1M
        values: { day_and_time: 0b0000, time: 0b1000, minutes_and_seconds: 0b1100, seconds: 0b1110, nothing: 0b1111 }
      seconds: { bits: 6:0, encoding: bcd, range: 0..=59 }
      minutes: { bits: 14:8, encoding: bcd, range: 0..=59 }
      hours: { bits: 21:16, encoding: bcd, range: 0..=23 }
      day: { bits: 29:24, encoding: bcd, range: 0..=31 }
      by_weekday: { bits: 30, symbol: DY/DT, doc: "The field day is a day of the week, and not a day of the month." }

  alarm2:
    doc: The second alarm, at the start of a minute.
    address: 0x0B
    size: 3
    fields:
      matches:
        doc: The parts of the alarm that must match the clock.
        bits: [23, 15, 7]
        symbol: A2M
        values: { day_and_time: 0b000, time: 0b100, minutes: 0b110, nothing: 0b111 }
      minutes: { bits: 6:0, encoding: bcd, range: 0..=59 }
      hours: { bits: 13:8, encoding: bcd, range: 0..=23 }
      day: { bits: 21:16, encoding: bcd, range: 0..=31 }
      by_weekday: { bits: 22, symbol: DY/DT, doc: "The field day is a day of the week, and not a day of the month." }

  control:
    doc: The oscillator, and what the INT/SQW pin shows.
    address: 0x0E
    reset: 0x1C
    fields:
      stop_on_battery: { bits: 7, symbol: EOSC }
      wave_on_battery: { bits: 6, symbol: BBSQW }
      convert: { bits: 5, symbol: CONV, self_clearing: true, doc: Measures the temperature now. }
      wave: { bits: 4:3, symbol: RS, values: { hz_1: 0, hz_1024: 1, hz_4096: 2, hz_8192: 3 } }
      pin: { bits: 2, symbol: INTCN, values: { wave: 0, alarms: 1 } }
      alarm2: { bits: 1, symbol: A2IE }
      alarm1: { bits: 0, symbol: A1IE }

  status:
    doc: The flags, and the 32 kHz output.
    address: 0x0F
    reset: 0x88
    fields:
      stopped: { bits: 7, symbol: OSF, access: write_0_to_clear, doc: "The oscillator has stopped, so the time may be wrong." }
      output_32k: { bits: 3, symbol: EN32kHz }
      busy: { bits: 2, symbol: BSY, access: read_only }
      alarm2: { bits: 1, symbol: A2F, access: write_0_to_clear }
      alarm1: { bits: 0, symbol: A1F, access: write_0_to_clear }

  aging: { address: 0x10, reset: 0, value: { signed: true }, doc: Trims the crystal. A higher code slows it. }

  temperature:
    doc: The crystal's temperature, measured every 64 s.
    address: 0x11
    access: read_only
    size: 2
    byte_order: big
    value: { bits: 15:6, signed: true, scale: { step: 0.25, unit: °C } }

  whole_degrees:
    doc: The crystal's temperature in one byte, rounded down.
    address: 0x11
    access: read_only
    value: { signed: true, scale: { unit: °C } }

formulas:
  hours:
    doc: The hours from 0 to 23, in either format of the clock.
    is: if clock.twelve_hour { clock.hour_code % 20 % 12 + clock.hour_code / 20 * 12 } else { clock.hour_code }
    examples:
      - { clock.twelve_hour: true, clock.hour_code: 12, gives: 0 }
      - { clock.twelve_hour: true, clock.hour_code: 32, gives: 12 }
      - { clock.twelve_hour: true, clock.hour_code: 21, gives: 13 }
      - { clock.twelve_hour: false, clock.hour_code: 21, gives: 21 }

sequences:
  now:
    doc: Returns the time, and fails if the oscillator has stopped since the clock was set.
    gives: [clock.seconds, clock.minutes, hours, clock.weekday, clock.day, clock.month, clock.century, clock.year]

  set_time:
    doc: Sets the clock in 24-hour format, and clears the flag that says that the oscillator has stopped.
    takes: { time: time }
    steps:
      - { send: time, from: $time }
      - { modify: status, with: { stopped: false } }

  set_alarm1:
    doc: Sets the first alarm, and lets it drive the pin.
    takes: { alarm: alarm1 }
    steps:
      - { send: alarm1, from: $alarm }
      - { modify: control, with: { pin: alarms, alarm1: true } }

  set_alarm2:
    doc: Sets the second alarm, and lets it drive the pin.
    takes: { alarm: alarm2 }
    steps:
      - { send: alarm2, from: $alarm }
      - { modify: control, with: { pin: alarms, alarm2: true } }

  measure_temperature:
    doc: Measures the temperature now.
    steps:
      - { until: { status.busy: false }, every: 10 ms, at_most: 250 ms }
      - { modify: control, with: { convert: true } }
      - { until: { control.convert: false }, every: 10 ms, at_most: 250 ms }
      - read: temperature
