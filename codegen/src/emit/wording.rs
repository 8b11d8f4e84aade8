//! Sentences about the model that more than one output prints. They are plain text.

use crate::model::{
    Access, Command, Field, Gaps, Layout, Memory, Model, Origin, Prose, Sequence, Setting, Step,
    Transfer, Wrap,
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
pub fn opcodes(model: &Model, write: Option<u32>, read: Option<u32>) -> Option<String> {
    let hex = |opcode| hex(opcode, model.opcode_size);
    match (write, read) {
        _ if model.is_shift_register() => None,
        (Some(write), Some(read)) => Some(format!("Write {}, read {}.", hex(write), hex(read))),
        (Some(write), None) => Some(format!("Write {}.", hex(write))),
        (None, Some(read)) => Some(format!("Read {}.", hex(read))),
        (None, None) => None,
    }
}

pub fn command(model: &Model, command: &Command) -> Vec<String> {
    paragraphs(&command.prose, opcodes(model, command.write, command.read))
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

pub fn field_facts(field: &Field) -> Vec<String> {
    let mut facts = Vec::new();
    if let Some(integer) = field.integer() {
        let (min, max) = (integer.min, integer.max);
        if let Some(scale) = &integer.scale {
            facts.push(format!(
                "{min} to {max} stand for {} to {}.",
                scale.describe(min).trim_end_matches(&scale.unit).trim_end(),
                scale.describe(max)
            ));
        }
        facts
            .extend(integer.saturates.then(|| format!("The chip takes any higher code as {max}.")));
    }
    let flags = [
        (field.is_page, "It must be less than the mode's number of pages."),
        (field.access == Access::ReadOnly, "Read-only."),
        (field.self_clearing, "It clears itself."),
        (field.resets, "Setting it resets the chip."),
    ];
    facts.extend(flags.into_iter().filter(|(holds, _)| *holds).map(|(_, fact)| fact.to_owned()));
    facts
}

pub fn memory(model: &Model, memory: &Memory) -> Vec<String> {
    let facts: Vec<_> =
        opcodes(model, memory.write, memory.read).into_iter().chain(memory_facts(memory)).collect();
    paragraphs(&memory.prose, (!facts.is_empty()).then(|| facts.join(" ")))
}

pub fn memory_facts(memory: &Memory) -> impl Iterator<Item = String> {
    let transfer = match memory.transfer {
        Transfer::Burst => None,
        Transfer::Whole => Some("It moves only as a whole, in one transfer."),
        Transfer::SingleByte => Some("Each byte is a transfer of its own."),
    };
    memory.paged.then_some("Each page has its own.").into_iter().chain(transfer).map(String::from)
}

/// What the address pointer does in a burst.
pub fn pointer(memory: &Memory, layout: &Layout) -> Vec<&'static str> {
    let gaps = match layout.gaps {
        Gaps::Skipped => "The pointer skips the gaps.",
        Gaps::Unknown => "What the pointer does at a gap is not known, so a burst must end there.",
    };
    let wrap = match layout.wrap {
        Wrap::AtEnd => "It returns to 0 after the last address.",
        Wrap::AfterScannedLines => "It returns to 0 after the last line that is scanned.",
        Wrap::Unknown => "What it does after the last address is not known.",
    };
    match (memory.transfer, layout.has_gaps()) {
        (Transfer::Burst, true) => vec![gaps, wrap],
        (Transfer::Burst, false) => vec!["The pointer moves on with each byte.", wrap],
        (Transfer::Whole, true) => vec![gaps],
        _ => Vec::new(),
    }
}

/// As in `level = 2 (9 mA), enabled = true`.
pub fn settings(model: &Model, settings: &[Setting]) -> String {
    let describe = |setting: &Setting| {
        let field = model.field(setting.field);
        format!("{} = {}", field.name, field.describe(setting.bits, &model.enums))
    };
    settings.iter().map(describe).collect::<Vec<_>>().join(", ")
}

/// Each thing that a sequence does, in order.
pub fn steps(model: &Model, sequence: &Sequence) -> Vec<String> {
    let kept: Vec<_> =
        sequence.keeps.iter().map(|&id| model.commands[id].name.to_string()).collect();
    let kept = (!kept.is_empty()).then(|| kept.join(" and "));
    let first = kept.iter().map(|kept| format!("Read {kept}."));
    let last = kept
        .iter()
        .map(|kept| format!("Write {kept} back. After a bus error this is left undone."));
    first.chain(sequence.steps.iter().map(|each| step(model, each))).chain(last).collect()
}

fn step(model: &Model, step: &Step) -> String {
    match step {
        Step::Send(send) => {
            let with = if send.with.is_empty() {
                String::new()
            } else {
                format!(" with {}", settings(model, &send.with))
            };
            let origin = match send.origin {
                Origin::Initial => "",
                Origin::Caller => ", or as configured",
                Origin::Mode => ", for the mode",
                Origin::Kept => ", and otherwise as it was read",
            };
            format!("Send {}{with}{origin}.", model.commands[send.command].name)
        }
        Step::Wait(time) => format!("Wait {time}."),
        Step::Fill { memory, value, optional } => {
            let memory = &model.memories[*memory];
            let pages = if memory.paged { " on every page" } else { "" };
            let is_everywhere = (0..model.modes.len()).all(|mode| memory.layout_in(mode).is_some());
            let modes = if is_everywhere { "" } else { ", in the modes that have it" };
            let limit = match *optional && memory.transfer == Transfer::Whole {
                true => " This is left out if the transfer limit is too low for it.",
                false => "",
            };
            format!("Fill {} with {value}{pages}{modes}.{limit}", memory.name)
        }
        Step::ReadCommand(command) => format!("Read {}.", model.commands[*command].name),
        Step::ReadMemory(memory) => format!("Read {}.", model.memories[*memory].name),
        Step::RestoreMode => "Select the mode again, unless the reset has.".to_owned(),
    }
}
