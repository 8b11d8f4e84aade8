//! The output among a user's own files and tools.

use std::fs;
use std::process::Command;

use regsmith::{Device, Generated, Output};

use crate::{DEMO, expect, folder_with_demo, regsmith};

const GEN: &str = "gen demo.yaml --out out";

fn generate(spec: &str, outputs: &[Output]) -> Generated {
    regsmith::generate(&[Device::parse("demo.yaml", spec).unwrap()], outputs).unwrap()
}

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
    let generated = generate(DEMO, &[Output::Rust]);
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

#[test]
fn the_users_files_are_not_stray() {
    let folder = folder_with_demo();
    let out = folder.path().join("out");
    expect(0, &mut regsmith(&folder, GEN));
    let mine = ["LICENSE", "c/CMakeLists.txt", "rust/demo/CHANGELOG.md", "rust/demo/LICENSE-MIT"];
    for path in mine {
        fs::write(out.join(path), "mine").unwrap();
    }
    expect(0, regsmith(&folder, GEN).arg("--check"));
    assert!(expect(0, &mut regsmith(&folder, GEN)).0.ends_with(": 0 files written\n"));
    assert_eq!(generate(DEMO, &[Output::C]).foreign_files(&out).unwrap(), mine);
}
