# yaml-language-server: $schema=../schema.json
format: 1
name: is31fl3236
doc: Lumissil IS31FL3236 and IS31FL3236A, constant-current drivers for 36 LEDs with 8 bits of PWM each.
source: Linux's leds-is31fl32xx.c, QMK's is31fl3236.c, and a model's knowledge of the part for reset values and the current's bits. The datasheet was not available
notes:
  - x counts the OUT pins from 0.
  - Drive the SDB pin high in your own code. Otherwise the LEDs stay dark.
auto_increment: true

parts:
  is31fl3236:
    i2c: { addresses: { ad_gnd: 0x3C, ad_scl: 0x3D, ad_sda: 0x3E, ad_vcc: 0x3F }, max_clock: 400 kHz }

commands:
  power: { doc: Leaves software shutdown., address: 0x00, access: write_only, reset: 0, fields: { on: { bits: 0, symbol: SSD } } }
  update: { doc: "Makes both memories take effect. Linux writes 0 here, and QMK 1.", address: 0x25, access: write_only }
  outputs: { doc: Turns all LEDs off at once., address: 0x4A, access: write_only, reset: 0, fields: { off: { bits: 0, symbol: G_EN } } }
  pwm:
    doc: Only the IS31FL3236A has it.
    address: 0x4B
    access: write_only
    reset: 0
    fields: { frequency: { bits: 0, symbol: OFS, values: { khz_3: 0, khz_22: 1 } } }
  soft_reset: { doc: Resets the settings and clears both memories., address: 0x4F, constant: 0x00, resets: true }

memories:
  display:
    write: 0x01
    address_size: 0
    after_reset: cleared
    latched_by: update
    layouts: { size: 36x1, cell_bits: 8, wrap: unknown }
  control:
    doc: Whether each LED is enabled, and its current.
    write: 0x26
    address_size: 0
    after_reset: cleared
    latched_by: update
    cell:
      bits: 3
      fields:
        enabled: { bits: 0, symbol: OUT }
        current: { bits: 2:1, symbol: SL, values: { full: 0, half: 1, third: 2, quarter: 3 } }
    layouts: { size: 36x1, step: { x: 8 }, wrap: unknown }

sequences:
  init:
    doc: Takes the chip from any state to a blank panel that is switched on, with every LED enabled.
    steps:
      - send: soft_reset
      - { fill: control, value: 1 }
      - { send: power, with: { on: true }, override: true }

lit:
  needs:
    - { field: power.on, is: true, else: the chip is shut down }
    - { field: outputs.off, is: false, else: all outputs are off }
    - { memory: control.enabled, is: true, else: the LEDs are not enabled }
