//! Pins: each has one name, and whatever names one means one that is there.

use std::collections::HashSet;

use super::value::find;
use super::{Resolver, prose, text};
use crate::diagnostic::{Fault, suggest};
use crate::limits;
use crate::model::{ChipPackage, Pins};
use crate::syntax::spec;

/// The pins that `label` stands for: itself, or a run such as `CA0 to CA19`.
pub fn run(label: &str) -> Result<Vec<String>, Fault> {
    let Some((first, last)) = label.split_once(" to ") else { return Ok(vec![label.to_owned()]) };
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = |name: &str| name.strip_prefix(stem)?.parse::<u16>().ok();
    let ends = number(first).zip(number(last));
    let Some((first, last)) = ends.filter(|(a, b)| usize::from(a.abs_diff(*b)) < limits::PINS)
    else {
        let help = format!(
            "write it like `ROW0 to ROW27`, with at most {} pins; put names without numbers in a list",
            limits::PINS
        );
        return Err(Fault::new(format!("`{label}` is not a run of pins"), help));
    };
    let number = |count| if first <= last { first + count } else { first - count };
    Ok((0..=first.abs_diff(last)).map(|count| format!("{stem}{}", number(count))).collect())
}

impl Resolver<'_> {
    pub(super) fn pinout(&mut self, written: &spec::Pinout) {
        self.model.pinout.prose = prose(written, self.faults);
        let mut seen = HashSet::new();
        for (key, pin) in written.pins.iter() {
            let Some((label, names)) = self.run_of_pins(key) else { continue };
            if let Some(twice) = names.iter().find(|name| !seen.insert(name.to_string())) {
                let help = "list it once, with the `parts` that have it";
                self.faults.report(key.place(), format!("there are two pins `{twice}`"), help);
            }
            if seen.len() > limits::PINS {
                let help = format!("keep to {}", limits::PINS);
                return self.faults.report(key.place(), "too many pins", help);
            }
            let parts = pin.0.parts.iter().filter_map(|part| {
                let found = find(part.text(), "part", self.model.parts.iter().map(|it| &it.name));
                found.map_err(|fault| self.faults.add(part.place(), fault)).ok()
            });
            let parts = parts.collect();
            let (doc, connect) = (text(&pin.0.doc, self.faults), text(&pin.0.connect, self.faults));
            self.model.pinout.pins.push(Pins { label, names, doc, connect, parts });
        }
        if self.is_too_long("packages", written.packages.iter().map(|(key, _)| key.place())) {
            return;
        }
        for (key, package) in written.packages.iter() {
            let package = key.read(self.faults).zip(self.pins_named(&package.lacks));
            self.model
                .pinout
                .packages
                .extend(package.map(|(name, lacks)| ChipPackage { name, lacks }));
        }
    }

    fn run_of_pins(&mut self, key: &spec::Text) -> Option<(String, Vec<String>)> {
        let label = key.read(self.faults)?;
        let names = run(&label).map_err(|fault| self.faults.add(key.place(), fault)).ok()?;
        Some((label, names))
    }

    /// Pins of the `pinout`, each once. `None` after a fault.
    pub(super) fn pins_named(&mut self, written: &[spec::Text]) -> Option<Vec<String>> {
        let mut all = Vec::new();
        for key in written {
            for name in self.run_of_pins(key)?.1 {
                let known = self.model.pinout.pins.iter().flat_map(|pins| &pins.names);
                let fault = if all.contains(&name) {
                    Fault::new(format!("the pin `{name}` comes twice"), "list it once")
                } else if !known.clone().any(|known| *known == name) {
                    let help = suggest(&name, known.map(String::as_str));
                    Fault::new(format!("`pinout` has no pin `{name}`"), help)
                } else {
                    all.push(name);
                    continue;
                };
                self.faults.add(key.place(), fault);
                return None;
            }
        }
        Some(all)
    }
}
