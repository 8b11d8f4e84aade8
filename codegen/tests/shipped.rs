//! The shipped specs and boards, by name and far from the repository.

use std::fs;

use regsmith::{Device, Output};

use crate::{DEMO, expect, regsmith};

#[test]
fn the_list_has_each_file_under_its_own_name() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("tmp117.yaml"), DEMO).unwrap();
    let (list, _) = expect(0, &mut regsmith(&folder, "list"));
    let mut listed: Vec<_> = list.lines().map(|line| line.split(' ').next().unwrap()).collect();
    let files = ["", "catalog", "boards"].map(|it| fs::read_dir(format!("../spec/{it}")).unwrap());
    let files = files.into_iter().flatten().map(|entry| entry.unwrap().path());
    let files = files.filter(|path| path.extension().is_some_and(|it| it == "yaml"));
    let mut names: Vec<_> = files.map(|it| Device::load(it).unwrap().name().to_owned()).collect();
    listed.sort_unstable();
    names.sort_unstable();
    assert_eq!(listed, names);
    assert!(listed.windows(2).all(|pair| pair[0] != pair[1]), "{list}");
    assert!(list.contains("TMP117") && list.contains("  board  Pimoroni's"), "{list}");
}

#[test]
fn a_name_gives_what_its_file_gives() {
    let files = |spec: &str| {
        let generated = regsmith::generate(&[Device::load(spec).unwrap()], &[Output::C]).unwrap();
        generated.files().map(|(path, text)| format!("{path}\n{text}")).collect::<String>()
    };
    assert!(files("HT16D31") == files("../spec/ht16d31.yaml"));
    assert_eq!(Device::load("unicorn_hat_mini").unwrap().chips()[1].name(), "ht16d35");
}

#[test]
fn a_file_of_that_name_comes_first_but_a_folder_does_not() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("trace"), "").unwrap();
    fs::write(path("user.yaml"), "include: tmp117\n").unwrap();
    let decoded = |spec: &str| expect(0, regsmith(&folder, "decode").args([spec, "trace"])).0;
    let is_for = |chip: &str| {
        ["tmp117", "TMP117", "user.yaml"]
            .iter()
            .all(|spec| decoded(spec).contains(&format!("for {chip},")))
    };
    fs::create_dir(path("tmp117")).unwrap();
    assert!(is_for("tmp117"));
    fs::write(path("tmp117.yaml"), "include: tmp117\nname: extended\n").unwrap();
    assert!(is_for("extended"));
    fs::remove_dir(path("tmp117")).unwrap();
    fs::write(path("tmp117"), DEMO).unwrap();
    assert!(is_for("demo"));
}

#[test]
fn a_shipped_file_includes_no_file_of_the_user() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("common")).unwrap();
    for file in ["ht16d35.yaml", "common/ht16d3x.yaml"] {
        fs::write(folder.path().join(file), "not: [a spec").unwrap();
    }
    expect(0, &mut regsmith(&folder, "check unicorn_hat_mini ht16d33"));
}

#[test]
fn a_name_that_is_nearly_right_gets_advice() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("user.yaml"), "include: tmp171\n").unwrap();
    for (spec, advice) in [
        ("ht16d35a", "did you mean `ht16d35`?"),
        ("spec/ht16d35.yaml", "write just `ht16d35`"),
        ("thermometer", "`regsmith list` has their names"),
        ("user.yaml", "did you mean `tmp117`?"),
    ] {
        let (_, report) = expect(1, regsmith(&folder, "check").arg(spec));
        assert!(report.contains(advice), "{report}");
    }
}

#[test]
fn a_file_of_ones_own_needs_no_ending() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("own.yaml"), regsmith::starter_spec("own").unwrap()).unwrap();
    assert_eq!(regsmith::Device::load(folder.path().join("own")).unwrap().name(), "own");
}
