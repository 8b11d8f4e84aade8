//! C programs that test a generated driver through `regsmith_sim.h`.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

use crate::documentation::blocks;
use crate::{expect, regsmith};

/// Builds `source` with the C drivers of `specs`, and gives the command that runs it.
fn build(folder: &TempDir, specs: &[&str], source: &str) -> Command {
    expect(0, regsmith("..", "gen --only c").args(specs).arg("--out").arg(folder.path()));
    fs::write(folder.path().join("main.c"), source).unwrap();
    let files = fs::read_dir(folder.path().join("c")).unwrap().map(|entry| entry.unwrap().path());
    let mut cc = Command::new(std::env::var_os("CC").unwrap_or("cc".into()));
    cc.args("-std=c99 -Wall -Wextra -Wconversion -Wshadow -pedantic -Werror -Ic".split(' '));
    cc.args(["-fsanitize=address,undefined", "-fno-sanitize-recover=all", "main.c"]);
    cc.args(files.filter(|path| path.extension().is_some_and(|it| it == "c")));
    expect(0, cc.current_dir(folder));
    let mut program = Command::new(folder.path().join("a.out"));
    program.env("REGSMITH", env!("CARGO_BIN_EXE_regsmith")).current_dir(folder);
    program
}

#[test]
fn the_tutorial() {
    let (folder, block) =
        (tempfile::tempdir().unwrap(), |language| blocks("docs/tutorial.md", language).remove(0));
    let spec = folder.path().join("thermo.yaml");
    fs::write(&spec, block("yaml")).unwrap();
    let mut program = build(&folder, &[spec.to_str().unwrap()], &block("c"));
    assert_eq!(expect(0, &mut program), (block("text"), String::new()));
    fs::write(folder.path().join("trace"), block("text")).unwrap();
    expect(0, &mut regsmith(&folder, "decode thermo.yaml trace --strict"));

    let (_, complaint) = expect(1, program.env("REGSMITH", folder.path().join("missing")));
    assert!(complaint.contains("error: the simulator is not running"), "{complaint}");
}

#[test]
fn the_guide() {
    let (folder, source) =
        (tempfile::tempdir().unwrap(), blocks("docs/simulate.md", "c").remove(0));
    assert_eq!(expect(0, &mut build(&folder, &["ht16d33"], &source)).1, "");
}

#[test]
fn a_driver_on_the_wrong_bus_is_told_so() {
    let source = r#"
        #include "ht16d33_driver.h"
        #include "regsmith_sim.h"
        int main(void) {
            static regsmith_sim_t sim;
            static ht16d33_t leds;
            regsmith_sim_open(&sim, "ht16d33");
            ht16d33_bind_spi(&leds, regsmith_sim_i2c(&sim));
            const ht16d33_result_t result = ht16d33_wake(&leds);
            return regsmith_sim_close(&sim) != 0 && result == HT16D33_ERROR_BUS;
        }"#;
    let folder = tempfile::tempdir().unwrap();
    let (_, complaint) = expect(1, &mut build(&folder, &["ht16d33"], source));
    assert!(complaint.contains("needs regsmith_sim_spi"), "{complaint}");
}

#[test]
fn every_member_of_the_bus_reaches_the_chip() {
    let folder = tempfile::tempdir().unwrap();
    let specs = ["as5047p", "ht16d595", "nrf24l01", "ssd1306", "tm1638", "unicorn_hat_mini"];
    let mut program = build(&folder, &specs, include_str!("programs/buses.c"));
    let complaints = "\
        regsmith sim: `pictur`: error: line 2: no line starts with `pictur`; did you mean `picture`?\n\
        regsmith sim: `mode`: error: a line cannot have a line break in it\n";
    assert_eq!(expect(0, &mut program).1, complaints);
    for spec in specs {
        expect(0, &mut regsmith(&folder, &format!("decode {spec} {spec}.trace --strict")));
    }
}
