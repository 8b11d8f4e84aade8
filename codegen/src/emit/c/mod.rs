//! The C output: a register header that stands alone, and a driver beside it.

mod bits;
mod commands;
mod driver;
mod header;
mod payload;
mod scale;
mod sequence;
mod syntax;
mod tables;

use super::File;
use super::template::{Templates, include_templates};
use crate::model::{Model, Name};
use crate::runtime;

pub fn files(model: &Model) -> Vec<File> {
    let templates = include_templates!("c": "header.h" "payload.h" "driver.h" "driver.c");
    let c = Writer {
        model,
        templates: Templates::new(templates.map(|(name, text)| (name, prefixed(model, text)))),
    };
    let driver = driver::view(&c);
    let file = |ending: &str, body: String| File::new(format!("c/{}{ending}", model.name), &body);
    let licence = syntax::comment(&[super::LICENCE], "");
    vec![
        file(".h", header::render(&c)),
        file("_driver.h", c.templates.render("driver.h", &driver)),
        file(
            "_driver.c",
            format!("{}\n\n{licence}", c.templates.render("driver.c", &driver).trim_end()),
        ),
    ]
}

/// Gives our own C text the device's prefix. A spec's text never comes through here.
fn prefixed(model: &Model, text: &str) -> String {
    let lower =
        text.split("chip_").map(|part| part.replace("CHIP_", &format!("{}_", model.name.upper)));
    lower.collect::<Vec<_>>().join(&format!("{}_", model.name.snake))
}

struct Writer<'a> {
    model: &'a Model,
    templates: Templates,
}

impl Writer<'_> {
    /// The stem of an item's types and functions.
    fn lower(&self, name: &Name) -> String {
        [&self.model.name.snake, "_", &name.snake].concat()
    }

    /// The stem of an item's macros.
    fn upper(&self, name: &Name) -> String {
        self.constant(&name.upper)
    }

    fn constant(&self, name: &str) -> String {
        [&self.model.name.upper, "_", name].concat()
    }

    fn runtime(&self, names: &[&str]) -> String {
        let texts: Vec<_> =
            names.iter().map(|name| runtime::text(runtime::C, name).trim_end()).collect();
        prefixed(self.model, &texts.join("\n\n"))
    }

    /// The statement that fails a call with `error` if `condition` holds.
    fn refuse(&self, condition: &str, error: &str) -> [String; 3] {
        [
            format!("if ({condition}) {{"),
            format!("    return {};", self.constant(error)),
            "}".to_owned(),
        ]
    }
}
