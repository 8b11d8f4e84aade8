//! Commands, fields and their values.

use super::{restrictions, series, values};
use crate::model::{
    Access, Channels, Clearing, Command, Encoding, Field, Model, PinHigh, Prefix, Prose, Setting,
};

/// An opcode or address with as many digits as its bytes have.
pub fn hex(number: u32, bytes: usize) -> String {
    format!("0x{number:00$X}", 2 * bytes.max(1))
}

/// An item's text as paragraphs: what it is, then the `facts`, then its notes and errata.
pub fn paragraphs(prose: &Prose, facts: impl IntoIterator<Item = String>) -> Vec<String> {
    let doc = prose.doc.iter().flat_map(|doc| doc.lines()).map(String::from);
    let errata = prose.errata.iter().map(|erratum| format!("Erratum: {erratum}"));
    let remarks = prose.notes.iter().cloned().chain(errata).map(|remark| remark.replace('\n', " "));
    doc.chain(facts).chain(remarks).collect()
}

/// As in `Write 0x80, read 0x81.`
pub fn opcodes(size: usize, write: Option<u32>, read: Option<u32>) -> Option<String> {
    let hex = |opcode| hex(opcode, size);
    match (write, read) {
        _ if size == 0 => None,
        (Some(write), Some(read)) => Some(format!("Write {}, read {}.", hex(write), hex(read))),
        (Some(write), None) => Some(format!("Write {}.", hex(write))),
        (None, Some(read)) => Some(format!("Read {}.", hex(read))),
        (None, None) => None,
    }
}

pub fn command(model: &Model, command: &Command) -> Vec<String> {
    let opcodes = opcodes(command.opcode_size, command.write, command.read);
    paragraphs(
        &command.prose,
        opcodes.into_iter().chain(restrictions(model, command)).chain(care(model, command)),
    )
}

/// What a driver does for a command beyond moving its payload, a sentence each.
pub fn care(model: &Model, command: &Command) -> Vec<String> {
    let invalid = command.invalid_when.iter().map(|it| {
        format!("{} is {}", model.field_path(it.field), values(model, it.field, &[it.bits]))
    });
    let invalid = series(&invalid.collect::<Vec<_>>(), "or");
    let facts = [
        (!invalid.is_empty()).then(|| {
            format!("The reading is not valid if {invalid}. A sequence that reads it then fails.")
        }),
        command.keeps_bits().then(|| {
            let mask = command.payload.hex_digits(&command.payload.kept);
            format!("A write does not change the bits 0x{mask}.")
        }),
        (!command.is_acknowledged).then(|| {
            "The call succeeds even if the chip does not acknowledge the write.".to_owned()
        }),
        command.latch.map(|id| format!("A modify starts from {}.", model.commands[id].name)),
    ];
    facts.into_iter().flatten().chain(super::display::stale_memories(model, command)).collect()
}

pub fn bit_runs(field: &Field) -> String {
    field.runs.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

/// As in `Bits 3:0 (CC). 0 is 3 mA and 15 is 48 mA.`
pub fn field(field: &Field) -> Vec<String> {
    let symbol = field.symbol.as_ref().map(|symbol| format!(" ({})", symbol.replace('\n', " ")));
    let noun = if field.width == 1 { "Bit" } else { "Bits" };
    let place = format!("{noun} {}{}.", bit_runs(field), symbol.unwrap_or_default());
    let facts: Vec<_> = [place].into_iter().chain(field_facts(field)).collect();
    paragraphs(&field.prose, [facts.join(" ")])
}

fn field_facts(field: &Field) -> impl Iterator<Item = String> {
    let span = field.integer().zip(field.scale()).map(|(integer, scale)| {
        let (min, max) = (integer.min, integer.max);
        format!(
            "Codes {min} to {max} mean {} to {}.",
            scale.describe(min).trim_end_matches(&scale.unit).trim_end(),
            scale.describe(max)
        )
    });
    span.into_iter().chain(field_behaviour(field))
}

pub fn field_behaviour(field: &Field) -> Vec<String> {
    let top = field.integer().filter(|integer| integer.saturates).map(|integer| integer.max);
    let mut facts =
        Vec::from_iter(top.map(|max| format!("The chip treats any higher code as {max}.")));
    let flags = [
        (field.is_page, "It must be less than the mode's number of pages."),
        (field.access == Access::ReadOnly, "Read-only."),
        (field.access == Access::WriteOnly, "Write-only."),
        (
            field.clearing == Some(Clearing::WrittenOne),
            "The chip sets it, and writing 1 clears it.",
        ),
        (
            field.clearing == Some(Clearing::WrittenZero),
            "The chip sets it, and writing 0 clears it.",
        ),
        (field.clearing == Some(Clearing::Read), "A read clears it."),
        (field.is_volatile, "The chip can also change it."),
        (
            field.encoding() == Encoding::Bcd,
            "The chip holds it in BCD, and the code converts that to a plain number.",
        ),
        (
            field.encoding() == Encoding::SignMagnitude,
            "The chip holds it as a sign bit and a magnitude, and the code converts that to a plain number.",
        ),
        (!field.identity.is_empty(), "It identifies the part."),
        (field.self_clearing, "It clears itself."),
        (field.resets, "Setting it resets the chip."),
    ];
    facts.extend(flags.into_iter().filter(|(holds, _)| *holds).map(|(_, fact)| fact.to_owned()));
    facts
}

/// As in `level = 2 (9 mA), enabled = true`.
pub fn settings(model: &Model, settings: &[Setting]) -> String {
    let describe = |setting: &Setting| {
        let field = model.field(setting.field);
        format!("{} = {}", field.name, field.describe(setting.bits, &model.enums))
    };
    settings.iter().map(describe).collect::<Vec<_>>().join(", ")
}

/// How a bus tells commands from data.
pub fn channels(channels: Channels) -> String {
    match channels {
        Channels::ControlByte { commands, data, .. } => {
            format!("Commands follow the control byte 0x{commands:02X}, and data 0x{data:02X}.")
        }
        Channels::Pin(PinHigh::Ram) => {
            "The data/command pin is low for commands with their payloads, and high for RAM."
                .to_owned()
        }
        Channels::Pin(PinHigh::Payloads) => {
            "The data/command pin is low for an opcode, and high for all that follows it."
                .to_owned()
        }
        Channels::Prefix(Prefix { bits, commands, data, spare_bits }) => {
            let (bits, word) = (bits as usize, 8 + spare_bits);
            format!(
                "Commands follow the bits {commands:0bits$b}, in words of {word} bits that start with the opcode. Data follows {data:0bits$b}."
            )
        }
    }
}
