//! The parts of the runtime that a chip can need.

use std::collections::BTreeSet;

use crate::model::{Arithmetic, Field, Model, Payload};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Piece {
    /// A driver that sends opcodes.
    Commands,
    /// A driver that shifts words in and latches them.
    ShiftRegister,
    I2c,
    Broadcast,
    Spi,
    /// For a device that cannot keep the chip's timing itself.
    SpiWithoutDelay,
    PacedSpi,
    /// For wiring on which the chip cannot answer.
    WriteOnlySpi,
    DaisyChain,
    Scales,
    /// Scales with fractions, in whole numbers.
    WholeScales,

    Flags,
    Modes,
    Pages,
    /// Cell maps, panels and drawing.
    Cells,
    /// Frames of a memory behind opcodes, and the calls that move RAM.
    Frames,
    /// Frames of a chain of shift registers.
    ChainFrames,
    Fills,
    PagedFills,
    /// Some call asks whether a whole memory fits in a transfer.
    WholeMemories,
}

pub(super) fn those_needed<const N: usize>(pieces: [(bool, Piece); N]) -> BTreeSet<Piece> {
    pieces.into_iter().filter_map(|(is_needed, piece)| is_needed.then_some(piece)).collect()
}

pub(super) fn needed(model: &Model) -> BTreeSet<Piece> {
    let shifts = model.is_shift_register();
    let i2c = model.buses.i2c.as_ref().filter(|_| !shifts);
    let spi = model.buses.spi.as_ref().filter(|_| !shifts);
    let can_read = model.commands.iter().any(|command| command.read.is_some())
        || model.memories.iter().any(|memory| memory.read.is_some());
    those_needed([
        (!shifts, Piece::Commands),
        (shifts, Piece::ShiftRegister),
        (i2c.is_some(), Piece::I2c),
        (i2c.is_some_and(|i2c| i2c.broadcast.is_some()), Piece::Broadcast),
        (spi.is_some(), Piece::Spi),
        (
            spi.is_some_and(|spi| spi.select_hold.max(spi.byte_gap).nanos > 0),
            Piece::SpiWithoutDelay,
        ),
        (spi.is_some() && can_read, Piece::WriteOnlySpi),
        (spi.is_some_and(|spi| spi.byte_gap.nanos > 0), Piece::PacedSpi),
        (model.buses.chain_idle().is_some(), Piece::DaisyChain),
    ])
    .into_iter()
    .chain(model.commands.iter().flat_map(|command| of_payload(&command.payload)))
    .collect()
}

pub(super) fn of_payload(payload: &Payload) -> impl Iterator<Item = Piece> {
    payload.fields.iter().flat_map(Field::conversions).map(|each| match each.arithmetic {
        Arithmetic::Rounded(_) => Piece::WholeScales,
        _ => Piece::Scales,
    })
}
