//! What a read with nothing written before it gives.

use super::{device, warnings};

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
