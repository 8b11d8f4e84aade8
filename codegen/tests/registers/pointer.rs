//! What a read with nothing written before it gives.

use super::{Rig, device, from_catalog, warnings};

#[test]
fn a_request_does_not_outlast_another_write() {
    let device = device(
        "commands:
           first: { read: 0x00, fields: { value: { bits: 7:0 } } }
           limit: { write: 0x01, read: 0x01, fields: { value: { bits: 7:0 } } }
           reset: { write: 0xFE, resets: true }",
    );
    assert_eq!(warnings(&device, "i2c 40 w 00\ni2c 40 r 11\ni2c 40 r 12"), [""; 0]);
    let after = |write| format!("i2c 40 w 00 r 11\ni2c 40 w {write}\ni2c 40 r 56");
    assert_eq!(
        warnings(&device, &after("01 55")),
        ["3: the reply contradicts the state: limit.value is 86, not 85"]
    );
    assert_eq!(
        warnings(&device, &after("FE")),
        ["3: a read follows no request, so its register is not known"]
    );
}

#[test]
fn a_read_goes_on_from_where_the_pointer_stands() {
    let mut rig = Rig::new(&from_catalog("ds3231"), 0x68);
    rig.write(&[0x0D, 0x01]);
    assert_eq!([rig.read(&[]), rig.read(&[])], [[0x1C], [0x88]]);
    assert_eq!(rig.chip.warnings(), [""; 0]);
}

#[test]
fn a_chip_without_opcodes_takes_and_gives_any_number_of_states() {
    let mut rig = Rig::new(&from_catalog("pcf8574"), 0x20);
    rig.write(&[0xFD, 0xFB, 0xF7]);
    assert_eq!(rig.chip.field("latch.pins").unwrap(), Some(0xF7));
    rig.chip.inject_field("levels.pins", 0x77).unwrap();
    assert_eq!(rig.read(&[]), [0x77; 3]);
    assert_eq!(rig.chip.warnings(), [""; 0]);
}
