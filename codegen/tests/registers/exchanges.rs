//! Requests, FIFOs and storage.

use embedded_hal::spi::{Operation, SpiDevice};
use regsmith::sim::{Chip, Spi};

use super::{Rig, device, explain, from_catalog};

fn read<const N: usize>(bus: &mut Spi, request: &[u8]) -> [u8; N] {
    let mut reply = [0; N];
    bus.transaction(&mut [Operation::Write(request), Operation::Read(&mut reply)]).unwrap();
    reply
}

#[test]
fn a_fifo_gives_what_was_fed_and_keeps_what_was_written() {
    let chip = Chip::new(&from_catalog("nrf24l01"));
    let mut bus = Spi::new(&chip);
    chip.inject_data("rx_payload", &[1, 2, 3]).unwrap();
    assert_eq!((read(&mut bus, &[0x61]), read(&mut bus, &[0x61])), ([1, 2], [3]));
    bus.write(&[0xAA, 7, 8]).unwrap();
    assert_eq!(chip.take_data("ack_payload[2]").unwrap(), [[7, 8]]);
    assert_eq!(chip.warnings(), [""; 0]);

    read::<1>(&mut bus, &[0x61]);
    bus.write(&[0xA0; 34]).unwrap();
    assert_eq!(
        chip.warnings(),
        [
            "rx_payload has 0 bytes to give, not 1",
            "long data: tx_payload moves 1 to 32 bytes, not 33"
        ]
    );
    assert!(chip.take_data("tx_payload").unwrap().is_empty());
    assert!(chip.inject_data("tx_payload", &[1]).is_err());
}

#[test]
fn flash_is_written_only_when_enabled_within_a_page_and_by_clearing_bits() {
    let chip = Chip::new(&from_catalog("w25q80"));
    let mut bus = Spi::new(&chip);
    chip.inject_storage(0x1FFF, &[0x0F, 0x77]).unwrap();
    for bytes in [&[0x06][..], &[0x02, 0, 0x1F, 0xFF, 0x3C, 0x55], &[0x02, 0, 0x1F, 0xFE, 0]] {
        bus.write(bytes).unwrap();
    }
    assert_eq!(read(&mut bus, &[0x0B, 0, 0x1F, 0xFE, 0]), [0xFF, 0x0C, 0x77]);
    assert_eq!(chip.storage(0x1F00..0x1F01).unwrap(), [Some(0x55)]);
    assert_eq!(
        chip.warnings(),
        [
            "the write runs past the end of its page, and wraps to 0x1F00",
            "the chip ignores program: it takes it only while status.write_enabled is true"
        ]
    );
    bus.write(&[0x06]).unwrap();
    bus.write(&[0x20, 0, 0x12, 0x34]).unwrap();
    assert_eq!(read(&mut bus, &[0x03, 0, 0x1F, 0xFF]), [0xFF, 0x77]);
    assert!(chip.storage(0..0x10_0001).is_err());
}

#[test]
fn an_eeprom_has_addresses_and_no_opcodes() {
    let spec = "storage: { size: 4096, page: 32 }
commands:
  place: { size: 2, value: {} }
  store: { write: none, like: place, data: storage, wait: 5 ms }
  load: { read: none, request: place, data: storage }";
    let mut rig = Rig::new(&device(spec), 0x40);
    rig.write(&[0x01, 0x10, 0x0F, 0x0F]);
    rig.write(&[0x01, 0x11, 0xF0]);
    assert_eq!(rig.read(&[0x01, 0x10]), [0x0F, 0xF0]);
    rig.write(&[0x01, 0x11]);
    assert_eq!(rig.read(&[]), [0xF0]);
    assert_eq!(rig.chip.warnings(), [""; 0]);
}

#[test]
fn a_request_is_explained_with_its_reply() {
    let spec = "commands:
  input: { fields: { channel: { bits: 2:0 } } }
  convert: { read: 0x10, request: input, size: 2, value: {} }";
    let text = explain(&device(spec), "i2c 40 w 10 03 r 01 00");
    assert!(
        text.contains("input: channel = 3") && text.contains("read convert: value = 256"),
        "{text}"
    );
}

#[test]
fn the_summary_has_no_address_of_the_storage_and_no_written_meaning_of_a_bit_that_is_read() {
    let flash = super::explain(&super::from_catalog("w25q80"), "spi w 06\nspi w 02 00 00 40 11\n");
    assert!(!flash.contains("\n  program "), "{flash}");
    let banked = regsmith::Device::load("../tests/specs/banked.yaml").unwrap();
    let text = super::explain(&banked, "i2c 20 w 10 r 10\n");
    assert!(text.contains("busy = true") && !text.contains("abort"), "{text}");
}
