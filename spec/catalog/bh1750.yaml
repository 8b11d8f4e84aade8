# yaml-language-server: $schema=../schema.json
format: 1
name: bh1750
doc: ROHM BH1750, a sensor of ambient light.
source: Christopher Laws's BH1750 library, and a capture of the part in sigrok-dumps. The datasheet was not available

parts:
  bh1750: { i2c: { addresses: { addr_low: 0x23, addr_high: 0x5C }, max_clock: 400 kHz } }

enums:
  resolution:
    values:
      high: { code: 0, doc: "Steps of about 1 lx. It takes up to 180 ms with the default measurement time." }
      double: { code: 1, doc: "Steps of about 0.5 lx. It takes up to 180 ms with the default measurement time." }
      low: { code: 3, doc: "Steps of about 4 lx. It takes up to 24 ms with the default measurement time." }

commands:
  power_down: { write: 0x00, doc: Stops measuring. }
  power_on: { write: 0x01, doc: Turns the chip on. It then waits for a command to measure. }
  clear: { write: 0x07, on_write: { light.value: 0 }, doc: Clears the result. The power must be on. }

  start_continuous:
    doc: Starts continuous measurements.
    write: 0x10
    in_opcode: true
    fields: { resolution: { bits: 1:0, enum: resolution } }
    on_write: { last_start.resolution: $resolution }
  start_once:
    doc: Measures once, and powers down.
    write: 0x20
    in_opcode: true
    fields: { resolution: { bits: 1:0, enum: resolution } }
    on_write: { last_start.resolution: $resolution }
  last_start:
    doc: The resolution of the last measurement that was started. It cannot be read.
    reset: 0
    fields: { resolution: { bits: 1:0, enum: resolution } }

  time: { reset: 69, value: { range: 31..=254 }, doc: The measurement time. It is sent in two parts. }
  time_high: { write: 0x40, in_opcode: true, reset: 2, remembered: true, value: { bits: 2:0 }, doc: The top three bits of the time. }
  time_low: { write: 0x60, in_opcode: true, reset: 5, remembered: true, value: { bits: 4:0 }, doc: The low five bits of the time. }

  light:
    doc: The last result, in counts. The value of one count depends on the resolution and the measurement time.
    read: none
    size: 2
    value: {}

formulas:
  time:
    doc: The measurement time, within the range that the chip defines.
    is: clamp(time_high.value * 32 + time_low.value, 31, 254)
  duration:
    doc: The longest time that a measurement can take.
    is: ((if last_start.resolution == low { 24 } else { 180 }) * time + 68) / 69
    scale: { unit: ms }
    examples:
      - { time: 254, last_start.resolution: high, gives: 663 ms }
      - { time: 69, last_start.resolution: low, gives: 24 ms }
  illuminance:
    doc: The illuminance. With a measurement time of 69, one lux is 1.2 counts, or 2.4 counts at double resolution.
    is: (light.value * (if last_start.resolution == double { 2875 } else { 5750 }) + time / 2) / time
    scale: { step: 0.01, unit: lx }
    examples:
      - { light.value: 33680, time: 69, last_start.resolution: high, gives: 28066.67 lx }
      - { light.value: 600, time: 138, last_start.resolution: double, gives: 125 lx }

sequences:
  set_time:
    doc: Sets the measurement time, for measurements that start from now on.
    takes: { time: time.value }
    steps:
      - { send: time_high, with: { value: $time bits 7:5 } }
      - { send: time_low, with: { value: $time bits 4:0 } }

  init:
    doc: Sets the default measurement time. The chip may still have another time from before your firmware restarted.
    steps: { run: set_time, with: { time: 69 } }

  measure:
    doc: Measures once. Call init or set_time first, because the measurement time cannot be read from the chip.
    takes: { resolution: last_start.resolution }
    steps:
      - { send: start_once, with: { resolution: $resolution } }
      - wait: $duration
    gives: illuminance

  latest:
    doc: Returns the last result of continuous measurements. Pass the resolution with which you started them.
    takes: { resolution: last_start.resolution }
    gives: illuminance
