//! Each file in `faults/` is refused, with all its faults in one run.

use std::fs;

use crate::{expect, folder_with_demo, regsmith};

#[test]
fn faults() {
    insta::glob!("faults/*.yaml", |path| {
        let name = path.file_name().unwrap().to_str().unwrap();
        let (stdout, report) = expect(1, &mut regsmith("tests/faults", &format!("check {name}")));
        assert_eq!(stdout, "");
        let count =
            |part: &str| report.lines().filter(|line| line.trim_start().starts_with(part)).count();
        assert_eq!(
            [count(&format!("--> {name}:")), count("= help:")],
            [count("error:"); 2],
            "{report}"
        );
        insta::assert_snapshot!(report);
    });
}

#[test]
fn one_faulty_spec_stops_all_writing() {
    let folder = folder_with_demo();
    fs::write(folder.path().join("bad.yaml"), "format: 1\nname: bad\n").unwrap();
    let (_, report) =
        expect(1, &mut regsmith(&folder, "gen demo.yaml bad.yaml lost.yaml --out out"));
    assert!(
        report.contains("bad.yaml:1:1") && report.contains("cannot read lost.yaml"),
        "{report}"
    );
    assert!(!folder.path().join("out").exists());
}

#[test]
fn two_specs_cannot_have_one_name() {
    let folder = folder_with_demo();
    fs::write(folder.path().join("twin.yaml"), crate::DEMO).unwrap();
    let (_, report) = expect(1, &mut regsmith(&folder, "gen demo.yaml twin.yaml --out out"));
    assert!(report.contains("demo.yaml and twin.yaml"), "{report}");
}

#[test]
fn wrong_usage_has_status_2() {
    for arguments in
        ["", "gen demo.yaml", "gen demo.yaml --out x --only go", "check", "decode a b --address D0"]
    {
        assert_ne!(expect(2, &mut regsmith(".", arguments)).1, "");
    }
}
