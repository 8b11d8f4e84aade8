//! Finishing a command that was cut off, where the chip would take the next for its payload.

use super::{Fact, Flag, Piece, Plan};
use crate::model::{Model, Step};

#[derive(Clone, Copy, Debug)]
pub struct Filler {
    pub opcode: u8,
    /// The most bytes that the chip can be waiting for.
    pub count: usize,
}

pub fn follow(model: &Model, plan: &mut Plan) {
    let Some(opcode) = model.filler.and_then(|id| model.commands[id].write) else { return };
    let payloads = plan.writes.iter().flatten().map(|write| write.length - 1);
    let steps = model.sequences.iter().flat_map(|sequence| &sequence.steps);
    let rows = steps.flat_map(|step| if let Step::Table(rows) = step { &rows[..] } else { &[] });
    let count = payloads.chain(rows.map(|row| row.bytes.len())).max().unwrap_or(0);
    if count > 0 {
        plan.filler = Some(Filler { opcode: opcode as u8, count });
        plan.pieces.insert(Piece::Filler);
        plan.state.push(Fact::Flag(Flag::CommandIsOpen));
    }
}
