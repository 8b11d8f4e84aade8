//! The crate's root and the driver's, which choose the parts of the runtime that a chip needs.

use std::fmt::Write;

use super::{Flavor, Root, sequence, source::use_lines};
use crate::model::{Model, Step};

/// A module of the runtime, and the names that it makes public.
type Exports = (&'static str, &'static str);

fn needed<const N: usize>(modules: [(bool, &'static str, &'static str); N]) -> Vec<Exports> {
    modules
        .into_iter()
        .filter(|(is_needed, ..)| *is_needed)
        .map(|(_, name, exports)| (name, exports))
        .collect()
}

fn is_paced(model: &Model) -> bool {
    !model.is_shift_register() && model.buses.spi.as_ref().is_some_and(|spi| spi.byte_gap.nanos > 0)
}

fn shared_modules(model: &Model) -> Vec<Exports> {
    let (shifts, has_memory) = (model.is_shift_register(), !model.memories.is_empty());
    let payloads = model
        .commands
        .iter()
        .map(|command| &command.payload)
        .chain(model.cells().map(|cell| &cell.payload));
    let is_scaled =
        payloads.flat_map(|payload| &payload.fields).any(|field| field.scale().is_some());
    needed([
        (!shifts, "access", "ReadBack Readable Writable"),
        (true, "bounded", "I8 I16 I32 I64 U8 U16 U32 U64"),
        (has_memory && !shifts, "burst", ""),
        (has_memory, "cell", "Cell Surface"),
        (has_memory && shifts, "chain_frame", "Frame"),
        (!shifts, "error", "Error"),
        (has_memory && !shifts, "frame", "Frame"),
        (has_memory, "graphics", "Paint"),
        (has_memory, "layout", "Layout Position"),
        (true, "ledger", ""),
        (true, "out_of_range", "OutOfRange"),
        (has_memory, "panel", "Led Panel PixelLeds Rotation"),
        (has_memory && !shifts, "ram", "MemoryIn ReadableMemory WritableMemory"),
        (is_scaled, "scale", ""),
        (!shifts, "state", "MIN_TRANSFER_LIMIT"),
        (shifts || is_paced(model), "wire_error", "WireError"),
    ])
}

pub fn runtime_modules(model: &Model) -> impl Iterator<Item = &'static str> {
    shared_modules(model).into_iter().map(|(name, _)| name)
}

pub fn driver_modules(model: &Model) -> Vec<Exports> {
    let has_memory = !model.memories.is_empty();
    if model.is_shift_register() {
        return needed([(true, "shift_register", "Driver"), (has_memory, "chain_flush", "")]);
    }
    let mut steps = model.sequences.iter().flat_map(|sequence| &sequence.steps);
    let fills_pages = steps
        .any(|step| matches!(step, Step::Fill { memory, .. } if model.memories[*memory].paged));
    let (i2c, has_modes) = (model.buses.i2c.as_ref(), model.mode_command.is_some());
    needed([
        (true, "commands", "Driver"),
        (true, "interface", "Interface ReadInterface"),
        (has_memory, "memories", ""),
        (has_modes, "modes", ""),
        (!has_modes && has_memory, "one_mode", ""),
        (model.page_select.is_some(), "pages", ""),
        (fills_pages, "fill_pages", ""),
        (i2c.is_some(), "i2c", "I2cInterface"),
        (i2c.is_some_and(|i2c| i2c.broadcast.is_some()), "broadcast", "BroadcastInterface"),
        (model.buses.spi.is_some(), "spi", "SpiInterface"),
        (is_paced(model), "paced", "PacedInterface"),
        (model.buses.chain_idle().is_some(), "daisy_chain", "DaisyChain"),
    ])
}

/// The `mod` lines of `modules`, a blank line, and their `pub use` lines.
fn declare(modules: &[(&str, &str)]) -> String {
    let gate = |name| if name == "graphics" { "#[cfg(feature = \"graphics\")]\n" } else { "" };
    let mut text = String::new();
    for &(name, _) in modules {
        let _ = writeln!(text, "{}mod {name};", gate(name));
    }
    text.push('\n');
    for &(name, exports) in modules.iter().filter(|(_, exports)| !exports.is_empty()) {
        text += gate(name);
        text += &use_lines("pub use", &format!("self::{name}"), exports.split(' '));
    }
    text
}

pub fn lib(model: &Model, root: Root) -> String {
    let mut text = String::new();
    if root == Root::Crate {
        text += "#![doc = include_str!(\"../README.md\")]\n#![no_std]\n#![forbid(unsafe_code)]\n#![warn(missing_docs)]\n\n";
    }
    text += "#[cfg(feature = \"async\")]\n\
             #[allow(async_fn_in_trait, reason = \"as in embedded-hal-async, nothing is `Send`\")]\n\
             pub mod asynch;\n";
    let has_values =
        model.cells().next().is_some() || model.enums.iter().any(|named| named.owner.is_none());
    let public = [
        (true, "bus", ""),
        (true, "command", ""),
        (!model.memories.is_empty(), "memory", ""),
        (!model.is_shift_register(), "mode", ""),
        (has_values, "value", ""),
    ];
    text.extend(needed(public).into_iter().map(|(name, _)| format!("pub mod {name};\n")));
    let configs: Vec<_> =
        sequence::configured(model).map(|sequence| sequence.config_name.pascal.as_str()).collect();
    let configs = configs.join(" ");
    let mut private: Vec<(&str, &str)> = shared_modules(model);
    private.extend([("blocking", "*"), ("device", "")]);
    private.extend((!configs.is_empty()).then_some(("config", configs.as_str())));
    private.sort_unstable();
    text = format!("{text}\n{}", declare(&private));
    if model.buses.i2c.is_some() {
        text += "pub use self::bus::Address;\n";
    }
    text
}

pub fn driver(model: &Model, flavor: Flavor) -> String {
    let (summary, hal) = match flavor {
        Flavor::Blocking => ("The blocking driver.", "embedded_hal"),
        Flavor::Async => (
            "The async driver, which has the same calls as the blocking one.",
            "embedded_hal_async",
        ),
    };
    let mut modules = driver_modules(model);
    modules.extend((!model.sequences.is_empty()).then_some(("sequences", "")));
    modules.sort_unstable();
    let has_bus =
        model.is_shift_register() || model.buses.i2c.is_some() || model.buses.spi.is_some();
    let needs_hal = has_bus || model.sequences.iter().any(|sequence| sequence.waits());
    let hal = if needs_hal { format!("use {hal} as hal;\n\n") } else { String::new() };
    let (parameters, arguments) = match model.mode_command {
        _ if model.is_shift_register() => {
            ("const CHIPS: usize, B, L, D, E = ()", "CHIPS, B, L, D, E")
        }
        Some(_) => ("I, M", "I, M"),
        None => ("I", "I, crate::mode::Only"),
    };
    format!(
        "//! {summary}\n\n{hal}{}\n/// The [`Driver`], under the chip's name.\npub type {}<{parameters}> = Driver<{arguments}>;\n",
        declare(&modules),
        model.name.pascal,
    )
}
