//! Transfers that a chip leaves unacknowledged on purpose.

use embedded_hal::i2c::I2c as _;
use regsmith::{Device, sim::BusError};

use super::{Rig, explain, from_catalog, warnings};

#[test]
fn a_write_is_carried_out_without_an_acknowledge() {
    let chip = super::device(
        "commands: { level: { address: 1, reset: 7 }, \
         restart: { write: 0xFE, constant: 0x54, resets: true, acknowledged: false } }",
    );
    let mut rig = Rig::new(&chip, 0x40);
    rig.write(&[0x01, 0x09]);
    assert_eq!(rig.bus.write(0x40, &[0xFE, 0x54]), Err(BusError::NoAcknowledge));
    assert_eq!(rig.read(&[0x01]), [7]);
    let trace = rig.bus.take_trace();
    assert!(trace.contains("i2c 40 w FE 54 nack\n"), "{trace}");
    assert_eq!(warnings(&chip, &trace), [""; 0]);
}

#[test]
fn only_a_nack_that_the_spec_explains_is_no_warning() {
    let sensor = from_catalog("scd4x");
    let explained = "i2c 62 w nack\ni2c 62 w 36 39\ni2c 62 r nack\ni2c 62 r 00 00 81\n";
    assert_eq!(warnings(&sensor, explained), [""; 0]);
    assert!(explain(&sensor, explained).contains("while it is busy with self_test"));
    for other in ["i2c 62 r nack", "i2c 62 w 21 B1 nack"] {
        let found = warnings(&sensor, &format!("{explained}{other}\n"));
        assert!(found[0].starts_with("5: NACK"), "{found:?}");
    }
}

#[test]
fn a_busy_chip_refuses_as_often_as_it_is_told() {
    let eeprom = Device::load("../tests/specs/i2c_eeprom.yaml").unwrap();
    let mut rig = Rig::new(&eeprom, 0x50);
    rig.chip.inject_busy(2).unwrap();
    rig.write(&[0x10]);
    rig.write(&[0x10, 0xAB]);
    assert_eq!([(); 3].map(|()| rig.bus.read(0x50, &mut [0]).is_ok()), [false, false, true]);
    assert_eq!(rig.read(&[0x10]), [0xAB]);
    assert_eq!(warnings(&eeprom, &rig.bus.take_trace()), [""; 0]);

    rig.write(&[0x10, 0xCD]);
    rig.chip.power_cycle();
    assert_eq!(rig.read(&[0x10]), [0xCD]);
}
