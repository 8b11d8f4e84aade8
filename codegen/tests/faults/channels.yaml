format: 1
name: demo
parts:
  demo:
    i2c: { control_byte: { commands: 0x80, data: 0x80, single: 0x80 } }
    spi: { data_command_pin: payloads, byte_gap: 1 us }
commands:
  status: { read: 0x01, value: {} }
  gain: { address: 0x02, access: write_only }
memories:
  display: { write: 0x40, layouts: { size: 8x8 } }
