//! Memories, and their address pointers.

use super::{opcodes, paragraphs, reason, series, settings};
use crate::model::{
    AfterReset, Command, FieldId, FrameCount, Gaps, Layout, Memory, Model, Moves, Neutral, Rule,
    Sequence, Transfer, Way, Wrap,
};

pub fn memory(model: &Model, memory: &Memory) -> Vec<String> {
    let facts: Vec<_> = reaching(model, memory).into_iter().chain(memory_facts(memory)).collect();
    let is_kept = |rule: &&Rule| {
        rule.kept_cells.iter().any(|kept| std::ptr::eq(&model.memories[kept.memory], memory))
    };
    let restrictions = model.rules.iter().filter(is_kept).map(reason);
    let facts = (!facts.is_empty()).then(|| facts.join(" "));
    paragraphs(&memory.prose, facts.into_iter().chain(restrictions))
}

/// What leads to a memory, apart from its address.
pub fn reaching(model: &Model, memory: &Memory) -> Vec<String> {
    let mut facts = Vec::from_iter(match memory.is_data {
        true => Some("It is written as data, with no opcode.".to_owned()),
        false => opcodes(model.opcode_size, memory.write, memory.read),
    });
    if let Some(placement) = memory.banks {
        let (first, last) = (placement.first, model.banks_of(memory).end - 1);
        facts.push(match placement.size {
            _ if first == last => format!("It is in bank {first}."),
            Some(size) => {
                format!("It spans the banks {first} to {last}, with {size} addresses in each.")
            }
            None => format!("Its pages are the banks {first} to {last}."),
        });
    }
    facts.extend(memory.latched_by.map(|id| {
        let name = &model.commands[id].name;
        format!("A write takes effect at the next {name} command, which the driver sends.")
    }));
    let replaced = memory.read_cancels.map(|command| &model.commands[command].name);
    facts.extend(
        replaced
            .map(|name| format!("After a read, {name} must be sent again. The driver does this.")),
    );
    facts
}

/// One way in which a pointer is set and moves.
pub fn way(model: &Model, way: &Way) -> String {
    let named = |fields: &[FieldId]| {
        fields.iter().map(|&id| model.field_path(id)).collect::<Vec<_>>().join(" and ")
    };
    let axes = [("column", &way.column, way.last_column), ("line", &way.line, way.last_line)];
    let set =
        axes.into_iter().filter(|(_, first, _)| !first.is_empty()).map(|(axis, first, last)| {
            match last {
                Some(last) => {
                    format!(" Its {axis} runs from {} to {}.", named(first), named(&[last]))
                }
                None => format!(" Its {axis} is set by {}.", named(first)),
            }
        });
    let moves = match way.moves {
        Moves::Across if way.line.is_empty() => "advances with each byte",
        Moves::Across => "moves along a line, and then to the next line",
        Moves::WithinLine => "moves along a line, and stays in that line",
        Moves::Down => "moves down a column, and then to the next column",
        Moves::Never => "does not move",
    };
    let subject = match way.when.is_empty() {
        true => "The pointer".to_owned(),
        false => format!("With {}, the pointer", settings(model, &way.when)),
    };
    format!("{subject} {moves}.{}", set.collect::<String>())
}

pub fn memory_facts(memory: &Memory) -> impl Iterator<Item = String> {
    let transfer = match memory.transfer {
        Transfer::Burst => None,
        Transfer::Whole => Some("The whole memory must be sent or read in one transfer."),
        Transfer::SingleByte => Some("Each byte needs a separate transfer."),
    };
    let neutral = memory.neutral.as_ref().map(|neutral| match neutral {
        Neutral::Cell(value) => format!("It has no effect when every cell is {value}."),
        Neutral::Bytes(bytes) => {
            let bytes: Vec<_> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
            format!("It has no effect when it holds the bytes {}.", bytes.join(" "))
        }
    });
    let reset = match memory.after_reset {
        AfterReset::Kept => None,
        AfterReset::Cleared => Some("A reset clears it."),
        AfterReset::Unknown => Some("After a reset, its contents are unknown."),
    };
    memory
        .paged
        .then_some("Each page has its own copy of this memory.")
        .into_iter()
        .chain(transfer)
        .chain(reset)
        .map(String::from)
        .chain(neutral)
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
        _ if memory.is_data && memory.address_bits.is_none() => Vec::new(),
        _ if memory.address_bits.is_some() => vec!["The pointer advances with each word.", wrap],
        (Transfer::Burst, true) => vec![gaps, wrap],
        (Transfer::Burst, false) => vec!["The pointer advances with each byte.", wrap],
        (Transfer::Whole, true) => vec![gaps],
        _ => Vec::new(),
    }
}

/// What the conversions of a field to milliseconds and from them do.
pub fn frame_conversions(model: &Model, count: &FrameCount, in_mode: &str) -> [String; 2] {
    let lines =
        model.most_scanned_lines().map_or("", |_| ", for the given number of scanned lines");
    let name = &count.name;
    // A field's doc says which time it stands for.
    let meaning = model.field(count.field).prose.doc.as_ref().map(|doc| format!("\n{name}: {doc}"));
    [
        format!("Converts a value of {name} to milliseconds, {in_mode}{lines}."),
        format!(
            "Converts milliseconds to the nearest value of {name}, {in_mode}{lines}. It fails if the \
             time is more than half a step from every value."
        ),
    ]
    .map(|text| text + meaning.as_deref().unwrap_or_default())
}

pub fn only_modes(model: &Model, sequence: &Sequence) -> Option<String> {
    let names: Vec<_> = sequence.modes.iter().map(|&id| model.modes[id].name.to_string()).collect();
    let noun = if names.len() == 1 { "mode" } else { "modes" };
    (!names.is_empty()).then(|| format!("It is only for the {noun} {}.", series(&names, "and")))
}

/// A sentence for each memory that a write of the command leaves without its picture.
pub fn stale_memories(model: &Model, command: &Command) -> impl Iterator<Item = String> {
    let is_meant = move |&id: &usize| std::ptr::eq(&model.commands[id], command);
    let stale = model.memories.iter().filter(move |memory| memory.stale_after.iter().any(is_meant));
    stale.map(|memory| {
        format!("After a write, the next flush of {} sends the whole frame.", memory.name)
    })
}
