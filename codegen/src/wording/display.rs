//! Memories, and their address pointers.

use super::command::{opcodes, paragraphs};
use super::rule::reason;
use crate::model::{Gaps, Layout, Memory, Model, Rule, Transfer, Wrap};

pub fn memory(model: &Model, memory: &Memory) -> Vec<String> {
    let facts: Vec<_> =
        opcodes(model, memory.write, memory.read).into_iter().chain(memory_facts(memory)).collect();
    let is_kept = |rule: &&Rule| {
        rule.kept_cells.iter().any(|kept| std::ptr::eq(&model.memories[kept.memory], memory))
    };
    let restrictions = model.rules.iter().filter(is_kept).map(reason);
    let facts = (!facts.is_empty()).then(|| facts.join(" "));
    paragraphs(&memory.prose, facts.into_iter().chain(restrictions))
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
