//! A call of the driver: its arguments, checks, actions and result.

use super::command::LEAST_TRANSFER_LIMIT;
use super::condition::{Condition, Refusal, Refused};
use super::formula::Calculation;
use super::send::Send;
use super::state::Update;
use super::transfer::{Cut, Fetch, Reset, Table, Test};
use crate::model::{
    Argument, ArgumentKind, Direction, Duration, FieldId, Member, Model, Name, Operand, Origin,
    Poll, Setting,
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
    /// Formulas give these their values. They are numbered after the arguments, and used like them.
    pub computed: Vec<Argument>,
    /// Whether the caller gives bytes to write, or room for bytes that are read.
    pub data: Option<Direction>,
    pub config: Option<Config>,
    /// All are made before the first action, so that a refused call sends nothing.
    pub checks: Vec<Check>,
    /// These follow the checks. They rest on nothing but the arguments and the driver's mode.
    pub refusals: Vec<Refusal>,
    pub actions: Vec<Action>,
    /// It is called if the call fails once it has begun to write. Its own outcome is dropped.
    pub on_failure: Option<Callee>,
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
    /// The same for the two halves of a refresh.
    Refresh,
    Routine(Routine),
    /// The plain write, read or modify of a command.
    Access(Verb, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    Write,
    Read,
    Modify,
}

/// A call that only the driver itself makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Routine {
    /// Finishes what an earlier call has left pending.
    FinishPending,
    /// Where the bus cannot read, or its reply cannot be true, the settings just stay unknown.
    ReadSettings,
    ChangeMode,
    /// The runtime runs this when the user applies a mode.
    RestoreMode,
    RestorePage,
    /// The runtime runs this before each burst that rests on how the pointer moves.
    RestorePointer,
    /// The runtime runs this before it moves RAM for the user.
    ReachRam,
    /// The runtime runs this next if it is to write, and says which memory.
    BeforeRamWrite,
    AfterRamWrite,
    /// A call runs this when it fails, if it erases bits that must be kept.
    RestoreErased,
}

impl Routine {
    pub fn name(self) -> &'static str {
        match self {
            Self::FinishPending => "finish_pending",
            Self::ReadSettings => "read_settings",
            Self::BeforeRamWrite => "before_ram_write",
            Self::AfterRamWrite => "after_ram_write",
            Self::ChangeMode => "finish_mode_change",
            Self::RestoreMode => "restore_mode",
            Self::RestorePage => "restore_page",
            Self::RestorePointer => "restore_pointer",
            Self::ReachRam => "reach_ram",
            Self::RestoreErased => "restore_erased",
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
    /// The configured payload can be written. Its fields that would select a mode have no say.
    IsLegal {
        command: usize,
    },
    /// The argument is a value of its kind. An address has the call's data after it in the storage.
    Argument(usize),
    DataLength {
        least: usize,
        most: usize,
    },
    /// The call's data is a buffer for at least so many bytes. A formula says how many are read.
    HasRoom(usize),
    Fits(Length),
}

impl Check {
    /// `None` if no driver accepts a limit that is too low for so many bytes.
    pub(super) fn fits(length: usize) -> Option<Self> {
        (length > LEAST_TRANSFER_LIMIT).then_some(Self::Fits(Length::Bytes(length)))
    }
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
    /// Tries a read of one byte until the chip acknowledges it, or fails with a timeout.
    Acknowledge(Poll),
    /// Reads a payload for later actions to start from. It fails on a reply that cannot be true.
    Keep {
        command: usize,
    },
    /// The same for one copy of a command.
    KeepCopy {
        command: usize,
        index: usize,
    },
    /// Keeps the payload of one member of a block that is kept.
    Pick {
        block: usize,
        member: Member,
    },
    /// Makes a kept payload fit to be written back, and fails if it cannot be.
    Prepare {
        command: usize,
    },
    /// Lays the caller's change over the present payload, which is read if it can be, and otherwise
    /// remembered. The result takes the place of the call's last argument, and must be legal.
    Merge {
        command: usize,
        index: Option<Operand>,
    },
    /// Goes on with the refusals and the actions of the command's plain write.
    FinishWrite {
        command: usize,
    },
    Refuse(Refusal),
    /// Reads one of the call's results, or its data.
    Read(Fetch),
    /// Reads the call's result.
    ReadMemory {
        memory: usize,
    },
    Reset(Reset),
    Test(Test),
    Table(Table),
    Calculate(Calculation),
    /// Makes another call of the driver.
    Call(Callee),
    /// Does all of the actions for one chunk of the data, at its address, and then for the next.
    EachChunk(Cut, Vec<Action>),
    /// Fills the pages of a memory, if the mode has it.
    Fill {
        memory: usize,
        value: u16,
        /// It is 0 unless the fill `keeps_page`.
        first_page: u8,
        /// The user's page stays chosen, whatever happens. Otherwise page 0 is chosen afterwards.
        keeps_page: bool,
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
    /// Otherwise it is one of the spec's sequences.
    pub is_routine: bool,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    LeaderFirst,
    LeaderLast,
}

impl Call {
    pub(super) fn new(name: Name, kind: Kind, doc: Vec<String>, actions: Vec<Action>) -> Self {
        let (takes_mode, arguments, data, config, checks, refusals, results) = Default::default();
        Self {
            name,
            kind,
            doc,
            takes_mode,
            arguments,
            computed: Vec::new(),
            data,
            config,
            checks,
            refusals,
            actions,
            on_failure: None,
            results,
        }
    }

    pub(super) fn routine(routine: Routine, doc: &str, actions: Vec<Action>) -> Self {
        Self::new(Name::new(routine.name()), Kind::Routine(routine), vec![doc.to_owned()], actions)
    }

    /// An `init` that takes nothing but its configuration and parameters, and gives no frame.
    pub fn is_plain_init(&self, model: &Model) -> bool {
        let is_parameter = |it: &Argument| matches!(it.kind, ArgumentKind::Field(id) if model.is_parameter(id.command));
        let takes_little = self.arguments.iter().all(is_parameter) && self.data.is_none();
        self.name.snake == "init" && takes_little && self.frame().is_none()
    }

    pub fn argument(&self, index: usize) -> &Argument {
        self.arguments.get(index).unwrap_or_else(|| &self.computed[index - self.arguments.len()])
    }

    pub fn is_public(&self) -> bool {
        !matches!(self.kind, Kind::Routine(_))
    }

    /// Otherwise its name is ours, and is changed if the spec has it too.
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

    /// Whether a plain write or read is more than its checks and its transfer.
    pub fn has_steps(&self) -> bool {
        self.actions.len() + self.refusals.len() > 1
    }

    pub(super) fn can_conflict(&self) -> bool {
        self.refusals.iter().any(|refusal| refusal.error == Refused::Conflict)
            || self.all_actions().into_iter().any(Action::is_conflict)
    }

    /// The actions that come before and after the driver takes the mode that the call names. A
    /// rule may refuse the call only once settings are read, and that must leave the mode as it was.
    pub fn around_new_mode(&self) -> (&[Action], &[Action]) {
        let conflicts = |action: &Action| action.with_inner().into_iter().any(Action::is_conflict);
        let last = self.actions.iter().rposition(conflicts).filter(|_| self.takes_mode);
        self.actions.split_at(last.map_or(0, |at| at + 1))
    }

    /// Its actions, cut before the first one whose failure leads to `on_failure`.
    pub fn split_at_cleanup(&self) -> (&[Action], &[Action]) {
        let writes = |action: &&Action| {
            use Action::{Call, Fill, Load, Reset, Send, Table};
            matches!(action, Send(_) | Call(_) | Table(_) | Reset(_) | Fill { .. } | Load { .. })
        };
        let first = self.actions.iter().position(|it| it.with_inner().iter().any(writes));
        self.actions
            .split_at(first.filter(|_| self.on_failure.is_some()).unwrap_or(self.actions.len()))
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

    /// Keeps readable commands, with one read for those that share a block.
    pub(super) fn keep_all(model: &Model, commands: &[usize]) -> Vec<Self> {
        let mut actions = Vec::new();
        for group in model.by_source(commands) {
            let members = group.iter().filter_map(|&command| {
                let from = model.commands[command].read_back.filter(|_| group.len() > 1)?;
                Some((from.command, Member { command, offset: from.offset }))
            });
            let picks: Vec<_> =
                members.map(|(block, member)| Self::Pick { block, member }).collect();
            let command =
                if let [Self::Pick { block, .. }, ..] = picks[..] { block } else { group[0] };
            actions.extend([Self::Keep { command }].into_iter().chain(picks));
        }
        actions
    }

    pub fn condition(&self) -> Option<&Condition> {
        match self {
            Self::If { condition, .. } => Some(condition),
            Self::Refuse(refusal) => Some(&refusal.when),
            _ => None,
        }
    }

    pub fn asks_for_leader(&self) -> bool {
        let asks =
            |action: &&Self| matches!(action, Self::If { condition: Condition::IsLeader, .. });
        self.with_inner().iter().any(asks)
    }

    pub(super) fn can_reset(&self, model: &Model) -> bool {
        match self {
            Self::Send(send) => model.commands[send.command].can_reset(),
            Self::If { then, .. } => then.iter().any(|action| action.can_reset(model)),
            _ => matches!(self, Self::Reset(_)),
        }
    }

    fn is_conflict(&self) -> bool {
        matches!(self, Self::Refuse(refusal) if refusal.error == Refused::Conflict)
    }

    pub(super) fn polls_for_acknowledge(&self) -> bool {
        matches!(self, Self::Acknowledge(_)) || self.fetch().is_some_and(|it| it.poll.is_some())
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
            Self::EachChip(_, actions) | Self::EachChunk(_, actions) => [actions, &[]],
            Self::Test(test) => [&test.alternatives, &[]],
            _ => [&[], &[]],
        };
        [self].into_iter().chain(inner.into_iter().flatten().flat_map(Self::with_inner)).collect()
    }
}
