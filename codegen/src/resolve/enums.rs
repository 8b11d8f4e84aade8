//! Named values. No two values of an enum match the same bits, and all fit their field.

use std::collections::HashMap;

use heck::ToSnakeCase;

use super::{Resolver, text};
use crate::diagnostic::{Fault, Faults, Span, suggest};
use crate::model::{Enum, Name, Pattern, Value};
use crate::syntax::{Map, Short, spec};

type Values = Map<Name, Short<spec::Value>>;
type Places = Vec<(Pattern, Span)>;

/// An entry of `enums`. It takes its width from the first field that uses it.
pub struct Shared {
    id: usize,
    places: Places,
    first_use: Option<Span>,
}

impl Resolver<'_> {
    pub(super) fn shared_enums(&mut self, written: &Map<Name, spec::Enum>) {
        for (key, shared) in written.iter() {
            let Some(name) = key.name(self.faults) else { continue };
            let (values, places) = values(&shared.values, key.place(), self.faults);
            let id = self.model.enums.len();
            self.shared_enums.insert(name.snake.clone(), Shared { id, places, first_use: None });
            let doc = text(&shared.doc, self.faults);
            let is_open = shared.open.is_set(self.faults);
            self.model.enums.push(Enum { name, doc, width: 0, values, is_open, owner: None });
        }
    }

    pub(super) fn use_shared_enum(&mut self, key: &spec::Text, width: u32) -> Option<usize> {
        let name = key.read(self.faults)?;
        let Some(shared) = self.shared_enums.get_mut(&name.to_snake_case()) else {
            let mut known: Vec<_> = self.shared_enums.keys().map(String::as_str).collect();
            known.sort_unstable();
            let help = suggest(&name, known);
            return self.faults.refuse(key.place(), format!("there is no enum `{name}`"), help);
        };
        let known_width = &mut self.model.enums[shared.id].width;
        match shared.first_use {
            None => {
                (*known_width, shared.first_use) = (width, Some(key.place()));
                check_fit(&shared.places, width, self.faults);
            }
            Some(first) if *known_width != width => {
                let message =
                    format!("`{name}` is used with widths of {known_width} and {width} bits");
                let fault = Fault::new(message, "give each width an enum of its own");
                self.faults.add(key.place(), fault.beside(first, "first used here"));
                return None;
            }
            Some(_) => {}
        }
        Some(shared.id)
    }

    /// Adds `unfilled`, an enum that one field defines for itself, with the `written` values.
    pub(super) fn own_enum(&mut self, unfilled: Enum, written: &Values, place: Span) -> usize {
        let (values, places) = values(written, place, self.faults);
        check_fit(&places, unfilled.width, self.faults);
        self.model.enums.push(Enum { values, ..unfilled });
        self.model.enums.len() - 1
    }

    pub(super) fn size_unused_enums(&mut self) {
        for shared in self.shared_enums.values().filter(|shared| shared.first_use.is_none()) {
            let all_bits =
                shared.places.iter().fold(1, |bits, (pattern, _)| bits | pattern.highest());
            self.model.enums[shared.id].width = all_bits.ilog2() + 1;
        }
    }
}

fn values(written: &Values, owner: Span, faults: &mut Faults) -> (Vec<Value>, Places) {
    if written.is_empty() {
        faults.report(
            owner,
            "there are no values",
            "list them, as in `values: { slow: 0, fast: 1 }`",
        );
    }
    let (mut values, mut places) = (Vec::new(), Places::new());
    for (key, Short(value)) in written.iter() {
        if value.code.is_empty() {
            faults.report(
                key.place(),
                format!("`{}` has no code", key.text()),
                "add one, as in `code: 0`",
            );
        }
        let first = places.len();
        places
            .extend(value.code.iter().filter_map(|code| Some((code.read(faults)?, code.place()))));
        let patterns: Vec<_> = places[first..].iter().map(|(pattern, _)| *pattern).collect();
        let aliases = value.aliases.iter().filter_map(|alias| alias.name(faults)).collect();
        let doc = text(&value.doc, faults);
        if let Some(name) = key.name(faults).filter(|_| !patterns.is_empty()) {
            values.push(Value { name, doc, patterns, aliases });
        }
    }
    for (later, earlier) in overlaps(&places) {
        let help =
            "give each value its own codes; a second name for one value goes in its `aliases`";
        let fault = Fault::new("two values match the same bits", help);
        faults.add(later, fault.beside(earlier, "this one matches them too"));
    }
    (values, places)
}

/// Each pattern that overlaps an earlier one, with that one.
pub fn overlaps<T: Copy>(patterns: &[(Pattern, T)]) -> Vec<(T, T)> {
    // Most patterns are exact, and a map keeps those from being compared in pairs.
    let (mut exact, mut loose) = (HashMap::new(), Vec::new());
    let mut found = Vec::new();
    for (index, &(pattern, item)) in patterns.iter().enumerate() {
        let overlap = |&(other, item): &(Pattern, T)| pattern.overlaps(other).then_some(item);
        let earlier = if pattern.either == 0 {
            exact.insert(pattern.code, item).or_else(|| loose.iter().find_map(overlap))
        } else {
            loose.push((pattern, item));
            patterns[..index].iter().find_map(overlap)
        };
        found.extend(earlier.map(|earlier| (item, earlier)));
    }
    found
}

fn check_fit(places: &Places, width: u32, faults: &mut Faults) {
    let most = crate::model::ones(width);
    for (_, place) in places.iter().filter(|(pattern, _)| pattern.highest() > most) {
        let help = format!("use a code from 0 to {most}, counted from the field's own lowest bit");
        faults.report(*place, format!("this code does not fit in a {width}-bit field"), help);
    }
}
