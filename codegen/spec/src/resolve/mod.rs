//! From the spec as written to a [`Model`], checking on the way.
//!
//! Each step adds one kind of item and refers only to those before it. After a fault it carries
//! on with a stand-in, so that one run reports everything; the model is then thrown away.

mod address_bits;
mod bits;
mod board;
mod cascade;
mod channels;
mod checksum;
mod command;
mod display;
mod enums;
mod field;
mod formula;
mod framing;
mod names_unique;
mod opcodes_unique;
mod overlap;
mod part;
mod payload;
mod pin;
mod poll;
mod reached;
mod reference;
mod rule;
mod sequence;
mod shift_register;
mod simulation;
mod size;
mod space;
mod spi_reads;
mod unsupported;
mod value;
mod words;

use std::collections::{HashMap, HashSet};

pub use self::board::resolve_board;
pub use self::names_unique::is_name_clash;
use crate::diagnostic::{Faults, Span};
use crate::model::{Model, Name, Package, Prose};
use crate::syntax::At;
use crate::syntax::spec::{self, Described, Spec, Text};

const FORMAT: i128 = 1;

/// `None` if there are faults, whether found here or before.
pub fn resolve(spec: &At<Spec>, faults: &mut Faults) -> Option<Model> {
    has_known_format(&spec.format, spec.place(), faults).then_some(())?;
    let mut resolver = Resolver::new(spec, faults);
    resolver.shared_enums(&spec.enums);
    resolver.address_space(spec);
    resolver.words(spec);
    resolver.commands(spec);
    resolver.count_pairs(spec);
    if resolver.faults.has_given_up() {
        return None;
    }
    resolver.banks(spec);
    resolver.check_overlaps();
    resolver.pages(spec);
    resolver.modes(spec);
    resolver.while_changing_mode(&spec.while_changing_mode);
    resolver.memories(spec);
    resolver.stale_memories();
    resolver.parts(spec);
    resolver.pinout(&spec.pinout);
    resolver.cell_pins(&spec.cell_pins);
    resolver.frame_counts(&spec.counts_frames);
    resolver.check_memories_in_chain(spec);
    resolver.formulas(&spec.formulas);
    resolver.sequences(&spec.sequences);
    resolver.before_changing_mode(&spec.before_changing_mode);
    resolver.refuse_unsupported(spec);
    resolver.check_channels(spec);
    resolver.filler(&spec.filler);
    resolver.check_data_memories(spec);
    resolver.check_effects_of_reads();
    resolver.warn_of_pages_in_mode_change();
    resolver.warn_of_missing_pages(&spec.sequences);
    resolver.cascade(&spec.cascade);
    let names = resolver.simulation(&spec.simulation);
    resolver.lit(&spec.lit, &names);
    resolver.rules(&spec.rules);
    resolver.check_computed_fields();
    resolver.count_followed();
    resolver.check_shift_register(spec);
    resolver.check_display_of_shift_register(spec);
    resolver.warn_of_unreached_commands();
    resolver.size_unused_enums();
    resolver.find_unnamed_bits();
    let reads_that_write = resolver.check_reads(spec);
    let Resolver { mut model, opcodes, .. } = resolver;
    opcodes_unique::check(&model, &opcodes, faults);
    names_unique::check(&model, faults);
    faults.is_empty().then(|| {
        reads_that_write.leave_out(&mut model);
        model
    })
}

/// Another format's keys would only be misread, so their faults are dropped.
fn has_known_format(key: &spec::Number, file: Span, faults: &mut Faults) -> bool {
    let Some(other) = key.require("format", file, faults).filter(|&format| format != FORMAT) else {
        return true;
    };
    *faults = Faults::default();
    let help =
        format!("this regsmith reads `format: {FORMAT}`; a later format needs a later regsmith");
    faults.report(key.place(), format!("format {other} is not known"), help);
    false
}

struct Resolver<'a> {
    model: Model,
    faults: &'a mut Faults,
    command_ids: HashMap<String, usize>,
    /// Each command as the spec has it.
    entries: Vec<Entry<'a>>,
    shared_enums: HashMap<String, enums::Shared>,
    opcodes: Vec<opcodes_unique::Use>,
    /// Items that were dropped for a fault. A reference to one is not a second fault.
    dropped: HashSet<String>,
}

/// A command as written, with the block that it stands in.
#[derive(Clone, Copy)]
struct Entry<'a> {
    written: &'a spec::Command,
    block: Option<&'a spec::Block>,
}

impl<'a> Resolver<'a> {
    fn new(spec: &At<Spec>, faults: &'a mut Faults) -> Self {
        spec.name.require("name", spec.place(), faults);
        let rating = |(name, value): &(Text, Text)| Some((name.read(faults)?, value.read(faults)?));
        let model = Model {
            ratings: spec.ratings.iter().filter_map(rating).collect(),
            name: spec.name.name(faults).unwrap_or_else(|| Name::new("unnamed")),
            prose: prose(&**spec, faults),
            source: text(&spec.source, faults),
            package: package(&spec.package, faults),
            opcode_size: spec.opcode_size.within(0..=4, faults).unwrap_or(1),
            power_on_wait: spec.power_on_wait.read(faults),
            is_battery_backed: spec.battery_backed.is_set(faults),
            undefined_values: spec.undefined_values.read(faults).unwrap_or_default(),
            ..Model::default()
        };
        Self {
            model,
            faults,
            command_ids: HashMap::new(),
            entries: Vec::new(),
            shared_enums: HashMap::new(),
            opcodes: Vec::new(),
            dropped: HashSet::new(),
        }
    }

    /// Reports each of `keys` that is given, as it has no meaning `context`.
    fn forbid(&mut self, context: &str, keys: &[(&str, Option<Span>)]) {
        for (key, span) in keys {
            if let Some(span) = span {
                self.faults.report(*span, format!("`{key}` has no meaning {context}"), "remove it");
            }
        }
    }

    /// Reports that the `keys` of one item that are given, if more than one, exclude each other.
    fn allow_one(&mut self, keys: &[(&str, Option<Span>)]) {
        if let Some(first) = keys.iter().position(|(_, span)| span.is_some()) {
            self.forbid(&format!("beside `{}`", keys[first].0), &keys[first + 1..]);
        }
    }

    /// Reports a list with more rows than the generated tables can index.
    fn is_too_long(&mut self, what: &str, mut places: impl Iterator<Item = Span>) -> bool {
        let Some(first_extra) = places.nth(crate::limits::TABLE_ROWS) else { return false };
        let help = format!("keep to {}", crate::limits::TABLE_ROWS);
        self.faults.report(first_extra, format!("too many {what}"), help);
        true
    }
}

/// What goes with the first condition that is true.
fn first_that_holds<T>(cases: impl IntoIterator<Item = (bool, T)>) -> Option<T> {
    cases.into_iter().find_map(|(holds, it)| holds.then_some(it))
}

fn text(key: &Text, faults: &mut Faults) -> Option<String> {
    let text = key.read(faults).filter(|text| !text.is_empty())?;
    faults.count(key.place(), size::paragraph(&text)).then_some(text)
}

fn prose(item: &impl Described, faults: &mut Faults) -> Prose {
    let (doc, notes, errata) = item.prose();
    let mut texts = |keys: &[Text]| keys.iter().filter_map(|key| text(key, faults)).collect();
    let (notes, errata) = (texts(notes), texts(errata));
    Prose { notes, errata, doc: text(doc, faults), section: text(item.section(), faults) }
}

fn package(written: &spec::Package, faults: &mut Faults) -> Package {
    let version = text(&written.version, faults).unwrap_or_else(|| "0.1.0".to_owned());
    if let Err(error) = semver::Version::parse(&version) {
        let message = format!("`{version}` is not a crate version: {error}");
        faults.report(written.version.place(), message, "write it like `1.2.0`");
    }
    let license = text(&written.license, faults);
    Package { version, license, repository: text(&written.repository, faults) }
}
