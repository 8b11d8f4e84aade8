//! Each file in `compile_fail/` must fail in one way, on the line after its `//~` comment.
//!
//! The comment is an error code or words of our own message, as whole messages vary with the compiler.

use std::fs;

use regsmith_tests::{repository, workspace::cargo};
use serde_json::Value;

use crate::scratch;

#[test]
fn does_not_compile() {
    let folder = scratch("misuse");
    let cases: Vec<_> = fs::read_dir(repository("tests/compile_fail"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    let mut manifest = String::from(
        "[workspace]\n[package]\nname = \"misuse\"\nedition = \"2024\"\n[dependencies]\nembedded-hal = \"1\"\n",
    );
    for family in ["ht16d33", "ht16d35"] {
        manifest +=
            &format!("{family}.path = {:?}\n", repository(&format!("generated/rust/{family}")));
    }
    for case in &cases {
        manifest += &format!("[[bin]]\nname = {:?}\npath = {case:?}\n", case.file_stem().unwrap());
    }
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(repository("Cargo.lock"), folder.join("Cargo.lock")).unwrap();

    // Only a build evaluates constants. A check would not.
    let output =
        cargo(&folder).args(["build", "--keep-going", "--message-format=json"]).output().unwrap();
    let lines = String::from_utf8(output.stdout).unwrap();
    let messages: Vec<Value> =
        lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    for case in &cases {
        let name = case.file_stem().unwrap().to_str().unwrap();
        let source = fs::read_to_string(case).unwrap();
        let (before, marked) = source.split_once("//~ ").unwrap();
        let (expected, line) = (marked.lines().next().unwrap(), before.lines().count() + 1);
        let of_case = messages.iter().filter(|message| message["target"]["name"] == name);
        let said: Vec<_> =
            of_case.filter_map(|message| message["message"]["rendered"].as_str()).collect();
        let errors: Vec<_> = said.iter().filter(|text| text.starts_with("error")).collect();
        assert_eq!(errors.len(), 1, "{name}: {}", String::from_utf8_lossy(&output.stderr));
        assert!(errors[0].lines().next().unwrap().contains(expected), "{}", errors[0]);
        assert!(said.concat().contains(&format!("{name}.rs:{line}:")), "{}", said.concat());
    }
}
