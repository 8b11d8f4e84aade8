//! A call of the driver: its arguments, checks, actions and result.

use super::send::Send;
use super::state::{Flag, Slot, Update};
use super::transfer::{Cut, Fetch, Reset, Table, Test};
use crate::model::{
    Argument, ArgumentKind, Direction, Duration, FieldId, FixedBits, Model, Name, Operand, Origin,
    Setting,
};

#[derive(Debug)]
pub struct Call {
    pub name: Name,
    pub kind: Kind,
    /// Paragraphs of plain text.
    pub doc: Vec<String>,
    /// Whether the caller says which mode the chip is to be in.
    pub takes_mode: bool,
    pub arguments: Vec<Argument>,
    /// Whether the caller gives bytes to write, or room for bytes that are read.
    pub data: Option<Direction>,
    pub config: Option<Config>,
    /// All are made before the first action, so that a refused call sends nothing.
    pub checks: Vec<Check>,
    pub actions: Vec<Action>,
    pub results: Vec<(Name, Target)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// One of the spec's sequences.
    Sequence,
    /// A sequence on several chips, of which the first leads.
    Cascade,
    /// One that the driver offers without the spec's naming it.
    Own,
    Routine(Routine),
}

/// A call that only the driver itself makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Routine {
    /// The runtime runs this before it modifies a command, or writes one that catches up.
    CatchUp,
    ChangeMode,
    /// The runtime runs this when the user applies a mode.
    RestoreMode,
    RestorePage,
    /// The runtime runs this before each burst that rests on how the pointer moves.
    RestorePointer,
    /// The runtime runs this before it moves RAM for the user.
    ReachRam,
}

impl Routine {
    pub fn name(self) -> &'static str {
        match self {
            Self::CatchUp => "catch_up",
            Self::ChangeMode => "finish_mode_change",
            Self::RestoreMode => "restore_mode",
            Self::RestorePage => "restore_page",
            Self::RestorePointer => "restore_pointer",
            Self::ReachRam => "reach_ram",
        }
    }
}

/// The payloads that the caller may choose, each with its default.
#[derive(Clone, Debug)]
pub struct Config {
    pub name: Name,
    pub defaults: Vec<Send>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    CanWait,
    CanRead,
    /// The user has said which mode the chip is to be in.
    HasMode,
    /// The driver's mode is one that has this sequence.
    ModeAllows {
        sequence: usize,
    },
    /// The driver knows what the command holds.
    Remembers {
        command: usize,
    },
    /// The argument is a page of the driver's mode.
    IsPage {
        argument: usize,
        field: FieldId,
    },
    /// The frame for the result is one of this memory, in the driver's mode.
    TakesFrame {
        memory: usize,
    },
    /// The configured payload can be written.
    IsLegal {
        command: usize,
    },
    /// The argument is a value of its kind. An address has the call's data after it in the storage.
    Argument(usize),
    DataLength {
        least: usize,
        most: usize,
    },
    Fits(Length),
}

/// A transfer that cannot be split, and so must be within the transfer limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    Bytes(usize),
    /// The call's data, after `lead` bytes.
    Data {
        lead: usize,
    },
    /// All of a memory, after `lead` bytes.
    Memory {
        memory: usize,
        lead: usize,
    },
}

#[derive(Clone, Debug)]
pub enum Action {
    /// The call's data follows, if the command has any.
    Send(Send),
    Wait(Duration),
    /// Reads a payload for later sends to start from, and makes it quiet. Refuses one that could not be written back.
    Keep {
        command: usize,
    },
    /// Reads one of the call's results, or its data.
    Read(Fetch),
    /// Reads the call's result.
    ReadMemory {
        memory: usize,
    },
    Reset(Reset),
    Test(Test),
    Table(Table),
    /// Makes another call of the driver.
    Call(Callee),
    /// Does all of the actions for one piece of the data, at its address, and then for the next.
    EachPiece(Cut, Vec<Action>),
    /// Fills every page of a memory, if the mode has it.
    Fill {
        memory: usize,
        value: u16,
    },
    /// Writes the neutral bytes of a memory, if the mode has it.
    Load {
        memory: usize,
    },
    /// Follows a kept payload as if the driver had written it.
    Adopt {
        command: usize,
    },
    SelectPage(Page),
    Run(Routine),
    Note(Update),
    If {
        condition: Condition,
        then: Vec<Action>,
        otherwise: Vec<Action>,
    },
    /// Does all of the actions on one chip of a cascade, and then on the next.
    EachChip(Order, Vec<Action>),
}

#[derive(Clone, Copy, Debug)]
pub enum Page {
    /// The one that the user last chose.
    Chosen,
    /// The one in a field of a kept payload.
    Kept(FieldId),
}

#[derive(Clone, Debug)]
pub struct Callee {
    pub name: Name,
    /// It is given the driver's own.
    pub takes_mode: bool,
    pub arguments: Vec<(ArgumentKind, Operand)>,
    /// Those that the caller has to make for it.
    pub checks: Vec<Check>,
    /// The remembered commands that it may write or reset.
    pub remembers: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Command { command: usize },
    Memory { memory: usize },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Condition {
    Fits(Length),
    IsLeader,
    /// The driver is in one of these modes.
    IsInMode(Vec<usize>),
    /// The caller's configuration has all the settings of one of these lists.
    IsConfigured(Vec<Vec<Setting>>),
    IsSet(Flag),
    IsClear(Flag),
    /// The chip may not have the driver's page selected. One from a raw write cannot be selected again.
    LacksKnownPage,
    /// The slot is not empty. Its payload is then kept for the actions.
    Holds(Slot),
    /// The kept payload of a command has all these bits.
    KeptHas {
        command: usize,
        bits: Vec<FixedBits>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    LeaderFirst,
    LeaderLast,
}

impl Call {
    pub(super) fn new(name: Name, kind: Kind, doc: Vec<String>, actions: Vec<Action>) -> Self {
        let (takes_mode, arguments, data, config, checks, results) = Default::default();
        Self { name, kind, doc, takes_mode, arguments, data, config, checks, actions, results }
    }

    pub(super) fn routine(routine: Routine, doc: &str, actions: Vec<Action>) -> Self {
        Self::new(Name::new(routine.name()), Kind::Routine(routine), vec![doc.to_owned()], actions)
    }

    /// An `init` that takes nothing but its configuration, and gives no frame.
    pub fn is_plain_init(&self) -> bool {
        let takes_little = self.arguments.is_empty() && self.data.is_none();
        self.name.snake == "init" && takes_little && self.frame().is_none()
    }

    pub fn is_public(&self) -> bool {
        !matches!(self.kind, Kind::Routine(_))
    }

    /// Otherwise its name is ours, and yields to the spec's.
    pub fn is_named_by_spec(&self) -> bool {
        matches!(self.kind, Kind::Sequence | Kind::Cascade)
    }

    pub fn waits(&self) -> bool {
        self.checks.contains(&Check::CanWait)
    }

    /// The memory whose frame it gives.
    pub fn frame(&self) -> Option<usize> {
        self.results.iter().find_map(|(_, target)| match *target {
            Target::Memory { memory } => Some(memory),
            Target::Command { .. } => None,
        })
    }

    /// Its actions, those inside others too.
    pub fn all_actions(&self) -> Vec<&Action> {
        self.actions.iter().flat_map(Action::with_inner).collect()
    }
}

impl Action {
    pub(super) fn when(condition: Condition, then: Vec<Self>) -> Self {
        Self::If { condition, then, otherwise: Vec::new() }
    }

    pub(super) fn send(command: usize, start: Origin, changes: &[Setting]) -> Self {
        Self::Send(Send::new(command, start, changes))
    }

    pub fn asks_for_leader(&self) -> bool {
        let asks =
            |action: &&Self| matches!(action, Self::If { condition: Condition::IsLeader, .. });
        self.with_inner().iter().any(asks)
    }

    pub(super) fn can_reset(&self, model: &Model) -> bool {
        match self {
            Self::Send(send) => model.commands[send.command].can_reset(),
            _ => matches!(self, Self::Reset(_)),
        }
    }

    pub fn fetch(&self) -> Option<&Fetch> {
        match self {
            Self::Read(fetch)
            | Self::Reset(Reset { fetch, .. })
            | Self::Test(Test { fetch, .. }) => Some(fetch),
            _ => None,
        }
    }

    /// Itself, and then the actions inside it.
    pub fn with_inner(&self) -> Vec<&Self> {
        let inner: [&[Self]; 2] = match self {
            Self::If { then, otherwise, .. } => [then, otherwise],
            Self::EachChip(_, actions) | Self::EachPiece(_, actions) => [actions, &[]],
            _ => [&[], &[]],
        };
        [self].into_iter().chain(inner.into_iter().flatten().flat_map(Self::with_inner)).collect()
    }
}
