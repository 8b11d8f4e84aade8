//! What a driver keeps track of, and how that changes.

use crate::model::{FieldId, Instance, Model};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fact {
    Flag(Flag),
    /// The page that the user last chose. It is 0 at first.
    Page,
    /// The last line that is scanned. It is unknown at first.
    LastLine,
    /// Which frames the chip's RAM still matches.
    Frames,
    /// Which memories the user has written since `init` filled them. At first there are none.
    UserMemories,
    /// Whether the user has written a page other than the first. It is unknown until `init` fills them.
    UserPages,
    /// The bank that is selected. It is unknown at first, and after any transfer that fails.
    Bank,
    Saved(Slot),
}

/// A place for one payload of a command. It is empty at first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    pub command: usize,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// A call has changed it, and has yet to put this back.
    Pending,
    /// What was last written, to put back after a change of mode or in a refresh.
    Written,
    /// What was last written, for a change to start from.
    Remembered,
    /// The reply of the copy with this index, which never changes.
    Copy(usize),
    /// What the chip surely holds, to test the rules against.
    Known,
    /// What the chip held before a write that is not finished, with the bits that it must keep.
    Original,
}

pub(super) fn pending(command: usize) -> Slot {
    Slot { command, purpose: Purpose::Pending }
}

pub(super) fn written(command: usize) -> Slot {
    Slot { command, purpose: Purpose::Written }
}

pub fn remembered(command: usize) -> Slot {
    Slot { command, purpose: Purpose::Remembered }
}

pub fn known(command: usize) -> Slot {
    Slot { command, purpose: Purpose::Known }
}

pub(super) fn original(command: usize) -> Slot {
    Slot { command, purpose: Purpose::Original }
}

impl Slot {
    /// Where a driver keeps the payload that a formula needs.
    pub fn of_input(Instance { command, index }: Instance) -> Self {
        Self { command, purpose: index.map_or(Purpose::Remembered, Purpose::Copy) }
    }

    pub fn name(self, model: &Model) -> String {
        let purpose = match self.purpose {
            Purpose::Pending => "pending",
            Purpose::Written => "written",
            Purpose::Remembered => "remembered",
            Purpose::Copy(index) => &format!("copy_{index}_of"),
            Purpose::Known => "known",
            Purpose::Original => "original",
        };
        format!("{purpose}_{}", model.commands[self.command].name)
    }
}

/// All are clear at first, except [`Plan::first_flag`](super::Plan::first_flag).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    /// The chip is known to be in the driver's mode.
    ModeIsSet,
    /// The chip is known to have the driver's page selected.
    PageIsSelected,
    /// The user has chosen another mode, and the chip is not yet set up for it.
    ModeIsChanging,
    /// The chip's pointer is known to move as the driver expects.
    PointerIsSet,
    /// The chip may be waiting for the rest of a command.
    CommandIsOpen,
    /// RAM may have been written since it was last latched.
    LatchIsDue,
    /// Before the last write that needs settings, the driver did not know them all.
    WriteIsInDoubt,
}

impl Flag {
    pub fn name(self) -> &'static str {
        match self {
            Self::ModeIsSet => "mode_is_set",
            Self::ModeIsChanging => "mode_is_changing",
            Self::PointerIsSet => "pointer_is_set",
            Self::CommandIsOpen => "command_is_open",
            Self::LatchIsDue => "latch_is_due",
            Self::WriteIsInDoubt => "write_is_in_doubt",
            Self::PageIsSelected => "page_is_selected",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Update {
    Set(Flag),
    Clear(Flag),
    /// The chip is in this mode, which may or may not be the driver's.
    ModeIs(usize),
    PageIs(Count),
    LastLineIs(Count),
    BankIs(Count),
    ForgetFrames,
    UserMemory {
        memory: usize,
        is_so: bool,
    },
    UserPages(bool),
    /// Puts the payload that the call has kept in the slot.
    SaveKept(Slot),
    /// Puts the payload at hand in the slot.
    Save(Slot),
    /// Puts the command's reset value in the slot.
    SaveReset(Slot),
    Empty(Slot),
    /// Only if the payload at hand sets one of these fields.
    IfAnySet(Vec<FieldId>, Vec<Update>),
    /// Only if the raw transfer at hand starts with one of these bytes.
    IfStartsWith(Vec<u8>, Vec<Update>),
    IfAnyEmpty(Vec<Slot>, Vec<Update>),
    IfSet(Flag, Vec<Update>),
}

/// What a reset does to the driver's state.
#[derive(Clone, Debug, Default)]
pub struct OnReset {
    /// Leaves only what holds whether or not the reset gets through.
    pub before: Vec<Update>,
    pub after: Vec<Update>,
}

impl Update {
    pub fn looks_at_fields(&self) -> bool {
        match self {
            Self::IfAnySet(..)
            | Self::PageIs(Count::Field(_))
            | Self::LastLineIs(Count::Field(_))
            | Self::BankIs(Count::Field(_)) => true,
            Self::IfAnyEmpty(_, then) | Self::IfSet(_, then) => {
                then.iter().any(Self::looks_at_fields)
            }
            _ => false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    Constant(u8),
    /// A field of the payload at hand.
    Field(FieldId),
    Unknown,
}
