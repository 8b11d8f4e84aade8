# yaml-language-server: $schema=../schema.json
format: 1
name: mcp23017
doc: Microchip MCP23017, a port expander with 16 pins.
source: Adafruit's CircuitPython MCP230xx driver, a capture of the part in sigrok-dumps, and a model's knowledge of the part for the rest. The datasheet was not available
notes:
  - You can use each register in two ways. As a word, pins 0 to 7 are port A, and pins 8 to 15 are port B. As one byte for each port, index 0 is port A.
  - Bit 7 of configuration selects a second address map. The driver uses only the first map, and init selects that map.
  - The driver does not handle the interrupt and reset pins.
errata:
  - Use GPA7 and GPB7, which are pins 7 and 15, only as outputs. As inputs they can corrupt SDA, so revision D of the datasheet calls them outputs. They are still inputs after a reset and after init.
auto_increment: { when: { configuration.no_increment: false } }
byte_order: little

parts:
  mcp23017:
    doc: The address is 20h plus the levels of A2, A1 and A0.
    i2c:
      addresses: { a000: 0x20, a001: 0x21, a010: 0x22, a011: 0x23, a100: 0x24, a101: 0x25, a110: 0x26, a111: 0x27 }
      max_clock: 1.7 MHz

commands:
  inputs:
    doc: IODIR. A set bit makes its pin an input.
    address: 0x00
    size: 2
    reset: 0xFFFF
    fields: { pins: { bits: 15:0, per_bit: true } }
  inverted: { address: 0x02, like: inputs, reset: 0, doc: IPOL. A set bit inverts what its pin reads as. }
  interrupts: { address: 0x04, like: inverted, doc: GPINTEN. A set bit lets its pin interrupt. }
  resting: { address: 0x06, like: inverted, doc: DEFVAL. A compared pin interrupts when its level differs from its bit here. }
  compared: { address: 0x08, like: inverted, doc: "INTCON. If its bit is set, a pin is compared with resting. Otherwise it is compared with its previous level." }

  configuration:
    doc: IOCON. The address pointer and the interrupt pins.
    address: 0x0A
    reset: 0x00
    must_be_zero: 7
    fields:
      joined: { bits: 6, symbol: MIRROR, doc: Each interrupt pin shows both ports. }
      no_increment:
        bits: 5
        symbol: SEQOP
        errata: While this is set, the real chip's pointer alternates between the two registers of a pair. In the simulated chip, the pointer does not move.
      no_slew_limit: { bits: 4, symbol: DISSLW }
      open_drain: { bits: 2, symbol: ODR }
      active_high: { bits: 1, symbol: INTPOL }
    on_write:
      configuration_again.joined: $joined
      configuration_again.no_increment: $no_increment
      configuration_again.no_slew_limit: $no_slew_limit
      configuration_again.open_drain: $open_drain
      configuration_again.active_high: $active_high
  configuration_again:
    doc: A second address of IOCON.
    address: 0x0B
    like: configuration
    on_write:
      configuration.joined: $joined
      configuration.no_increment: $no_increment
      configuration.no_slew_limit: $no_slew_limit
      configuration.open_drain: $open_drain
      configuration.active_high: $active_high

  pull_ups: { address: 0x0C, like: inverted, doc: GPPU. A set bit turns on its pin's pull-up. }
  flags: { address: 0x0E, like: inverted, access: read_only, doc: INTF. The pins that interrupted. }
  captured:
    doc: INTCAP. The levels at the interrupt.
    address: 0x10
    like: inverted
    access: read_only
    on_read: { flags.pins: 0 }
  levels:
    doc: GPIO. A read gives the pins, and a write sets the latch.
    address: 0x12
    size: 2
    reset: 0
    fields: { pins: { bits: 15:0, per_bit: true, volatile: true } }
    on_write: { latch.pins: $pins }
    on_read: { flags.pins: 0 }
  latch: { address: 0x14, like: inverted, doc: OLAT. The levels that outputs drive. }

  port_inputs: { address: 0x00, repeat: 2, reset: 0xFF, fields: { pins: { bits: 7:0, per_bit: true } } }
  port_inverted: { address: 0x02, repeat: 2, like: port_inputs, reset: 0 }
  port_interrupts: { address: 0x04, repeat: 2, like: port_inverted }
  port_resting: { address: 0x06, repeat: 2, like: port_inverted }
  port_compared: { address: 0x08, repeat: 2, like: port_inverted }
  port_pull_ups: { address: 0x0C, repeat: 2, like: port_inverted }
  port_flags: { address: 0x0E, repeat: 2, like: port_inverted, access: read_only }
  port_captured: { address: 0x10, repeat: 2, like: port_inverted, access: read_only, on_read: { port_flags.pins: 0 } }
  port_levels:
    address: 0x12
    repeat: 2
    reset: 0
    fields: { pins: { bits: 7:0, per_bit: true, volatile: true } }
    on_write: { port_latch.pins: $pins }
    on_read: { port_flags.pins: 0 }
  port_latch: { address: 0x14, repeat: 2, like: port_inverted }

sequences:
  init:
    doc: Returns the registers their reset values, whatever state the chip is in. All pins are then plain inputs.
    steps:
      # In the second address map IOCON is at 05h, so this write returns the chip to the first.
      - { send: port_interrupts, index: 1 }
      - send: configuration
      - send: inputs
      - send: pull_ups
      - send: inverted
      - send: interrupts
      - send: resting
      - send: compared
      - send: latch
