//! The tables of pins and packages.

use super::markup::{blocks, bullets, citation, doc, remarks, table};
use crate::emit::text;
use crate::model::{ChipPackage, Model, Pins};

pub fn section(model: &Model) -> String {
    let pinout = &model.pinout;
    let pins = pinout.pins.iter().map(|pins| [label(pins), parts(model, pins), cell(&pins.doc)]);
    let packages = pinout.packages.iter().map(|it| [text::markdown(&it.name), lacking(it)]);
    blocks([
        doc(&pinout.prose),
        citation(&pinout.prose).unwrap_or_default(),
        table(["Pin", "Only on", "What it is"], pins),
        table(["Package", "Pins"], packages),
        bullets(remarks(&pinout.prose)),
    ])
}

/// What to connect each pin to, where the spec says.
pub fn wiring(model: &Model) -> String {
    let wired = model.pinout.pins.iter().filter(|pins| pins.connect.is_some());
    let rows = wired.map(|pins| [label(pins), parts(model, pins), cell(&pins.connect)]);
    table(["Pin", "Only on", "Connect it to"], rows)
}

fn label(pins: &Pins) -> String {
    text::markdown(&pins.label)
}

fn cell(text: &Option<String>) -> String {
    text::markdown(text.as_deref().unwrap_or_default())
}

fn parts(model: &Model, pins: &Pins) -> String {
    pins.parts.iter().map(|&id| model.parts[id].name.upper.as_str()).collect::<Vec<_>>().join(", ")
}

fn lacking(package: &ChipPackage) -> String {
    match &package.lacks[..] {
        [] => "All".to_owned(),
        lacks => format!("All but {}", runs(lacks)),
    }
}

/// As in `CA1 to CA8, CA10`.
pub fn runs(pins: &[String]) -> String {
    let split = |pin: &String| {
        let stem = pin.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((stem.to_owned(), pin[stem.len()..].parse::<u32>().ok()?))
    };
    let follows = |one: &String, next: &String| {
        split(one)
            .zip(split(next))
            .is_some_and(|(a, b)| a.0 == b.0 && b.1.checked_sub(a.1) == Some(1))
    };
    let run = |run: &[String]| match run {
        [first, _, .., last] => format!("{first} to {last}"),
        _ => run.join(", "),
    };
    text::markdown(&pins.chunk_by(follows).map(run).collect::<Vec<_>>().join(", "))
}
