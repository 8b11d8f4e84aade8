//! The simulated SPI bus moves every byte both ways, as a real one does.

use embedded_hal::spi::Operation::{Read, Transfer, Write};
use embedded_hal::spi::SpiDevice;
use regsmith::{Device, sim};

const SPEC: &str = "
    format: 1
    name: demo
    parts: { demo: { spi: { mode: 0 } } }
    commands:
      limit: { write: 0x01, read: 0x81, size: 2, reset: 0x1234, fields: { level: { bits: 15:0 } } }
      gain: { write: 0x02, read: 0x02, reset: 0x56, fields: { level: { bits: 7:0 } } }
    memories:
      table: { write: 0x10, read: 0x90, layouts: { size: 8x2 } }
";

fn board() -> (sim::Chip, sim::Spi) {
    let chip = sim::Chip::new(&Device::parse("demo.yaml", SPEC).unwrap());
    let bus = sim::Spi::new(&chip);
    (chip, bus)
}

#[test]
fn a_byte_written_after_the_request_costs_a_byte_of_the_reply() {
    let (_, mut bus) = board();
    let mut read = [0];
    bus.transaction(&mut [Write(&[0x81, 0x00]), Read(&mut read)]).unwrap();
    assert_eq!(read, [0x34]);
    assert_eq!(bus.take_trace(), "spi w 81 r 12 34\n");
}

#[test]
fn the_reply_goes_on_through_any_mix_of_operations() {
    let (chip, mut bus) = board();
    let (mut first, mut second) = ([0; 2], [0]);
    bus.transaction(&mut [Transfer(&mut first, &[0x81]), Transfer(&mut second, &[0xAA])]).unwrap();
    assert_eq!((first, second), ([0xFF, 0x12], [0x34]));
    bus.transaction(&mut [Write(&[0x81]), Read(&mut second), Write(&[0xAA])]).unwrap();
    assert_eq!(bus.take_trace(), "spi w 81 r 12 34\n".repeat(2));
    assert_eq!(chip.warnings(), [""; 0]);
}

#[test]
fn a_read_before_the_request_is_whole_completes_it() {
    let (_, mut bus) = board();
    let mut read = [0; 3];
    bus.write(&[0x10, 0x00, 0xA1, 0xB2]).unwrap();
    bus.transaction(&mut [Write(&[0x90]), Read(&mut read)]).unwrap();
    assert_eq!(read, [0xFF, 0xA1, 0xB2]);
}

#[test]
fn a_read_after_a_write_opcode_writes_the_filler() {
    let (chip, mut bus) = board();
    bus.transaction(&mut [Write(&[0x01]), Read(&mut [0; 2])]).unwrap();
    assert_eq!(chip.field("limit.level").unwrap(), Some(0));
}

#[test]
fn an_opcode_for_both_directions_goes_by_the_operation() {
    let (_, mut bus) = board();
    let mut read = [0];
    bus.write(&[0x02, 0x77]).unwrap();
    bus.transaction(&mut [Write(&[0x02]), Read(&mut read)]).unwrap();
    assert_eq!(read, [0x77]);
}

#[test]
fn a_transfer_only_reads_past_the_end_of_what_it_writes() {
    let (chip, mut bus) = board();
    let mut read = [0; 2];
    bus.transfer(&mut read, &[0x02]).unwrap();
    assert_eq!((read, chip.field("gain.level").unwrap()), ([0xFF, 0x56], Some(0x56)));
}
