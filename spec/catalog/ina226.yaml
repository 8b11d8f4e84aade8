# yaml-language-server: $schema=../schema.json
format: 1
name: ina226
doc: Texas Instruments INA226, which measures the voltage of a supply and the current through a shunt resistor.
source: Rob Tillaart's INA226 library, and a model's knowledge of the part for reset values. The datasheet was not available
notes:
  - The pins A1 and A0 can choose any address from 40h to 4Fh.

parts:
  ina226:
    i2c: { addresses: { both_low: 0x40, a0_high: 0x41, a1_high: 0x44, both_high: 0x45 }, max_clock: 400 kHz }

enums:
  conversion_time:
    doc: How long one sample takes.
    values: { us_140: 0, us_204: 1, us_332: 2, us_588: 3, us_1100: 4, us_2116: 5, us_4156: 6, us_8244: 7 }

commands:
  config:
    doc: What is measured, and how often.
    address: 0x00
    size: 2
    reset: 0x4127
    fields:
      reset: { bits: 15, symbol: RST, resets: true }
      samples:
        doc: How many samples make one result.
        bits: 11:9
        symbol: AVG
        values: { x1: 0, x4: 1, x16: 2, x64: 3, x128: 4, x256: 5, x512: 6, x1024: 7 }
      bus_time: { bits: 8:6, symbol: VBUSCT, enum: conversion_time }
      shunt_time: { bits: 5:3, symbol: VSHCT, enum: conversion_time }
      continuous: { bits: 2, doc: "The chip measures continuously. If this is clear, each write of this register starts one measurement." }
      measures_bus: { bits: 1 }
      measures_shunt: { bits: 0 }

  shunt_voltage:
    doc: The voltage across the shunt.
    address: 0x01
    access: read_only
    size: 2
    reset: 0
    value: { signed: true, scale: { step: 2.5, unit: µV } }

  bus_voltage:
    doc: The voltage at the pin VBUS.
    address: 0x02
    access: read_only
    size: 2
    reset: 0
    value: { bits: 14:0, scale: { step: 0.00125, unit: V } }

  power:
    doc: The power. The calibration sets the size of a step.
    address: 0x03
    access: read_only
    size: 2
    reset: 0
    value: {}
    invalid_when: { calibration.value: 0 }

  current:
    doc: The current. The calibration sets the size of a step.
    address: 0x04
    access: read_only
    size: 2
    reset: 0
    value: { signed: true }
    invalid_when: { calibration.value: 0 }

  calibration:
    doc: The chip multiplies the shunt's voltage by this and divides by 2048, to get the current.
    address: 0x05
    size: 2
    reset: 0
    value: { bits: 14:0 }

  alert:
    doc: Selects what drives the ALERT pin, and holds the flags. If you set several of the five limit bits, the chip uses only the highest one.
    address: 0x06
    size: 2
    reset: 0
    fields:
      shunt_over: { bits: 15, symbol: SOL }
      shunt_under: { bits: 14, symbol: SUL }
      bus_over: { bits: 13, symbol: BOL }
      bus_under: { bits: 12, symbol: BUL }
      power_over: { bits: 11, symbol: POL }
      when_ready: { bits: 10, symbol: CNVR }
      past_limit: { bits: 4, symbol: AFF, access: read_only }
      ready: { bits: 3, symbol: CVRF, access: read_to_clear }
      overflow: { bits: 2, symbol: OVF, access: read_only }
      active_high: { bits: 1, symbol: APOL }
      latches: { bits: 0, symbol: LEN }

  limit: { address: 0x07, size: 2, reset: 0, value: {}, doc: "The limit of the alert. It has the same steps as the register that it is compared with." }
  shunt_limit:
    doc: The same register, as a limit for the shunt's voltage.
    address: 0x07
    alias: true
    size: 2
    value: { signed: true, scale: { step: 2.5, unit: µV } }
  maker: { address: 0xFE, size: 2, identity: 0x5449, doc: Identifies the maker. }
  die:
    doc: Identifies the part.
    address: 0xFF
    access: read_only
    size: 2
    fields: { part: { bits: 15:4, identity: 0x226 }, revision: { bits: 3:0 } }

  shunt:
    doc: The resistance of the shunt on your board.
    size: 4
    reset: 100000
    value: { range: 100..=10000000, scale: { unit: µΩ } }
  most_current:
    doc: The current above which there is an alert.
    size: 4
    reset: 500
    value: { range: 0..=819000, scale: { unit: mA } }

formulas:
  current_step:
    doc: The value of one count of the current. It is the smallest value with which 15 bits cover the chip's range of 81.92 mV.
    is: 2499999 / shunt.value + 1
    scale: { unit: µA }
  calibration:
    doc: It is 0.00512 V divided by the shunt and the step, to the nearest whole number.
    bits: 32
    is: (2560000000 + current_step * shunt.value / 4) / (current_step * shunt.value / 2)
    examples:
      - { shunt.value: 100 mΩ, gives: 2048 }
      - { shunt.value: 3 mΩ, gives: 2046 }
  voltage:
    doc: The voltage at the pin VBUS.
    is: bus_voltage.value
    scale: { step: 0.00125, unit: V }
  current:
    doc: The current through the shunt.
    is: current.value * current_step
    scale: { step: 0.001, unit: mA }
    examples: { shunt.value: 2 mΩ, current.value: 8000, gives: 10 A }
  power:
    doc: The voltage times the current.
    is: power.value * current_step
    scale: { step: 0.025, unit: mW }
    examples: { shunt.value: 2 mΩ, power.value: 3840, gives: 120 W }
  shunt_limit:
    doc: The shunt's voltage at the greatest current, in its steps of 2.5 µV.
    bits: 32
    is: most_current.value * shunt.value / 2500

sequences:
  init:
    doc: Resets the chip, sets it up for your shunt, and waits for its first results. The chip then measures continuously.
    takes: { shunt: shunt.value }
    steps:
      - { send: config, with: { reset: true } }
      - { send: calibration, with: { value: $calibration } }
      - wait: 5 ms

  measure:
    doc: Returns the last results. It fails if the chip has lost its calibration, as after a loss of power.
    gives: [voltage, current, power]

  alert_above:
    doc: Makes the chip drive the ALERT pin while the current is above the given limit.
    takes: { current: most_current.value }
    steps:
      - { send: shunt_limit, with: { value: $shunt_limit } }
      - { modify: alert, with: { shunt_over: true } }
