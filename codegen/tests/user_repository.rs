//! The output among a user's own files and tools.

use std::fs;
use std::process::Command;

use crate::{DEMO, expect, folder_with_demo, regsmith};

const GEN: &str = "gen demo.yaml --out out";

#[test]
fn rustfmt_changes_nothing_however_it_is_set_up_or_called() {
    let folder = folder_with_demo();
    let long_names = "format: 1\nname: demo\nparts: { demo: { i2c: {} } }\ncommands:\n  \
        measurement_configuration: { write: 1, fields: { \
        ambient_light_integration_time: { bits: 7:0, scale: { step: 2.78, unit: ms } } } }";
    fs::write(folder.path().join("demo.yaml"), long_names).unwrap();
    fs::write(folder.path().join("Cargo.toml"), "[workspace]\nmembers = [\"out/rust/*\"]").unwrap();
    expect(0, &mut regsmith(&folder, GEN));

    let style = ["--config", "max_width=40,hard_tabs=true,newline_style=Windows"];
    let mut whole_workspace = Command::new(env!("CARGO"));
    expect(0, whole_workspace.args(["fmt", "--all", "--"]).args(style).current_dir(&folder));
    expect(0, regsmith(&folder, GEN).arg("--check"));

    // An editor that formats on save names one file, or pipes it through.
    let device = regsmith::Device::parse("demo.yaml", DEMO).unwrap();
    let generated = regsmith::generate(&[device], &[regsmith::Output::Rust]).unwrap();
    generated.write(folder.path().join("out")).unwrap();
    for (path, text) in generated.files().filter(|(path, _)| path.ends_with(".rs")) {
        let path = folder.path().join("out").join(path);
        let rustfmt = || {
            let mut rustfmt = Command::new("rustfmt");
            rustfmt.args(["--edition", "2024"]).args(style);
            rustfmt
        };
        expect(0, rustfmt().arg("--check").arg(&path));
        assert_eq!(expect(0, rustfmt().stdin(fs::File::open(&path).unwrap())).0, text);
    }
}
