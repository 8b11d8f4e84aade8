# yaml-language-server: $schema=../schema.json
format: 1
name: as5047p
doc: ams AS5047P, a magnetic sensor of a shaft's angle.
source: The AS5047 driver of SimpleFOC's Arduino-FOC-drivers, and Jonas Merkle's AS5047P library for the writes. The datasheet was not available
notes:
  - The chip loses its settings at power-off. You can burn them into the chip once, but the driver has no call for that.
  - Keep chip select high for 350 ns between two words.
errata: After a write that was cut off between its two words, the driver sends a read of address 0. This spec assumes that the chip then no longer waits for data. The register may have changed, so write it again.
opcode_size: 2
power_on_wait: 10 ms

parts:
  as5047p:
    spi:
      mode: 1
      max_clock: 10 MHz
      # Bit 14 of a reply is the chip's error flag, so it is a field of the readings.
      words: { write: [p 0 a14, p 0 d14], read: [p 1 a14, p 1 x14], reply: p d15 }

commands:
  errors:
    doc: ERRFL. The errors that the chip has found in earlier words.
    address: 0x0001
    access: read_only
    reset: 0
    fields:
      parity: { bits: 2, symbol: PARERR, access: read_to_clear }
      command: { bits: 1, symbol: INVCOMM, access: read_to_clear }
      framing: { bits: 0, symbol: FRERR, access: read_to_clear }

  diagnostics:
    doc: DIAAGC. The quality of the magnetic field.
    address: 0x3FFC
    access: read_only
    reset: 0x0180
    fields:
      too_weak: { bits: 11, symbol: MAGL }
      too_strong: { bits: 10, symbol: MAGH }
      overflow: { bits: 9, symbol: COF }
      settled: { bits: 8, symbol: LF }
      gain: { bits: 7:0, symbol: AGC }

  magnitude: { address: 0x3FFD, access: read_only, value: { bits: 13:0 }, doc: MAG. The strength of the field. }

  uncorrected_angle:
    doc: ANGLEUNC. The angle as it was measured.
    address: 0x3FFE
    access: read_only
    fields:
      failed: { bits: 14, symbol: EF, doc: An earlier word had an error. Read the errors register to clear this flag. }
      position: { bits: 13:0, scale: { step: 360/16384, unit: ° } }
  angle:
    doc: ANGLECOM. The angle, corrected for the time that measuring takes.
    address: 0x3FFF
    access: read_only
    like: uncorrected_angle
    invalid_when: { angle.failed: true, diagnostics.overflow: true, diagnostics.settled: false }

  zero_high: { address: 0x0016, reset: 0, value: { bits: 7:0 }, doc: ZPOSM. Bits 13 to 6 of the position that reads as 0. }
  zero_low:
    doc: ZPOSL. Bits 5 to 0 of the position that reads as 0. It also selects which faults of the magnet set the error flag.
    address: 0x0017
    reset: 0
    fields:
      report_too_weak: { bits: 7, symbol: comp_h_error_en }
      report_too_strong: { bits: 6, symbol: comp_l_error_en }
      position: { bits: 5:0 }

  outputs:
    doc: SETTINGS1. The direction of rotation, and the signals on the output pins.
    address: 0x0018
    reset: 0x0001
    must_be_one: 0
    fields:
      pwm: { bits: 7, symbol: PWMon }
      uncorrected: { bits: 6, symbol: Dataselect, doc: The angle register also returns the uncorrected angle. }
      binary_steps: { bits: 5, symbol: ABIBIN }
      no_correction: { bits: 4, symbol: DAECDIS }
      interface: { bits: 3, symbol: UVW_ABI, values: { abi: 0, uvw: 1 } }
      reversed: { bits: 2, symbol: DIR }
      noise_setting: { bits: 1, symbol: NOISESET }

  steps:
    doc: SETTINGS2. The resolution of the ABI and UVW pins.
    address: 0x0019
    reset: 0
    fields:
      abi_resolution: { bits: 7:5, symbol: ABIRES }
      hysteresis: { bits: 4:3, symbol: HYS }
      pole_pairs: { bits: 2:0, symbol: UVWPP, range: 0..=6, scale: { offset: 1, unit: pairs } }

sequences:
  init:
    doc: Clears the errors, and waits until the chip can measure.
    steps:
      - { until: { errors.parity: false, errors.command: false, errors.framing: false }, every: 1 ms, at_most: 3 ms }
      - { until: { diagnostics.settled: true }, every: 1 ms, at_most: 20 ms }

  measure:
    doc: Returns the angle. It fails if the chip reports an error or is not ready.
    steps: { read: angle }

  set_zero:
    doc: Makes a position read as 0.
    takes: { position: magnitude.value }
    steps:
      - { send: zero_high, with: { value: $position bits 13:6 } }
      - { modify: zero_low, with: { position: $position bits 5:0 } }
