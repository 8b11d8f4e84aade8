# yaml-language-server: $schema=../schema.json
format: 1
name: nrf24l01
doc: Nordic nRF24L01+, a packet radio for 2.4 GHz.
source: The RF24 library, a capture of the part in sigrok-dumps, and a model's knowledge of the part for reset values. The datasheet was not available
notes:
  - The driver does not handle the CE and IRQ pins. CE must be high for the radio to send or listen.
  - Addresses are written as five bytes. With a smaller address_width, the radio uses only the lowest bytes.
power_on_wait: 100 ms
byte_order: little

parts:
  nrf24l01: { spi: { mode: 0, max_clock: 10 MHz, write_bit: 0x20, status: status } }

commands:
  config:
    doc: The power, the role, the CRC, and the flags that do not drive the IRQ pin.
    address: 0x00
    reset: 0x08
    fields:
      hide_received: { bits: 6, symbol: MASK_RX_DR }
      hide_sent: { bits: 5, symbol: MASK_TX_DS }
      hide_gave_up: { bits: 4, symbol: MASK_MAX_RT }
      crc: { bits: 3:2, symbol: EN_CRC and CRCO, values: { off: 0b0x, one_byte: 0b10, two_bytes: 0b11 } }
      powered: { bits: 1, symbol: PWR_UP }
      role: { bits: 0, symbol: PRIM_RX, values: { sender: 0, receiver: 1 } }

  auto_ack: { address: 0x01, reset: 0x3F, fields: { pipes: { bits: 5:0, per_bit: true } }, doc: EN_AA. The pipes that acknowledge. }
  listening: { address: 0x02, like: auto_ack, reset: 0x03, doc: EN_RXADDR. The pipes that receive. }

  address_width:
    doc: SETUP_AW. The length of every address.
    address: 0x03
    reset: 0x03
    value: { bits: 1:0, range: 1..=3, scale: { offset: 2, unit: bytes } }

  retries:
    doc: SETUP_RETR. How a payload that is not acknowledged is sent again.
    address: 0x04
    reset: 0x03
    fields:
      delay: { bits: 7:4, symbol: ARD, scale: { offset: 250, step: 250, unit: µs } }
      count: { bits: 3:0, symbol: ARC }

  channel:
    doc: RF_CH. The carrier.
    address: 0x05
    reset: 0x02
    fields: { frequency: { bits: 6:0, range: 0..=125, scale: { offset: 2400, unit: MHz } } }

  radio:
    doc: RF_SETUP. The data rate and the power.
    address: 0x06
    reset: 0x0E
    fields:
      carrier_only: { bits: 7, symbol: CONT_WAVE }
      rate: { bits: [5, 3], symbol: RF_DR, values: { mbit_1: 0b00, mbit_2: 0b01, kbit_250: 0b10 } }
      lock_pll: { bits: 4, symbol: PLL_LOCK }
      power: { bits: 2:1, symbol: RF_PWR, scale: { offset: -18, step: 6, unit: dBm } }
      high_gain: { bits: 0, symbol: LNA_HCURR, doc: Only the older nRF24L01 uses this bit. }

  status:
    doc: The flags. The chip also sends this register back during every opcode.
    address: 0x07
    reset: 0x0E
    fields:
      received: { bits: 6, symbol: RX_DR, access: write_1_to_clear }
      sent: { bits: 5, symbol: TX_DS, access: write_1_to_clear }
      gave_up: { bits: 4, symbol: MAX_RT, access: write_1_to_clear }
      pipe: { bits: 3:1, symbol: RX_P_NO, access: read_only, doc: "The pipe of the next payload, or 7 if there is none." }
      tx_full: { bits: 0, access: read_only }

  losses:
    doc: OBSERVE_TX. Counts lost payloads and retries.
    address: 0x08
    access: read_only
    fields: { lost: { bits: 7:4, symbol: PLOS_CNT }, retries: { bits: 3:0, symbol: ARC_CNT } }

  signal: { address: 0x09, access: read_only, fields: { strong: { bits: 0 } }, doc: RPD. Tells whether there is a signal on the channel. }

  pipe0_address: { address: 0x0A, size: 5, reset: 0xE7E7E7E7E7, doc: The address of pipe 0. The radio receives acknowledgements on this pipe. }
  pipe1_address: { address: 0x0B, like: pipe0_address, reset: 0xC2C2C2C2C2, doc: The address of pipe 1. }
  pipe_address:
    doc: The lowest byte of the address of pipes 2 to 5, at first C3h to C6h. The other bytes are those of pipe 1.
    address: 0x0C
    repeat: { count: 4, first: 2 }
  tx_address: { address: 0x10, like: pipe0_address, doc: Where payloads are sent. }

  pipe_width:
    doc: RX_PW. The bytes in each payload of a pipe, unless its lengths are dynamic.
    address: 0x11
    repeat: 6
    reset: 0
    value: { bits: 5:0, range: 0..=32 }

  fifo_status:
    doc: How full the two FIFOs of three payloads are.
    address: 0x17
    access: read_only
    reset: 0x11
    fields:
      reusing: { bits: 6, symbol: TX_REUSE }
      tx_full: { bits: 5 }
      tx_empty: { bits: 4 }
      rx_full: { bits: 1 }
      rx_empty: { bits: 0 }

  dynamic_lengths: { address: 0x1C, like: auto_ack, reset: 0, doc: DYNPD. The pipes whose payloads have any length. }

  features:
    doc: Turns on dynamic lengths and the other optional features.
    address: 0x1D
    reset: 0x00
    fields:
      dynamic_lengths: { bits: 2, symbol: EN_DPL }
      ack_payloads: { bits: 1, symbol: EN_ACK_PAY }
      no_ack_payloads: { bits: 0, symbol: EN_DYN_ACK }

  activate: { write: 0x50, constant: 0x73, doc: Unlocks features on the older part. }
  rx_length: { read: 0x60, value: {}, doc: "The length of the next payload. If it is above 32, the payload is damaged and you must flush it." }
  rx_payload: { read: 0x61, data: 1..=32, doc: Takes the next payload that was received. }
  tx_payload: { write: 0xA0, data: 1..=32, doc: Queues a payload. }
  ack_payload: { write: 0xA8, repeat: 6, data: 1..=32, doc: Queues a payload to go with a pipe's next acknowledgement. }
  tx_payload_no_ack: { write: 0xB0, data: 1..=32, doc: Queues a payload that asks for no acknowledgement. }
  flush_tx: { write: 0xE1, doc: Drops the payloads that wait to be sent. }
  flush_rx: { write: 0xE2, doc: Drops the payloads that were received. }
  reuse_tx: { write: 0xE3, doc: Sends the last payload again and again. }
  no_op: { write: 0xFF, doc: Does nothing. Use it to get the status. }

sequences:
  clear_flags:
    doc: Clears the three flags.
    steps: { send: status, with: { received: true, sent: true, gave_up: true } }

  init:
    doc: Sets the radio up from any state and powers it, with empty FIFOs. Pipes 0 and 1 are open, for payloads of 32 bytes.
    notes: The chip has no identity register, so init reads a setting back to check that the chip is there.
    steps:
      - { send: retries, with: { delay: 1500 µs, count: 15 }, override: true }
      - { send: radio, with: { rate: mbit_1 }, override: true }
      - { send: channel, with: { frequency: 2476 MHz }, override: true }
      - send: address_width
      - expect: { address_width.value: 5 bytes }
      - send: features
      - send: dynamic_lengths
      - send: auto_ack
      - send: listening
      - send: pipe0_address
      - send: pipe1_address
      - send: tx_address
      - { send: pipe_width, index: 0, with: { value: 32 } }
      - { send: pipe_width, index: 1, with: { value: 32 } }
      - { send: pipe_width, index: 2, with: { value: 32 } }
      - { send: pipe_width, index: 3, with: { value: 32 } }
      - { send: pipe_width, index: 4, with: { value: 32 } }
      - { send: pipe_width, index: 5, with: { value: 32 } }
      - run: clear_flags
      - send: flush_rx
      - send: flush_tx
      - { send: config, with: { crc: two_bytes, powered: true }, override: true }
      - wait: 5 ms

  allow_any_length:
    doc: Lets every pipe send and receive payloads of 1 to 32 bytes. The other radio must have the same setting.
    steps:
      - { modify: features, with: { dynamic_lengths: true } }
      - { modify: dynamic_lengths, with: { pipes: 0x3F } }

  receive:
    doc: Takes the next payload, and returns its length and its pipe. It fails if no payload is waiting, or if you have not run allow_any_length.
    notes: A length that is not from 1 to 32 is no valid reading. That payload is damaged, so drop it with flush_rx.
    steps:
      - expect: { features.dynamic_lengths: true }
      - expect: { fifo_status.rx_empty: false }
      - read: status
      - { read: rx_payload, length: $rx_length.value }
      - { send: status, with: { received: true } }
    gives: [rx_length.value, status.pipe]

  transmit:
    doc: Sends a payload, and fails if the radio gives up on it. Hold CE high.
    notes: It first drops any payloads that are still queued. If its own payload does not arrive, it drops that too.
    steps:
      # What an earlier payload has left must not count for this one.
      - send: flush_tx
      - { send: status, with: { sent: true, gave_up: true } }
      - send: tx_payload
      - { until: { status.sent: true, status.gave_up: true }, any: true, every: 250 us, at_most: 95 ms }
      # The radio would start again on a payload that is still queued when gave_up is cleared.
      - send: flush_tx
      - { send: status, with: { gave_up: true } }
      - expect: { status.sent: true }
      - read: status
      - { send: status, with: { sent: true } }
