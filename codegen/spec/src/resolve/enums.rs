//! Named values. No two values of an enum match the same bits, and all fit their field.

use std::collections::{BTreeMap, HashMap};

use heck::ToSnakeCase;

use super::{Resolver, text};
use crate::diagnostic::{Fault, Faults, ITEM, Span, suggest};
use crate::model::{Enum, Name, Pattern, Value, ones};
use crate::syntax::{At, Map, Short, literal::Literal, spec};

type Values = Map<Name, Short<spec::Value>>;
type Places = Vec<(Pattern, Span)>;

/// What is left to do for an enum once its width is known.
struct Pending {
    places: Places,
    /// The value that takes the codes which are left.
    fallback: Option<(usize, Span)>,
}

/// An entry of `enums`. It takes its width from the first field that uses it.
pub struct Shared {
    id: usize,
    pending: Pending,
    first_use: Option<Span>,
}

impl Resolver<'_> {
    pub(super) fn shared_enums(&mut self, written: &Map<Name, spec::Enum>) {
        for (key, shared) in written.iter() {
            let Some(name) = key.name(self.faults) else { continue };
            let (values, pending) = values(&shared.values, key.place(), self.faults);
            let id = self.model.enums.len();
            self.shared_enums.insert(name.snake.clone(), Shared { id, pending, first_use: None });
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
        let named = &mut self.model.enums[shared.id];
        let known_width = named.width;
        match shared.first_use {
            None => {
                shared.first_use = Some(key.place());
                shared.pending.finish(named, width, self.faults);
            }
            Some(first) if known_width != width => {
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

    /// Adds `named`, an enum that a field defines, with the `written` values. With a name of its
    /// own it is shared.
    pub(super) fn own_enum(
        &mut self,
        mut named: Enum,
        written: &At<Values>,
        own_name: &spec::Text,
    ) -> usize {
        let (id, width) = (self.model.enums.len(), named.width);
        let pending;
        (named.values, pending) = values(written, written.place(), self.faults);
        pending.finish(&mut named, width, self.faults);
        let place = own_name.place();
        match own_name.span().map(|_| Name::parse(own_name.text())) {
            Some(Ok(name)) => {
                (named.name, named.owner) = (Name { span: place, ..name }, None);
                let shared = Shared { id, pending, first_use: Some(place) };
                self.shared_enums.entry(named.name.snake.clone()).or_insert(shared);
            }
            Some(Err(fault)) => self.faults.add(place, fault),
            None => {}
        }
        self.model.enums.push(named);
        id
    }

    pub(super) fn size_unused_enums(&mut self) {
        for shared in self.shared_enums.values().filter(|shared| shared.first_use.is_none()) {
            let patterns = shared.pending.places.iter().map(|(pattern, _)| pattern.highest());
            let width = patterns.fold(1, |bits, highest| bits | highest).ilog2() + 1;
            shared.pending.finish(&mut self.model.enums[shared.id], width, self.faults);
        }
    }
}

impl Pending {
    fn finish(&self, named: &mut Enum, width: u32, faults: &mut Faults) {
        named.width = width;
        check_fit(&self.places, width, faults);
        let Some((fallback, place)) = self.fallback else { return };
        if named.is_open {
            let help = "remove `open` or `fallback`";
            faults.report(place, "an open enum leaves no codes to fall back from", help);
        }
        let taken: Vec<_> = self.places.iter().map(|(pattern, _)| *pattern).collect();
        if taken.iter().any(|pattern| !pattern.is_range()) {
            let help = "list this value's codes instead";
            let message = "beside a fallback, an `x` can only stand at the end of a code";
            return faults.report(place, message, help);
        }
        let all = Pattern { code: 0, either: ones(width) };
        let patterns = &mut named.values[fallback].patterns;
        // Each code can leave a gap for every bit.
        if faults.count(
            place,
            3 * ITEM * taken.len() * width.saturating_sub(taken.len().ilog2()) as usize,
        ) {
            gaps(all, &taken, patterns);
        }
    }
}

/// The codes of `range` that none of the ranges `taken` has, in as few patterns as halving gives.
fn gaps(range: Pattern, taken: &[Pattern], found: &mut Vec<Pattern>) {
    let inside: Vec<_> = taken.iter().copied().filter(|other| other.overlaps(range)).collect();
    if inside.is_empty() {
        found.push(range);
    } else if inside.iter().all(|other| other.either < range.either) {
        let either = range.either >> 1;
        for code in [range.code, range.code | (either + 1)] {
            gaps(Pattern { code, either }, &inside, found);
        }
    }
}

fn values(written: &Values, owner: Span, faults: &mut Faults) -> (Vec<Value>, Pending) {
    if written.is_empty() {
        faults.report(
            owner,
            "there are no values",
            "list them, as in `values: { slow: 0, fast: 1 }`",
        );
    }
    let (mut values, mut places, mut fallback) = (Vec::new(), Places::new(), None);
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
            let place = value.fallback.place();
            if value.fallback.is_set(faults)
                && let Some((_, first)) = fallback.replace((values.len(), place))
            {
                let fault = Fault::new("two values are the fallback", "keep one of them");
                faults.add(place, fault.beside(first, "the other one"));
            }
            values.push(Value { name, doc, patterns, aliases });
        }
    }
    faults.count(
        owner,
        2 * ITEM * places.len().saturating_sub(written.len()) + ITEM / 4 * written.len(),
    );
    let patterns: Vec<_> = places.iter().map(|(pattern, _)| *pattern).collect();
    for (later, earlier) in overlaps(&patterns, owner, faults) {
        let (later, earlier) = (places[later].1, places[earlier].1);
        let help =
            "give each value its own codes; a second name for one value goes in its `aliases`";
        let fault = Fault::new("two values match the same bits", help);
        faults.add(later, fault.beside(earlier, "this one matches them too"));
    }
    (values, Pending { places, fallback })
}

/// The index of each pattern that overlaps an earlier one, with that of the first such one.
pub fn overlaps(patterns: &[Pattern], place: Span, faults: &mut Faults) -> Vec<(usize, usize)> {
    // Patterns with the same loose bits form a group. A map compares two groups in one pass.
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for (index, pattern) in patterns.iter().enumerate() {
        groups.entry(pattern.either).or_default().push(index);
    }
    if !faults.count(place, 8 * groups.len() * patterns.len()) {
        return Vec::new();
    }
    let mut first: Vec<_> = (0..patterns.len()).collect();
    for (own_bits, own) in &groups {
        for (other_bits, others) in &groups {
            let key = |index: usize| patterns[index].code & !(own_bits | other_bits);
            let known: HashMap<_, _> = others.iter().rev().map(|&it| (key(it), it)).collect();
            for &index in own {
                first[index] =
                    known.get(&key(index)).map_or(first[index], |&it| it.min(first[index]));
            }
        }
    }
    first.into_iter().enumerate().filter(|(later, earlier)| earlier < later).collect()
}

fn check_fit(places: &Places, width: u32, faults: &mut Faults) {
    let most = ones(width);
    for (_, place) in places.iter().filter(|(pattern, _)| pattern.highest() > most) {
        let help = format!("use a code from 0 to {most}, counted from the field's own lowest bit");
        faults.report(*place, format!("this code does not fit in a {width}-bit field"), help);
    }
}
