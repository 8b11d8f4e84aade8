//! The names that a program can use, with their declarations.
//!
//! They are read from the outputs, as only the emitters know them all.

mod c;
mod python;
mod rust;

use std::collections::{BTreeMap, BTreeSet};

use crate::emit::python::project::SIMULATOR;
use crate::{Device, Error, Output, generate};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Language {
    Rust,
    C,
    Python,
}

#[derive(Default)]
pub struct Symbol {
    /// Without the names of parameters. A Rust method can have one for each kind of driver.
    pub declarations: BTreeSet<String>,
    /// The enum or the trait whose users have to name all its members, and so this one.
    pub required_by: Option<String>,
}

#[derive(Default)]
pub struct Interface(pub BTreeMap<(Language, String), Symbol>);

impl Interface {
    /// That of a board leaves out the Rust and C drivers of its chips.
    pub fn of(device: &Device) -> Result<Self, Error> {
        let generated =
            generate(std::slice::from_ref(device), &[Output::Rust, Output::C, Output::Python])?;
        let (name, mut interface) = (device.name(), Self::default());
        let headers = [format!("c/{name}.h"), format!("c/{name}_driver.h")];
        for (_, text) in generated.files().filter(|file| headers.iter().any(|it| it == file.0)) {
            c::read(text, &mut interface);
        }
        let is_module = |path: &str| path.ends_with(".py") && path != SIMULATOR;
        for (_, text) in generated.files().filter(|file| is_module(file.0)) {
            python::read(text, &mut interface);
        }
        let (sources, chips) = (format!("rust/{name}/src/"), device.chips());
        let modules = generated.files().filter_map(|(path, text)| {
            let module = path.strip_prefix(&sources)?.strip_suffix(".rs")?;
            let top = module.split('/').next()?;
            // The async driver has the same calls.
            let is_left_out = top == "asynch" || chips.iter().any(|chip| chip.name() == top);
            (!is_left_out).then_some((module, text))
        });
        rust::read(modules, &mut interface);
        Ok(interface)
    }

    fn add(&mut self, language: Language, name: String, declaration: &str) -> &mut Symbol {
        let symbol = self.0.entry((language, name)).or_default();
        symbol.declarations.insert(declaration.split_whitespace().collect::<Vec<_>>().join(" "));
        symbol
    }
}
