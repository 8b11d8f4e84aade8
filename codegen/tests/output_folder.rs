//! What `gen` and `new` do to a folder, and what they leave alone.

use std::fs;
use std::path::Path;
use std::time::SystemTime;

use crate::{DEMO, expect, folder_with_demo, regsmith};

const GEN: &str = "gen demo.yaml --out out";

fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn output_does_not_depend_on_the_folder_and_is_not_rewritten() {
    let folder = folder_with_demo();
    expect(0, &mut regsmith(&folder, GEN));
    let header = folder.path().join("out/c/demo.h");
    fs::File::options()
        .write(true)
        .open(&header)
        .unwrap()
        .set_modified(SystemTime::UNIX_EPOCH)
        .unwrap();

    let mut from_elsewhere = regsmith(".", "gen tests/specs/demo.yaml --out");
    let (said, _) = expect(0, from_elsewhere.arg(folder.path().join("out")));
    assert!(said.ends_with(": 0 files written\n"), "{said}");
    assert_eq!(header.metadata().unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);
}

#[test]
fn check_names_stale_missing_and_stray_files_and_writes_nothing() {
    let folder = folder_with_demo();
    let out = folder.path().join("out");
    expect(0, &mut regsmith(&folder, GEN));
    expect(0, regsmith(&folder, GEN).arg("--check"));
    fs::write(out.join("c/demo.h"), "edited").unwrap();
    fs::remove_file(out.join("docs/demo.md")).unwrap();
    fs::write(out.join("c/mine.c"), "").unwrap();

    let (_, report) = expect(1, regsmith(&folder, GEN).arg("--check"));
    for drift in ["demo.h is stale", "demo.md is missing", "mine.c is stray"] {
        assert!(report.contains(drift), "{report}");
    }
    assert_eq!(fs::read_to_string(out.join("c/demo.h")).unwrap(), "edited");
    assert!(!out.join("docs/demo.md").exists());
}

#[test]
fn only_its_own_stale_files_are_removed() {
    let folder = folder_with_demo();
    let out = folder.path().join("out");
    expect(0, &mut regsmith(&folder, GEN));
    fs::write(out.join("c/mine.c"), "int main;").unwrap();
    fs::copy(out.join("c/demo.h"), out.join("c/my_copy.h")).unwrap();

    fs::write(folder.path().join("demo.yaml"), DEMO.replace("name: demo", "name: renamed"))
        .unwrap();
    let (said, _) = expect(0, regsmith(&folder, GEN).args(["--only", "c,rust"]));
    assert!(said.contains("\nremoved "), "{said}");
    assert_eq!(
        names_in(&out.join("c")),
        ["mine.c", "my_copy.h", "renamed.h", "renamed_driver.c", "renamed_driver.h"]
    );
    assert_eq!(names_in(&out.join("rust")), ["renamed"]);
    assert!(out.join("docs/demo.md").exists());
}

#[test]
fn a_file_of_the_users_is_never_overwritten() {
    let folder = folder_with_demo();
    let out = folder.path().join("out");
    fs::create_dir_all(out.join("docs")).unwrap();
    fs::write(out.join("docs/README.md"), "mine").unwrap();
    let (_, report) = expect(1, &mut regsmith(&folder, GEN));
    assert!(report.contains("README.md was not made by regsmith"), "{report}");
    assert_eq!(fs::read_to_string(out.join("docs/README.md")).unwrap(), "mine");
    assert_eq!(names_in(&out), ["docs"]);
}

#[test]
fn a_folder_that_cannot_be_made_is_named() {
    let (_, report) =
        expect(1, &mut regsmith(folder_with_demo().path(), "gen demo.yaml --out demo.yaml/out"));
    assert!(report.starts_with("error: cannot create demo.yaml/out"), "{report}");
}

/// A limit on the size of files stands in for a full disk.
#[cfg(unix)]
#[test]
fn a_write_that_fails_halfway_leaves_the_old_file() {
    let folder = folder_with_demo();
    expect(0, regsmith(&folder, GEN).arg("--only=c"));
    let c = folder.path().join("out/c");
    let before = (names_in(&c), fs::read(c.join("demo.h")).unwrap());

    fs::write(folder.path().join("demo.yaml"), DEMO.replace("0x4A", "0x4B")).unwrap();
    let mut limited = std::process::Command::new("sh");
    limited.args([
        "-c",
        &format!("trap '' XFSZ; ulimit -f 1; exec \"$0\" {GEN} --only=c"),
        env!("CARGO_BIN_EXE_regsmith"),
    ]);
    let (_, report) = expect(1, limited.current_dir(&folder));
    assert!(report.starts_with("error: cannot write out/c/demo"), "{report}");
    assert_eq!((names_in(&c), fs::read(c.join("demo.h")).unwrap()), before);
}

#[test]
fn new_writes_a_spec_that_generates_and_keeps_an_existing_one() {
    let folder = folder_with_demo();
    expect(0, &mut regsmith(&folder, "new my-sensor"));
    expect(0, &mut regsmith(&folder, "gen my-sensor.yaml --out out"));
    assert_eq!(names_in(&folder.path().join("out/rust")), ["my_sensor"]);

    for name in ["demo", "../escape", "core", "7seg"] {
        expect(1, &mut regsmith(&folder, &format!("new {name}")));
    }
    assert_eq!(names_in(folder.path()), ["demo.yaml", "my-sensor.yaml", "out"]);
    assert_eq!(fs::read_to_string(folder.path().join("demo.yaml")).unwrap(), DEMO);
}
