//! The lists repeat what the runtime and the emitters define. These hold the two together.

use std::collections::BTreeSet;

use regsmith::{Device, Output, generate, names};
use regsmith_spec::names::{c, rust};

/// Between them, these have every feature of the runtime.
fn devices() -> Vec<Device> {
    let files = ["../spec", "../spec/catalog", "../tests/specs", "../tests/panels"]
        .into_iter()
        .flat_map(|folder| std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()));
    let specs = files.filter(|path| path.extension().is_some_and(|ending| ending == "yaml"));
    Device::load_all(specs).unwrap()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The words that follow one of `keywords`, outside comments.
fn defined<'a>(text: &'a str, keywords: &[&str]) -> Vec<&'a str> {
    let lines = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    let code: Vec<_> = lines.flat_map(words).collect();
    code.windows(2).filter(|pair| keywords.contains(&pair[0])).map(|pair| pair[1]).collect()
}

#[test]
fn every_rust_method_and_root_type_is_declared() {
    let lists = [
        rust::RESERVED_TYPES,
        names::rust::RENAMABLE_TYPES,
        rust::RESERVED_METHODS,
        names::rust::RENAMABLE_METHODS,
    ];
    let mut undeclared = BTreeSet::new();
    for device in devices() {
        let model = device.model();
        let mut known: BTreeSet<_> = lists.into_iter().flat_map(words).collect();
        // A method of the trait `Drop`, which the driver does not have.
        known.insert("drop");
        known.extend(rust::root_types(model).map(|name| name.pascal.as_str()));
        let sequences = model.sequences.iter().map(|sequence| sequence.name.clone());
        let calls: Vec<_> =
            sequences.chain(model.cascade_names()).map(|name| name.rust()).collect();
        known.extend(calls.iter().map(String::as_str));
        let generated = generate(std::slice::from_ref(&device), &[Output::Rust]).unwrap();
        for (path, text) in generated.files() {
            let exports = text.split(';').filter_map(|item| item.split_once("pub use self::"));
            let exports = exports.flat_map(|(_, names)| words(names));
            let is_type = |word: &&str| word.starts_with(char::is_uppercase) && !word.contains('_');
            let names = match path {
                // These methods are those of a bus, which has no sequences.
                _ if path.ends_with("/paced_bus.rs") => Vec::new(),
                _ if path.contains("/blocking/") => defined(text, &["fn"]),
                _ if path.ends_with("/lib.rs") || path.ends_with("/blocking.rs") => {
                    exports.filter(is_type).collect()
                }
                _ => Vec::new(),
            };
            undeclared
                .extend(names.into_iter().filter(|name| !known.contains(name)).map(String::from));
        }
    }
    assert_eq!(undeclared, BTreeSet::new());
}

#[test]
fn every_c_identifier_is_declared() {
    let mut undeclared = BTreeSet::new();
    for device in devices() {
        let model = device.model();
        let mut known: BTreeSet<_> = [c::of_spec(model), c::renamable_of_spec(model)]
            .concat()
            .into_iter()
            .map(|(name, _)| name)
            .collect();
        known.extend(
            [c::RESERVED, c::RENAMABLE, "driver"].into_iter().flat_map(words).map(String::from),
        );
        let stems = names::c::enum_types(model).into_values();
        known.extend(stems.flat_map(|stem| [format!("{stem}_t"), format!("{stem}_codes")]));
        let prefixes = [format!("{}_", model.name.snake), format!("{}_", model.name.upper)];
        let ours = |word: &str| {
            Some(prefixes.iter().find_map(|prefix| word.strip_prefix(prefix))?.to_owned())
        };
        for (_, text) in generate(std::slice::from_ref(&device), &[Output::C]).unwrap().files() {
            // Comments name a set of values by their common start.
            let code = text.lines().filter(|line| !line.starts_with(" * "));
            let names = code.flat_map(words).filter_map(ours).filter(|name| !name.ends_with('_'));
            undeclared.extend(names.filter(|name| !known.contains(name)));
            let statics = text
                .lines()
                .filter_map(|line| line.strip_prefix("static ")?.split_once(['(', '[', '=', ';']));
            let statics = statics.filter_map(|(start, _)| words(start).last());
            let is_undeclared = |name: &&str| {
                !["cleanup_", "compute_", "transmit_", "guarded_", "regsmith_"]
                    .iter()
                    .chain(&names::c::NUMBER_TYPES)
                    .any(|start| name.starts_with(start))
                    && name.contains('_')
                    && ours(name).is_none()
                    && !words(names::c::RENAMABLE_STATICS).any(|ours| ours == *name)
            };
            undeclared.extend(statics.filter(is_undeclared).map(String::from));
        }
    }
    assert_eq!(undeclared, BTreeSet::new());
}
