# yaml-language-server: $schema=../schema.json
format: 1
name: tmp117
doc: Texas Instruments TMP117, a precise temperature sensor.
source: Public drivers of the part, chiefly the tmp117 crate 3.0.0, and a model's knowledge of the part for the general call. The datasheet was not available
power_on_wait: 1.5 ms

parts:
  tmp117:
    doc: The address depends on what the ADD0 pin is tied to.
    i2c:
      addresses: { gnd: 0x48, vcc: 0x49, sda: 0x4A, scl: 0x4B }
      max_clock: 400 kHz
      general_call_reset: true

commands:
  temperature:
    doc: The last result. It is -256 °C until the first conversion ends.
    address: 0x00
    access: read_only
    size: 2
    reset: 0x8000
    value: { signed: true, scale: { step: 1/128, unit: °C } }
    invalid_when: { temperature.value: -256 °C }

  configuration:
    doc: Sets the rate of conversions, and sets up the ALERT pin.
    address: 0x01
    size: 2
    reset: 0x0220
    fields:
      high_alert: { bits: 15, symbol: HIGH_Alert, access: read_only, doc: A result was above the high limit. }
      low_alert: { bits: 14, symbol: LOW_Alert, access: read_only, doc: A result was below the low limit. }
      data_ready: { bits: 13, symbol: Data_Ready, access: read_to_clear, doc: There is a new result. }
      eeprom_busy: { bits: 12, symbol: EEPROM_Busy, access: read_only }
      mode:
        bits: 11:10
        symbol: MOD
        volatile: true
        values:
          continuous: { code: [0b00, 0b10] }
          shutdown: 0b01
          one_shot: { code: 0b11, doc: "One conversion, and then shutdown." }
      cycle:
        doc: The time from one result to the next, unless averaging takes longer.
        bits: 9:7
        symbol: CONV
        values: { ms_15_5: 0, ms_125: 1, ms_250: 2, ms_500: 3, s_1: 4, s_4: 5, s_8: 6, s_16: 7 }
      averaging: { bits: 6:5, symbol: AVG, values: { none: 0, of_8: 1, of_32: 2, of_64: 3 } }
      limits:
        bits: 4
        symbol: T/nA
        values:
          window: { code: 0, doc: Each limit raises its own alert. }
          thermostat: { code: 1, doc: "The high limit raises the alert, and the low one ends it." }
      polarity: { bits: 3, symbol: POL, values: { active_low: 0, active_high: 1 } }
      pin: { bits: 2, symbol: DR/Alert, values: { alert: 0, data_ready: 1 }, doc: What the ALERT pin shows. }
      soft_reset: { bits: 1, symbol: Soft_Reset, resets: true, self_clearing: true, doc: The reset takes 2 ms. }
    notes:
      - In window mode, each read of this register clears both alerts. That includes the reads in modify and in measure, so compare the result of measure with your limits yourself.
      - The reset values of this register and of the limits are the factory's. They come from EEPROM.

  high_limit: { address: 0x02, like: temperature, reset: 0x6000, doc: The upper bound for alerts. }
  low_limit: { address: 0x03, like: temperature, reset: 0x8000, doc: The lower bound for alerts. }

  eeprom_lock:
    doc: While the EEPROM is unlocked, the chip also stores writes to the other registers in it.
    address: 0x04
    size: 2
    reset: 0x0000
    fields:
      unlocked: { bits: 15, symbol: EUN }
      busy: { bits: 14, symbol: EEPROM_Busy, access: read_only }

  eeprom_1: { address: 0x05, size: 2, fields: { data: { bits: 15:0 } }, doc: Part of the factory's unique ID. }
  eeprom_2: { address: 0x06, like: eeprom_1, doc: A word for any use. }
  offset: { address: 0x07, like: temperature, reset: 0x0000, doc: What is added to every result. }
  eeprom_3: { address: 0x08, like: eeprom_1, doc: A word for any use. }

  device_id:
    doc: Identifies the part.
    address: 0x0F
    access: read_only
    size: 2
    reset: 0x0117
    fields:
      revision: { bits: 15:12, symbol: Rev }
      id: { bits: 11:0, symbol: DID, identity: 0x117 }

sequences:
  soft_reset:
    doc: Loads the settings from EEPROM again.
    steps:
      - { send: configuration, with: { soft_reset: true } }
      - wait: 2 ms

  init:
    doc: Checks the part, and loads its settings from EEPROM.
    steps: { run: soft_reset }

  latest_temperature:
    doc: Returns the last result, and fails if there is none yet.
    steps: { read: temperature }

  measure:
    doc: Converts once, and shuts down.
    takes: { averaging: configuration.averaging }
    steps:
      - { modify: configuration, with: { mode: one_shot, averaging: $averaging } }
      - { until: { configuration.data_ready: true }, every: 5 ms, at_most: 1.2 s }
      - read: temperature

simulation:
  doc: The simulated chip raises data_ready after each conversion. Its result is whatever a test has put in temperature.
  timers:
    converting_once: configuration.mode == one_shot
    converting: configuration.mode == continuous
  formulas:
    conversion: >-
      if configuration.averaging == none { 15_500 } else if configuration.averaging == of_8 { 125_000 }
      else if configuration.averaging == of_32 { 500_000 } else { 1_000_000 }
    # From 125 ms on, each code doubles the time, but there is none for 2 s. The shortest is one conversion.
    cycle: max(conversion, (configuration.cycle != ms_15_5) * 62_500 << (configuration.cycle + (configuration.cycle >= s_4)))
  events:
    - each: converting_once >= conversion
      set: { configuration.data_ready: true, configuration.mode: shutdown }
    - each: (converting + cycle - conversion) / cycle
      set: { configuration.data_ready: true }
  errata: The times of a conversion are the typical ones, from a model's knowledge of the part.
