//! The crate's root and the driver's, which declare the modules and export their names.

use std::fmt::Write;

use super::{Flavor, Root, runtime::Part, source::use_lines};
use crate::model::Model;
use crate::names;
use crate::plan::{Call, Feature, Plan};

/// A driver's type has a mode, even where the chip has none.
const ONLY_MODE: &str = r#"
/// This chip has no modes. The type of its driver always has the mode `Only`.
pub mod mode {
    /// A mode of the chip. Only this crate implements it.
    pub trait Mode {}

    /// The chip has just this mode.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    #[cfg_attr(feature = "defmt", derive(defmt::Format))]
    pub struct Only;

    impl Mode for Only {}
}
"#;

fn exports(parts: &[Part]) -> Vec<(&str, &str)> {
    parts.iter().map(|part| (part.module(), part.1)).collect()
}

/// The `mod` lines of `modules`, a blank line, and their `pub use` lines.
fn declare(model: &Model, modules: &[(&str, &str)]) -> String {
    let gate = |name| if name == "graphics" { "#[cfg(feature = \"graphics\")]\n" } else { "" };
    let mut text = String::new();
    for same in modules.chunk_by(|one, next| one.0 == next.0) {
        let name = same[0].0;
        let _ = writeln!(text, "{}mod {name};", gate(name));
    }
    text.push('\n');
    for &(name, exports) in modules.iter().filter(|(_, exports)| !exports.is_empty()) {
        text += gate(name);
        text += &use_lines(
            "pub use",
            &format!("self::{name}"),
            names::rust::renames(model).apply(exports).split(' '),
        );
    }
    text
}

pub fn lib(model: &Model, plan: &Plan, root: Root, shared: &[Part]) -> String {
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
        (true, "bus"),
        (true, "command"),
        (plan.has(Feature::Cells), "memory"),
        (plan.has_display(), "mode"),
        (has_values, "value"),
    ];
    let public = public.into_iter().filter(|(is_there, _)| *is_there);
    text.extend(public.map(|(_, name)| format!("pub mod {name};\n")));
    let configs: Vec<_> = plan.configs().map(|(_, config)| config.name.pascal.as_str()).collect();
    let configs = configs.join(" ");
    let mut private = exports(shared);
    private.extend([("blocking", "*"), ("device", "")]);
    private.extend((!configs.is_empty()).then_some(("config", configs.as_str())));
    private.extend(plan.has(Feature::FrameTimes).then_some(("timing", "")));
    private.extend((!plan.functions.is_empty()).then_some(("formula", "")));
    private.sort_unstable();
    text = format!("{text}\n{}", declare(model, &private));
    if model.buses.i2c.is_some() {
        text += "pub use self::bus::Address;\n";
    }
    if plan.has(Feature::Commands) && !plan.has_display() {
        text += ONLY_MODE;
    }
    text
}

pub fn driver(model: &Model, plan: &Plan, flavor: Flavor, parts: &[Part]) -> String {
    let (summary, hal) = match flavor {
        Flavor::Blocking => ("The blocking driver.", "embedded_hal"),
        Flavor::Async => (
            "The async driver, which has the same calls as the blocking one.",
            "embedded_hal_async",
        ),
    };
    let mut modules = exports(parts);
    modules.extend((!plan.calls.is_empty()).then_some(("sequences", "")));
    modules.sort_unstable();
    let has_bus =
        [Feature::ShiftRegister, Feature::I2c, Feature::Spi].into_iter().any(|bus| plan.has(bus));
    let needs_hal = has_bus || plan.calls.iter().any(Call::waits);
    let hal = if needs_hal { format!("use {hal} as hal;\n\n") } else { String::new() };
    let ends = flavor == Flavor::Async && plan.ends_cut_transfers;
    let ends = plan.has(Feature::Spi).then(|| {
        format!("/// Whether a transfer can be cut off, and must then be ended.\nconst ENDS_CUT_TRANSFERS: bool = {ends};\n\n")
    });
    let (parameters, arguments) = match model.mode_command {
        _ if model.is_shift_register() => {
            ("const CHIPS: usize, B, L, D, E = ()", "CHIPS, B, L, D, E")
        }
        Some(_) => ("I, M", "I, M"),
        None => ("I", "I, crate::mode::Only"),
    };
    format!(
        "//! {summary}\n\n{hal}{}\n{}/// The [`Driver`], under the chip's name.\npub type {}<{parameters}> = Driver<{arguments}>;\n",
        declare(model, &modules),
        ends.unwrap_or_default(),
        model.name.pascal,
    )
}
