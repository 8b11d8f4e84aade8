//! Finishing a command that was cut off, where the chip would take the next for its payload.

use super::{Fact, Feature, Flag, Plan, Update};
use crate::model::{Model, Step};

#[derive(Clone, Copy, Debug)]
pub struct Filler {
    pub opcode: u8,
    /// The most bytes that the chip can be waiting for.
    pub count: usize,
}

/// Without a filler nothing brings the chip back in step, so the driver refuses until `init` or a
/// raw write takes that on.
pub fn follow(model: &Model, plan: &mut Plan) {
    let payloads = plan.writes.iter().flatten().map(|write| write.length - 1);
    let steps = model.sequences.iter().flat_map(|sequence| &sequence.steps);
    let rows = steps.flat_map(|step| if let Step::Table(rows) = step { &rows[..] } else { &[] });
    let count = payloads.chain(rows.map(|row| row.bytes.len())).max().unwrap_or(0);
    if count == 0 {
        return;
    }
    plan.features.insert(Feature::OpenCommands);
    plan.state.push(Fact::Flag(Flag::CommandIsOpen));
    match model.filler.and_then(|id| model.commands[id].write) {
        Some(opcode) => {
            plan.filler = Some(Filler { opcode: opcode as u8, count });
            plan.features.insert(Feature::Filler);
        }
        None => {
            plan.raw_write.push(Update::Clear(Flag::CommandIsOpen));
            plan.other_chip.push(Update::Clear(Flag::CommandIsOpen));
        }
    }
}

pub fn follow_words(plan: &mut Plan) {
    plan.features.insert(Feature::Flags);
    plan.state.push(Fact::Flag(Flag::CommandIsOpen));
}

impl Plan {
    /// The flag that is set in a new driver. The firmware may have restarted in the middle of a
    /// command, so a driver that can finish one does that first.
    pub fn first_flag(&self) -> Option<Flag> {
        (self.has(Feature::Filler) || self.has(Feature::OpenWords)).then_some(Flag::CommandIsOpen)
    }
}
