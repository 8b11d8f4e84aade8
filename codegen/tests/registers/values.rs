//! What the bits of a field stand for.

use super::device;

#[test]
fn a_quantity_may_have_another_prefix_than_its_field() {
    let cases = [
        ("15625/256", "Hz", "915 MHz", 0xE4_C000),
        ("3", "mA", "0.009 A", 3),
        ("250", "µs", "1.5ms", 6),
        ("250", "µs", "500 us", 2),
        ("0.001", "m", "5 mm", 5),
    ];
    for (step, unit, quantity, code) in cases {
        let device = device(&format!(
            "commands: {{ c: {{ write: 1, size: 3, fields: {{ f: {{ bits: 23:0, scale: {{ step: {step}, unit: {unit} }} }} }} }} }}\n\
             sequences: {{ s: {{ steps: {{ send: c, with: {{ f: {quantity} }} }} }} }}"
        ));
        let send = device.model().sequences[0].sends().next().unwrap();
        assert_eq!(send.with[0].bits, code, "{quantity}");
    }
}
