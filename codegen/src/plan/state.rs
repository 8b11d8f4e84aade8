//! What a driver keeps track of, and how that changes.

use crate::model::FieldId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fact {
    /// Whether the chip is known to be in the driver's mode.
    Mode,
    Page,
    /// The last line that is scanned. A new driver starts with `at_first`.
    LastLine {
        at_first: u8,
    },
    /// Which frames the chip's RAM still matches.
    Frames,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Update {
    DoubtMode,
    ModeIsSet,
    /// The chip is in this mode, which may or may not be the driver's.
    ModeIs(usize),
    DoubtPage,
    PageIs(Count),
    LastLineIsAtMost(Count),
    LastLineIs(Count),
    ForgetFrames,
    /// Only if the payload sets one of these fields.
    IfAnySet(Vec<FieldId>, Vec<Update>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    Constant(u8),
    /// A field of the payload at hand.
    Field(FieldId),
}
