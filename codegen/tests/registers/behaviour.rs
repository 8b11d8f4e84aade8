//! What writes and reads do to fields.

use super::{device, warnings};

#[test]
fn only_the_right_key_resets() {
    let keys = [
        "fields: { key: { bits: 7:0, values: { reset: 0xB6 } } }",
        "must_be_one: [7, 5:4, 2:1], must_be_zero: [6, 3, 0]",
    ];
    for key in keys {
        let device = device(&format!(
            "commands:
               reset: {{ write: 0xE0, resets: true, {key} }}
               control: {{ write: 0xF4, read: 0xF4, reset: 0, fields: {{ value: {{ bits: 7:0 }} }} }}"
        ));
        let trace =
            "i2c 40 w F4 27\ni2c 40 w E0 00\ni2c 40 w F4 r 27\ni2c 40 w E0 B6\ni2c 40 w F4 r 00";
        let warnings = warnings(&device, trace);
        assert!(!warnings.is_empty(), "{key}");
        assert!(warnings.iter().all(|warning| warning.starts_with("2: reset")), "{warnings:?}");
    }
}
