//! The steps of a sequence.

use super::{Compute, Destination, Duration, FieldId, FixedBits, Name, Setting};

#[derive(Debug)]
pub enum Step {
    Send(Send),
    Wait(Duration),
    /// Tries a read of one byte until the chip acknowledges it.
    Acknowledge(Poll),
    /// A memory with neutral bytes gets those, whatever the `value`.
    Fill {
        memory: usize,
        value: u16,
        optional: bool,
    },
    ReadCommand(Read),
    ReadMemory(usize),
    /// A read that resets the chip. Its reply is dropped, unless it is the sequence's data.
    Reset(Read),
    Check(Check),
    Run(Run),
    Compute(Compute),
    Table(Vec<Row>),
    Preserve(Preserve),
    /// The end of the steps that rest on the payload that was preserved.
    Release {
        command: usize,
    },
}

/// So many tries, with a wait of `every` between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Poll {
    pub every: Duration,
    pub tries: u32,
}

/// A read of the payload from which a write takes the bits that it must keep.
#[derive(Debug)]
pub struct Preserve {
    pub command: usize,
    /// The command's own steps overwrite those bits, so the driver keeps the payload for a retry.
    pub is_overwritten: bool,
    /// What those steps write first. A chip that holds this has lost the bits.
    pub erased: Option<Vec<u8>>,
}

/// A write of a command, which the sequence's data follows if the command has any.
#[derive(Debug)]
pub struct Send {
    pub command: usize,
    /// Which copy, if the command repeats, counted from the repeat's `first`.
    pub index: Option<Operand>,
    pub origin: Origin,
    pub with: Vec<Setting>,
    pub assignments: Vec<Assignment>,
    /// The bits that the command must keep come from the payload that was preserved.
    pub takes_kept_bits: bool,
}

/// What a sent payload starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The command's initial value.
    Initial,
    /// The caller's configuration, whose default is the step's payload. It does not choose the mode.
    Caller,
    /// The payload that selects the driver's mode.
    Mode,
    /// What was read at the start of the sequence, without side effects.
    Kept,
    /// What is read back now without its side effects, or what is remembered.
    Present,
    /// An argument that is a whole payload.
    Argument(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// An index, or a field's bits.
    Constant(u64),
    Argument(usize),
}

/// A field takes the bits of an argument, from bit `shift` up.
#[derive(Clone, Copy, Debug)]
pub struct Assignment {
    pub field: FieldId,
    pub argument: usize,
    pub shift: u32,
}

/// A read of a command.
#[derive(Debug)]
pub struct Read {
    pub command: usize,
    pub index: Option<Operand>,
    /// The payload that follows the opcode.
    pub request: Option<Send>,
    /// The request is a transfer of its own, and the reply is read this much later.
    pub wait: Option<Duration>,
    /// The read of that reply is tried until the chip acknowledges it.
    pub poll: Option<Poll>,
    /// The command whose type the reply has: itself, or the only member of an exchange's reply.
    /// `None` if the reply is the sequence's data.
    pub result: Option<usize>,
    /// Otherwise only formulas use the reply.
    pub is_result: bool,
    /// Tells it from the sequence's other results and arguments.
    pub name: Name,
    /// The reply is no reading if all the comparisons of one of these lists hold.
    pub invalid_if: Vec<Vec<Comparison>>,
}

/// A read whose reply must match, at once or after some tries.
#[derive(Debug)]
pub struct Check {
    pub read: Read,
    /// It matches if all the comparisons of one of these lists hold.
    pub any_of: Vec<Vec<Comparison>>,
    /// The fields that must equal arguments. Together they make the given payload.
    pub given: Vec<Assignment>,
    pub failure: Failure,
    /// The fields that must have constant values, as the spec has them. An identity has none.
    pub tests: Vec<Setting>,
    /// One of the tests is enough.
    pub is_any: bool,
    /// The reply must not match.
    pub is_negated: bool,
    /// Checks of other commands. If this one does not pass, one of these is enough.
    pub alternatives: Vec<Check>,
}

/// The bytes of a reply count from after its dummy bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// The reply has these bits.
    Reply(FixedBits),
    /// The given payload has these bits.
    Given(FixedBits),
    /// A byte of the reply and one of the given payload agree in the bits of `mask`.
    Same { reply: usize, given: usize, mask: u8 },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// It has not matched in `tries` reads, with a wait of `every` between them.
    Timeout {
        every: Duration,
        tries: u32,
    },
    Unexpected,
    WrongIdentity,
    InvalidReading,
}

/// A call of an earlier sequence, which has no result, data or configuration.
#[derive(Debug)]
pub struct Run {
    pub sequence: usize,
    /// One for each of its arguments.
    pub arguments: Vec<Operand>,
    /// Whether that sequence waits.
    pub waits: bool,
}

/// A write that no command describes.
#[derive(Debug)]
pub struct Row {
    /// An address, if the chip has registers.
    pub opcode: u32,
    pub bytes: Vec<u8>,
}

impl Send {
    /// A write of just the payload that it starts from.
    pub fn new(command: usize, origin: Origin) -> Self {
        let (index, with, assignments, takes_kept_bits) = Default::default();
        Self { command, index, origin, with, assignments, takes_kept_bits }
    }
}

impl Check {
    /// One that passes if the reply matches, and has no tests to show.
    pub fn new(read: Read, any_of: Vec<Vec<Comparison>>, failure: Failure) -> Self {
        let (given, tests, is_any, is_negated, alternatives) = Default::default();
        Self { read, any_of, given, failure, tests, is_any, is_negated, alternatives }
    }

    /// The fields that it compares with constants or with arguments.
    pub fn tested_fields(&self) -> impl Iterator<Item = FieldId> {
        self.tests.iter().map(|it| it.field).chain(self.given.iter().map(|it| it.field))
    }

    pub fn with_alternatives(&self) -> impl Iterator<Item = &Self> {
        std::iter::once(self).chain(&self.alternatives)
    }
}

impl Step {
    pub fn may_write(&self) -> bool {
        matches!(
            self,
            Self::Send(_) | Self::Run(_) | Self::Table(_) | Self::Reset(_) | Self::Fill { .. }
        )
    }

    pub fn waits(&self) -> bool {
        let pauses =
            |read: &Read| read.poll.is_some() || read.wait.is_some_and(|wait| wait.nanos > 0);
        match self {
            Self::Wait(_) | Self::Compute(Compute { destination: Destination::Wait(_), .. }) => {
                true
            }
            Self::ReadCommand(read) => pauses(read),
            Self::Check(check) => {
                matches!(check.failure, Failure::Timeout { .. })
                    || check.with_alternatives().any(|each| pauses(&each.read))
            }
            Self::Acknowledge(_) => true,
            Self::Run(run) => run.waits,
            _ => false,
        }
    }
}
