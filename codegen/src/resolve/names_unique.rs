//! No two items get the same name in Rust or in C, and none gets one that generated code needs.

use std::collections::{HashMap, hash_map::Entry};

use crate::diagnostic::{Fault, Faults, Span};
use crate::model::{Model, Name, Payload};
use crate::runtime;

/// Crates that a generated one depends on, C headers that it includes, and the index page.
const RESERVED_DEVICE_NAMES: &str = "alloc core defmt embedded_graphics_core embedded_hal \
    embedded_hal_async proc_macro readme std stdbool stddef stdint test";
const ROOT_ITEMS: &str = "Address U8 U16 U32 U64 I8 I16 I32 I64";
const PAYLOAD_METHODS: &str = "new from_bytes to_bytes is_valid";
/// What the C templates define after the device's prefix, beside what the runtime does.
const C_ITEMS: &str = "H DRIVER_H INLINE OPCODE_SIZE POWER_ON_WAIT_US ADDRESS_BROADCAST I2C_MAX_HZ \
    SPI_MODE SPI_MAX_HZ SPI_SELECT_HOLD_NS SPI_BYTE_GAP_NS LATCH_PULSE_NS MODE_COUNT MEMORY_COUNT \
    mode_t memory_t set_mode select_page init_cascade bind_i2c bind_spi bind_chain \
    MAX_CHAIN grid_position grid_cell_at";
/// Prefixes that would run into the types and macros of the standard headers.
const C_STANDARD_PREFIXES: &str = "int8 int16 int32 int64 intmax intptr ptrdiff size uint8 uint16 \
    uint32 uint64 uintmax uintptr wchar wint";

pub fn check(model: &Model, faults: &mut Faults) {
    let name = &model.name;
    if RESERVED_DEVICE_NAMES
        .split(' ')
        .chain(C_STANDARD_PREFIXES.split(' '))
        .any(|word| word == name.snake)
    {
        let message = format!("`{name}` is the name of something that the output needs");
        faults.report(name.span, message, format!("choose another, such as `{name}_chip`"));
    }
    if name.is_windows_device() {
        let message = format!("Windows cannot check out or create files named `{name}`");
        faults.warn(
            name.span,
            Fault::new(message, format!("choose another name, such as `{name}_chip`")),
        );
    }
    let mut check = Check { faults, blamed: Default::default() };
    check.rust_modules(model);
    check.rust_driver(model);
    for payload in model
        .commands
        .iter()
        .map(|command| &command.payload)
        .chain(model.cells().map(|cell| &cell.payload))
    {
        check.members(payload);
    }
    for block in model.commands.iter().filter(|command| command.is_block()) {
        let members = block.members.iter().map(|member| &model.commands[member.command].name);
        check.scope(
            "Rust",
            PAYLOAD_METHODS.split(' '),
            members.map(|name| (name.rust(), name.span)),
        );
    }
    for values in model.enums.iter().map(|named| &named.values) {
        let variants = values.iter().map(|value| (value.name.pascal.clone(), value.name.span));
        let aliases = values
            .iter()
            .flat_map(|value| &value.aliases)
            .map(|name| (name.upper.clone(), name.span));
        check.scope("Rust", [], variants.chain(aliases));
    }
    check.scope(
        "the docs",
        [],
        model.parts.iter().map(|part| (part.name.snake.clone(), part.name.span)),
    );
    check.scope("C", c_reserved(), c_names(model));
}

struct Check<'a> {
    faults: &'a mut Faults,
    /// One clash between two items shows in many of their names, and is reported once.
    blamed: std::collections::HashSet<Span>,
}

impl Check<'_> {
    fn scope<'a>(
        &mut self,
        language: &str,
        reserved: impl IntoIterator<Item = &'a str>,
        names: impl IntoIterator<Item = (String, Span)>,
    ) {
        let mut owners: HashMap<_, _> =
            reserved.into_iter().map(|name| (name.to_owned(), None)).collect();
        for (name, place) in names {
            let taken = match owners.entry(name) {
                Entry::Vacant(free) => {
                    free.insert(Some(place));
                    continue;
                }
                Entry::Occupied(taken) => taken,
            };
            let name =
                if language == "C" { format!("…_{}", taken.key()) } else { taken.key().clone() };
            let fault = match *taken.get() {
                Some(first) => Fault::new(
                    format!("two items are both `{name}` in {language}"),
                    "rename one of them",
                )
                .beside(first, "the other one"),
                None => Fault::new(
                    format!("generated {language} already has a `{name}`"),
                    "rename this item",
                ),
            };
            if self.blamed.insert(place) {
                self.faults.add(place, fault);
            }
        }
    }

    fn types<'a>(&mut self, reserved: &[&str], names: impl Iterator<Item = &'a Name>) {
        self.scope(
            "Rust",
            reserved.iter().copied(),
            names.map(|name| (name.pascal.clone(), name.span)),
        );
    }

    fn rust_modules(&mut self, model: &Model) {
        let enums = |owned| {
            model
                .enums
                .iter()
                .filter(move |named| named.owner.is_some() == owned)
                .map(|named| &named.name)
        };
        self.types(&[], model.commands.iter().map(|command| &command.name).chain(enums(true)));
        self.types(&[], enums(false).chain(model.cells().map(|cell| &cell.name)));
        self.types(&["Mode"], model.modes.iter().map(|mode| &mode.name));
        self.types(&[], model.memories.iter().map(|memory| &memory.name));
        self.types(
            &[],
            model.buses.i2c.iter().flat_map(|i2c| &i2c.addresses).map(|(name, _)| name),
        );
    }

    fn rust_driver(&mut self, model: &Model) {
        let sources = [runtime::RUST, runtime::RUST_DRIVER].concat();
        let mut root = runtime::items(&sources, &["struct", "enum", "trait"]);
        root.extend(ROOT_ITEMS.split(' '));
        let configured =
            model.sequences.iter().filter(|sequence| sequence.overrides().next().is_some());
        self.types(&root, configured.map(|sequence| &sequence.config_name).chain([&model.name]));

        let methods = runtime::items(runtime::RUST_DRIVER, &["fn"]).into_iter().chain([
            "init_cascade",
            "into",
            "try_into",
        ]);
        self.scope(
            "Rust",
            methods,
            model.sequences.iter().map(|sequence| (sequence.name.rust(), sequence.name.span)),
        );
    }

    fn members(&mut self, payload: &Payload) {
        let methods = payload.fields.iter().flat_map(|field| {
            let name = &field.name;
            let scaled = field.scale().map(|scale| format!("{name}_{}", scale.unit_name));
            let scaled =
                scaled.into_iter().flat_map(|getter| [format!("try_with_{getter}"), getter]);
            [name.rust(), format!("with_{name}")]
                .into_iter()
                .chain(scaled)
                .map(|method| (method, name.span))
        });
        self.scope("Rust", PAYLOAD_METHODS.split(' '), methods);
    }
}

fn c_reserved() -> impl Iterator<Item = &'static str> {
    let words = runtime::C.iter().flat_map(|source| runtime::words(source.text));
    let prefixed =
        words.filter_map(|word| word.strip_prefix("chip_").or(word.strip_prefix("CHIP_")));
    prefixed.chain(C_ITEMS.split(' '))
}

/// Every C identifier that comes from the spec, without the device's prefix.
fn c_names(model: &Model) -> Vec<(String, Span)> {
    let mut names = CNames(Vec::new());
    for (name, _) in model.buses.i2c.iter().flat_map(|i2c| &i2c.addresses) {
        names.add(name, "ADDRESS_@");
    }
    for command in &model.commands {
        names.add(
            &command.name,
            "@_WRITE @_READ @_DUMMY @_SIZE @_RESET #_fields_t #_pack #_unpack write_# read_#",
        );
        names.fields(&command.name, &command.payload);
        for member in &command.members {
            names.add(&command.name.join(&model.commands[member.command].name.snake), "@_OFFSET");
        }
    }
    for cell in model.cells() {
        names.add(&cell.name, "#_fields_t #_pack #_unpack");
        names.fields(&cell.name, &cell.payload);
    }
    for named in &model.enums {
        let values = named
            .values
            .iter()
            .flat_map(|value| std::iter::once(&value.name).chain(&value.aliases));
        names.0.extend(
            values.map(|value| (format!("{}_{}", named.name.upper, value.upper), value.span)),
        );
    }
    for mode in &model.modes {
        names.add(&mode.name, "ONLY_@ MODE_@ MODE_@_PAGES MODE_@_FRAME_US");
    }
    for memory in &model.memories {
        names.add(&memory.name, "MEMORY_@ MEMORY_@_WRITE MEMORY_@_READ MEMORY_@_DUMMY");
        for &mode in memory.layouts.iter().flat_map(|layout| &layout.modes) {
            let grid = model.grid_name(mode, memory);
            names.add(
                &grid,
                "@_WIDTH @_HEIGHT @_CELL_BITS @_BYTES @_FRAME_SIZE #_position #_cell_at",
            );
        }
    }
    for sequence in &model.sequences {
        names.add(&sequence.name, "#");
        if sequence.overrides().next().is_some() {
            names.add(&sequence.config_name, "#_t @_DEFAULT");
        }
    }
    names.0
}

struct CNames(Vec<(String, Span)>);

impl CNames {
    /// In `forms`, `@` is the name in upper case and `#` in lower.
    fn add(&mut self, name: &Name, forms: &str) {
        let spell = |form: &str| match form.split_once('@') {
            Some((before, after)) => [before, &name.upper, after].concat(),
            None => form.replace('#', &name.snake),
        };
        self.0.extend(forms.split(' ').map(|form| (spell(form), name.span)));
    }

    fn fields(&mut self, owner: &Name, payload: &Payload) {
        for field in &payload.fields {
            let stem = field.name.within(owner);
            self.add(
                &stem,
                if field.integer().is_some() {
                    "@_MASK @_SHIFT @_MIN @_MAX"
                } else {
                    "@_MASK @_SHIFT"
                },
            );
            if field.runs.len() > 1 {
                (0..field.runs.len())
                    .for_each(|n| self.add(&stem, &format!("@_MASK_{n} @_SHIFT_{n}")));
            }
            if let Some(scale) = field.scale() {
                self.add(&stem, &format!("#_to_{0} #_from_{0}", scale.unit_name));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    /// The lists above repeat what the templates do, so this holds the two together.
    #[test]
    fn every_c_identifier_of_the_shipped_specs_is_checked() {
        let files = std::fs::read_dir("../spec").unwrap().map(|entry| entry.unwrap().path());
        let specs: Vec<_> =
            files.filter(|path| path.extension().is_some_and(|end| end == "yaml")).collect();
        assert!(!specs.is_empty());
        for spec in specs {
            let device = crate::Device::load(spec).unwrap();
            let model = device.model();
            let mut known: HashSet<_> = c_names(model).into_iter().map(|(name, _)| name).collect();
            known.extend(c_reserved().map(String::from).chain(["driver".to_owned()]));
            let prefixes = [format!("{}_", model.name.snake), format!("{}_", model.name.upper)];
            for file in crate::emit::c::files(model) {
                let ours =
                    |word| prefixes.iter().find_map(|prefix| str::strip_prefix(word, prefix));
                for name in runtime::words(&file.text).filter_map(ours) {
                    // Comments name a set of values by their common start.
                    assert!(known.contains(name) || name.ends_with('_'), "{name} in {}", file.path);
                }
            }
        }
    }
}
