//! The C output: a register header that stands alone, and a driver beside it.

mod bits;
pub mod board;
mod call;
mod commands;
mod config;
mod defined;
mod display;
mod driver;
mod enums;
mod example;
mod formula;
mod function;
mod header;
mod modify;
mod payload;
mod poll;
pub mod project;
mod reads;
mod scale;
mod slots;
mod state;
mod syntax;
mod transfer;
mod words;

use std::collections::BTreeMap;

use super::template::{Templates, include_templates};
use super::{File, regions};
use crate::model::{Model, Name};
use crate::names::{self, Renames};
use crate::plan::Plan;
use crate::runtime;

pub fn files(model: &Model, plan: &Plan) -> Vec<File> {
    let c = Writer::new(model, plan);
    let [driver_header, driver_source] = driver::render(&c, display::driver::layer(&c));
    let file = |ending: &str, body: String| File::new(format!("c/{}{ending}", model.name), &body);
    let licence = syntax::comment(&[super::LICENCE], "");
    vec![
        file(".h", header::render(&c, display::header::layer(&c))),
        file("_driver.h", driver_header),
        file("_driver.c", format!("{}\n\n{licence}", driver_source.trim_end())),
    ]
}

/// Gives our own C text the device's prefix. A spec's text never comes through here.
fn prefixed(model: &Model, text: &str) -> String {
    with_prefix(text, "chip_", &model.name)
}

/// Replaces a prefix, in small letters and in capitals, by that of `name`.
fn with_prefix(text: &str, prefix: &str, name: &Name) -> String {
    let (capitals, upper) = (prefix.to_uppercase(), format!("{}_", name.upper));
    let parts = text.split(prefix).map(|part| part.replace(&capitals, &upper));
    parts.collect::<Vec<_>>().join(&format!("{name}_"))
}

pub struct Writer<'a> {
    model: &'a Model,
    plan: &'a Plan,
    renames: Renames,
    /// The stem of each enum that has a type.
    enum_types: BTreeMap<usize, String>,
    slots: slots::Slots,
    templates: Templates,
}

impl<'a> Writer<'a> {
    pub fn new(model: &'a Model, plan: &'a Plan) -> Self {
        let core = include_templates!("c": "bind.c" "bind.h" "driver.c" "driver.h" "header.h" "payload.h" "start.c");
        let display = include_templates!("c/display": "grids.h" "modes.c" "modes.h" "neutral.c" "panel.c" "panel.h" "steps.c" "tables.c" "timing.h" "types.h");
        let renames = names::c::renames(model);
        let own = |(name, text)| (name, renames.apply(&prefixed(model, text)).into_owned());
        let templates = Templates::new(core.into_iter().chain(display).map(own));
        let (enum_types, slots) = (names::c::enum_types(model), Default::default());
        let writer = Self { model, plan, renames, enum_types, slots, templates };
        Self { slots: writer.find_slots(), ..writer }
    }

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

    /// A name of ours that is made of one of the spec's.
    fn named(&self, start: &str, name: &Name) -> String {
        self.renames.apply(&format!("{}_{start}_{name}", self.model.name)).into_owned()
    }

    /// Our own C text, as this device spells it.
    fn own(&self, text: &str) -> String {
        self.renames.apply(&prefixed(self.model, text)).into_owned()
    }

    fn runtime(&self, file: &str) -> String {
        self.own(regions::needed(runtime::text(&format!("c/{file}")), self.plan).trim_end())
    }
}
