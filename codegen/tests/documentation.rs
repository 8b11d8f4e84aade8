//! The schema and the pages that describe the tool agree with it.

use std::fs;

use regsmith::Device;

use crate::{expect, regsmith};

pub fn is_valid(spec: &str) -> bool {
    let schema = serde_json::from_str(&regsmith::schema()).unwrap();
    let mut yaml: serde_yaml::Value = serde_yaml::from_str(spec).unwrap();
    yaml.apply_merge().unwrap();
    let instance = serde_json::to_value(yaml).unwrap();
    let validator = jsonschema::validator_for(&schema).unwrap();
    validator
        .iter_errors(&instance)
        .map(|error| println!("{}: {error}", error.instance_path))
        .count()
        == 0
}

/// The text of each fenced block in a language.
pub fn blocks(page: &str, language: &str) -> Vec<String> {
    let page = fs::read_to_string(format!("../{page}")).unwrap();
    let opening = format!("```{language}\n");
    page.split(&opening).skip(1).map(|rest| rest.split("```").next().unwrap().to_owned()).collect()
}

#[test]
fn the_schema_accepts_every_shipped_spec() {
    let families = ["ht16d31", "ht16d33", "ht16d35", "ht16d595"].map(|name| format!("spec/{name}"));
    for entry in fs::read_dir("../spec/catalog").unwrap() {
        let path = entry.unwrap().path();
        assert!(is_valid(&fs::read_to_string(&path).unwrap()), "{}", path.display());
    }
    let parts = ["commands", "memories", "sequences", "effects", "rules", "simulation"];
    let parts =
        ["common/ht16d3x", "ht16d35"].map(|of| parts.map(|part| format!("spec/{of}/{part}")));
    for path in families
        .iter()
        .chain(parts.as_flattened())
        .map(String::as_str)
        .chain(["spec/common/ht16d3x", "codegen/templates/starter"])
    {
        assert!(is_valid(&fs::read_to_string(format!("../{path}.yaml")).unwrap()), "{path}");
    }
}

#[test]
fn the_schema_refuses_a_misspelt_key_or_choice() {
    assert!(is_valid(crate::DEMO));
    assert!(!is_valid(&crate::DEMO.replace("signed:", "singed:")));
    assert!(!is_valid(&crate::DEMO.replace("size: 2", "byte_order: middle")));
}

#[test]
fn the_examples_of_the_reference_are_specs() {
    let pages = [
        "README.md",
        "docs/spec-reference.md",
        "docs/spec-registers.md",
        "docs/spec-steps.md",
        "docs/displays.md",
    ];
    for example in pages.into_iter().flat_map(|page| blocks(page, "yaml")) {
        let usual = [("format:", " 1"), ("name:", " demo"), ("parts:", " { demo: { i2c: {} } }")];
        let lacking =
            usual.iter().filter(|(key, _)| !example.lines().any(|line| line.starts_with(key)));
        let spec: String = lacking
            .map(|(key, value)| format!("{key}{value}\n"))
            .chain([example.clone()])
            .collect();
        let device = Device::parse("example.yaml", &spec).unwrap_or_else(|error| panic!("{error}"));
        assert!(device.warnings().is_empty() && is_valid(&spec), "{spec}");
    }
}

#[test]
fn the_readme_shows_what_decode_prints() {
    let shown = blocks("README.md", "console").remove(0);
    let (command, output) = shown.split_once('\n').unwrap();
    let arguments = command.strip_prefix("$ regsmith ").unwrap();
    let (printed, _) = expect(0, &mut regsmith("..", arguments));
    let panel: String = printed.split_inclusive('\n').filter(|it| it.starts_with(". ")).collect();
    assert_eq!(printed.replace(&panel, "…\n"), output);
}

#[test]
fn the_decode_guide_shows_what_it_prints() {
    for shown in blocks("docs/decode.md", "console") {
        let (command, output) = shown.split_once('\n').unwrap();
        let arguments = command.strip_prefix("$ regsmith ").unwrap();
        let (printed, _) = expect(0, &mut regsmith("..", arguments.trim_end_matches("| tail -1")));
        let last = printed.lines().last().unwrap().to_owned() + "\n";
        assert_eq!(if command.ends_with("| tail -1") { last } else { printed }, output);
    }
}

#[test]
fn the_decode_guide_shows_traces() {
    // The first block is a board's face.
    let counts = blocks("docs/decode.md", "text").into_iter().skip(1).map(|trace| {
        let decoded = crate::decode::json_of(crate::decode::demo(), &trace);
        ["transfers", "other_transfers"].map(|key| decoded[key].as_u64().unwrap()).iter().sum()
    });
    assert_eq!(counts.collect::<Vec<u64>>(), [3, 8]);
}

/// The anchor that GitHub gives a heading.
fn anchor(heading: &str) -> String {
    let is_kept = |sign: &char| sign.is_alphanumeric() || " -_".contains(*sign);
    let kept: String = heading.trim_start_matches('#').trim().chars().filter(is_kept).collect();
    kept.to_lowercase().replace(' ', "-")
}

#[test]
fn each_link_of_the_manual_leads_somewhere() {
    let guides = fs::read_dir("../docs").unwrap().map(|entry| entry.unwrap().path());
    let guides = guides.filter(|path| path.extension().is_some_and(|it| it == "md"));
    for page in guides.chain(["../README.md".into()]) {
        let text = fs::read_to_string(&page).unwrap();
        let links = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, place) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_place = || {
                let text = fs::read_to_string(&target).unwrap();
                text.lines().any(|line| line.starts_with('#') && anchor(line) == place)
            };
            assert!(
                target.exists() && (place.is_empty() || has_place()),
                "{}: {link}",
                page.display()
            );
        }
    }
}
