//! The Rust probe's spelling of a [`Use`].

use regsmith::model::{FieldKind, Model, Sequence, storage_bits};

use super::driver;
use crate::probe::display::Use;

/// The arguments of a sequence that has none of its own.
fn plain_arguments(sequence: &Sequence) -> String {
    let config = sequence.overrides().next().map(|_| &sequence.config_name.pascal);
    config.map(|name| format!("chip::{name}::new(), ")).unwrap_or_default()
        + if sequence.waits() { "&mut Wait" } else { "" }
}

pub fn display_use(model: &Model, used: &Use) -> String {
    let label = used.label(model);
    let path = |mode: usize| format!("chip::mode::{}", model.modes[mode].name.pascal);
    let calls = match *used {
        Use::Change { from, to, ref first } => {
            let call = |each: &&Sequence| {
                format!("outcome(driver.{}({}));", each.name.rust(), plain_arguments(each))
            };
            format!(
                "let mut driver = {}; {} outcome(driver.into_mode::<{}>().apply_mode());",
                driver(model, from),
                first.iter().map(call).collect::<String>(),
                path(to)
            )
        }
        Use::TakeOver { mode } => format!("outcome({}.take_over());", driver(model, mode)),
        Use::Cascade { mode, sequence } => format!(
            "outcome(chip::Driver::{}_cascade(&mut [{1}, {1}], {2}));",
            sequence.name,
            driver(model, mode),
            plain_arguments(sequence)
        ),
        Use::Neutral { mode, memory } => format!(
            "outcome({}.flush(&mut chip::Frame::neutral(chip::memory::{})));",
            driver(model, mode),
            memory.name.pascal
        ),
        Use::Times { mode, count, times, lines } => {
            let command = &model.commands[count.field.command].name.pascal;
            let (stem, mode) = (format!("chip::command::{command}::{}", count.name), path(mode));
            let lines = lines.map(|lines| lines.to_string()).unwrap_or_default();
            let field = model.field(count.field);
            let code = match field.kind {
                FieldKind::Enum(_) => "code.bits()".to_owned(),
                _ => format!("u{}::from(code)", storage_bits(field.width)),
            };
            return format!(
                "for ms in {times:?} {{ print!(\"{label} {{ms}}\");
                if let Ok(code) = {stem}_from_ms::<{mode}>(ms, {lines}) {{
                print!(\" {{}} {{}}\", {code}, {stem}_to_ms::<{mode}>(code, {lines})); }}
                println!(); }}\n"
            );
        }
    };
    format!("println!(\"{label}\"); {calls}\n")
}
