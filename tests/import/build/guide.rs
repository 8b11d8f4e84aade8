//! The calls that `docs/device-driver.md` puts side by side.

const PAGE: &str = include_str!("../../../docs/device-driver.md");

/// The manifest that they are for.
pub const MANIFEST: &str = "sensor.yaml";

/// Their function and ours, each of which gives the transfers of every row.
pub fn functions() -> [String; 2] {
    let rows =
        PAGE.lines().filter_map(|line| line.strip_prefix("| `chip.")?.split_once("` | `chip."));
    let (theirs, ours): (Vec<_>, Vec<_>) = rows.unzip();
    let sides = [
        (theirs, "", "Theirs::<u8>", "Root::new(bus)"),
        (
            ours,
            "use chip::{*, command::*, value::*};",
            "Ours",
            "FromSensorYaml::i2c(bus, Address::Default)",
        ),
    ];
    sides.map(|(calls, imports, bus, chip)| {
        let row = |call: &&str| {
            let call = call.trim_end_matches("` |").replace("\\|", "|").replace('?', ".unwrap()");
            format!("crate::buses::{bus}::record(|bus| drop({chip}.{call})),")
        };
        let rows: String = calls.iter().map(row).collect();
        format!("pub fn guide() -> Vec<Vec<crate::buses::Transfer>> {{ {imports} vec![{rows}] }}")
    })
}
