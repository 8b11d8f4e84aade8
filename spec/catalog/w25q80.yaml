# yaml-language-server: $schema=../schema.json
format: 1
name: w25q80
doc: Winbond W25Q80DV, a flash memory of 1 MiB.
source: Adafruit's SPIFlash library, the SPIMemory library, a capture of the part in sigrok-dumps, and a model's knowledge of the part for the rest. The datasheet was not available
notes:
  - Each call that programs or erases enables writing first, and returns when the chip has finished. It fails if the chip has not done the work.
  - The driver uses one data line, and does not handle the WP and HOLD pins.
errata:
  - The chip ignores a program or an erase of a protected block. This spec assumes that write_enabled then stays set, and the driver uses that to return an error.
power_on_wait: 5 ms
storage: { size: 0x10_0000, page: 256, erased: 0xFF }

parts:
  w25q80dv: { spi: { mode: 0, max_clock: 50 MHz } }

anchors:
  - &change
    before:
      - run: wait_until_idle
      # These two settings protect every block.
      - { expect: { status.protected: 7, status2.protect_others: false }, not: true }
      - { expect: { status2.protect_others: true, status.protected: 0 }, not: true }
      - send: write_enable
      - expect: { status.write_enabled: true }
    only_when: { status.write_enabled: true }
    on_write: { status.write_enabled: false }
    after: [run: wait_until_idle, expect: { status.write_enabled: false }]

commands:
  location:
    doc: The address of a byte.
    size: 3
    fields: { address: { bits: 23:0, range: 0..=0xF_FFFF } }

  jedec_id:
    doc: Identifies the part.
    read: 0x9F
    size: 3
    fields:
      maker: { bits: 23:16, identity: 0xEF }
      kind: { bits: 15:8, identity: 0x40 }
      capacity: { bits: 7:0, identity: 0x14, doc: The size in bytes is 2 to the power of this value. }
  device_id:
    doc: The older way to identify the part.
    read: 0x90_000000
    opcode_size: 4
    size: 2
    fields: { maker: { bits: 15:8 }, device: { bits: 7:0 } }
  parameters: { read: 0x5A, request: location, dummy: 1, data: 1..=256, doc: "Reads the SFDP table, in which the chip describes itself." }
  unique_id: { read: 0x4B, dummy: 4, size: 8, value: {}, doc: The number that the factory gave this chip. }

  status:
    doc: What the chip is doing, and which blocks are protected.
    read: 0x05
    fields:
      locked: { bits: 7, symbol: SRP0 }
      protect_sectors: { bits: 6, symbol: SEC }
      protect_bottom: { bits: 5, symbol: TB }
      protected: { bits: 4:2, symbol: BP }
      write_enabled: { bits: 1, symbol: WEL }
      busy: { bits: 0 }

  status2:
    doc: The rest of the status.
    read: 0x35
    fields:
      suspended: { bits: 7, symbol: SUS }
      protect_others: { bits: 6, symbol: CMP }
      security_locks: { bits: 5:3, symbol: LB, per_bit: true }
      quad: { bits: 1, symbol: QE }
      locked: { bits: 0, symbol: SRP1 }

  protect:
    <<: *change
    doc: Writes both status registers. The chip keeps these values without power.
    errata: Some drivers use the opcode 31h to write only the second register. Only larger parts have that opcode.
    write: 0x01
    before: [run: wait_until_idle, send: write_enable, expect: { status.write_enabled: true }]
    size: 2
    fields:
      locked: { bits: 15, symbol: SRP0 }
      sectors: { bits: 14, symbol: SEC }
      bottom: { bits: 13, symbol: TB }
      blocks: { bits: 12:10, symbol: BP }
      others: { bits: 6, symbol: CMP }
      quad: { bits: 1, symbol: QE }
    on_write:
      status.write_enabled: false
      status.locked: $locked
      status.protect_sectors: $sectors
      status.protect_bottom: $bottom
      status.protected: $blocks
      status2.protect_others: $others
      status2.quad: $quad

  write_enable: { write: 0x06, on_write: { status.write_enabled: true }, doc: Allows one program or erase. }
  write_disable: { write: 0x04, on_write: { status.write_enabled: false }, doc: Cancels write_enable. }

  read_data: { read: 0x03, request: location, data: storage, doc: Reads data from any address. }
  fast_read: { read: 0x0B, request: location, dummy: 1, data: storage, doc: "Reads data from any address, and allows a faster clock." }
  program: { <<: *change, write: 0x02, like: location, data: storage, doc: "Writes data. It can only change bits from 1 to 0, so erase the area first." }

  erase_sector: { <<: *change, write: 0x20, like: location, erases: 0x1000, doc: Erases the 4 KiB sector that holds an address. }
  erase_half_block: { <<: *change, write: 0x52, like: location, erases: 0x8000, doc: Erases the 32 KiB block that holds an address. }
  erase_block: { <<: *change, write: 0xD8, like: location, erases: 0x1_0000, doc: Erases the 64 KiB block that holds an address. }
  erase_chip: { <<: *change, write: 0xC7, erases: 0x10_0000, doc: Erases everything. }
  erase_chip_60: { <<: *change, write: 0x60, erases: 0x10_0000, doc: A second opcode for erase_chip. }

  suspend: { write: 0x75, wait: 20 us, doc: "Pauses a program or an erase, so that you can read other addresses." }
  resume: { write: 0x7A, doc: Continues the operation that suspend has paused. }
  power_down: { write: 0xB9, wait: 3 us, doc: Powers the chip down. It then ignores every command except power_up. }
  power_up: { write: 0xAB, wait: 3 us, doc: Wakes the chip after power_down. }

  enable_reset: { write: 0x66, doc: Allows a reset as the next command. }
  reset:
    doc: Resets the chip. A program or an erase that is in progress is left unfinished.
    write: 0x99
    resets: true
    before: { send: enable_reset }
    wait: 30 us
    on_write: { status.write_enabled: false }

sequences:
  wait_until_idle:
    doc: Waits until a program or an erase has finished. The timeout is long enough for erase_chip.
    steps: { until: { status.busy: false }, every: 100 us, at_most: 10 s }

  init:
    doc: Wakes the chip, waits until it is idle, and resets it.
    steps:
      - send: power_up
      - run: wait_until_idle
      - run: identify
      - expect: { status2.suspended: false }
      - send: reset
