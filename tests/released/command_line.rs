//! A user's scripts around the `regsmith` command.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

use super::released_library::frozen;

/// Expects an exit status, and gives the standard output. `@` stands for this folder.
#[track_caller]
fn regsmith(folder: impl AsRef<Path>, arguments: &str, status: i32) -> String {
    let argument = |word: &str| word.strip_prefix('@').map_or(word.into(), frozen);
    let output = Command::new(env!("CARGO_BIN_EXE_regsmith"))
        .args(arguments.split_whitespace().map(argument))
        .stdin(fs::File::open(frozen("traces/ht16d35.trace")).unwrap())
        .current_dir(folder)
        .output()
        .unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{arguments}\n{said}");
    assert!(status == 0 || !said.is_empty(), "{arguments} failed without a word");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn new_check_and_gen() {
    let folder = tempfile::tempdir().unwrap();
    let has = |path: &str| folder.path().join(path).exists();
    regsmith(&folder, "new lamp", 0);
    regsmith(&folder, "new lamp", 1);
    regsmith(&folder, "check lamp.yaml @specs/awkward.yaml @specs/ht16d31.yaml", 0);
    regsmith(&folder, "check missing.yaml", 1);

    regsmith(&folder, "gen lamp.yaml --out out --check", 1);
    assert!(!has("out"));
    regsmith(&folder, "gen lamp.yaml --out out --only rust,c", 0);
    assert!(has("out/rust/lamp/Cargo.toml") && has("out/c/lamp.h") && !has("out/docs"));
    regsmith(&folder, "gen lamp.yaml --out out --only docs", 0);
    regsmith(&folder, "gen lamp.yaml --out out --check", 0);
    regsmith(&folder, "gen lamp.yaml @specs/fan.yaml --out out --check", 1);
}

#[test]
fn decode() {
    let folder = tempfile::tempdir().unwrap();
    let json = |arguments| serde_json::from_str::<Value>(&regsmith(&folder, arguments, 0)).unwrap();
    let text = regsmith(&folder, "decode @specs/ht16d35.yaml @traces/ht16d35.trace --svg a.svg", 0);
    assert!(text.contains("system_control") && !text.contains('\x1B'));
    assert!(fs::read_to_string(folder.path().join("a.svg")).unwrap().contains("<svg"));
    assert_eq!(json("decode @specs/ht16d35.yaml - --json")["mode"], "binary");
    assert_eq!(json("decode @specs/ht16d35.yaml - --json --address 69")["address"], 0x69);
    let chain = json("decode @specs/max7219.yaml @traces/max7219.trace --json --chain 2 --chip 1");
    assert_eq!(chain["transfers"], 2);
    regsmith(&folder, "decode @specs/ht16d35.yaml missing.trace", 1);
    regsmith(&folder, "decode @specs/ht16d35.yaml - --chain 2", 1);
}

#[test]
fn schema_help_and_wrong_usage() {
    assert_eq!(regsmith(".", "schema", 0), regsmith::schema());
    assert!(regsmith(".", "--version", 0).starts_with("regsmith "));
    assert!(regsmith(".", "--help", 0).contains("decode"));
    for wrong in ["", "frobnicate", "check", "gen a.yaml", "decode a.yaml - --address 80"] {
        regsmith(".", wrong, 2);
    }
}
