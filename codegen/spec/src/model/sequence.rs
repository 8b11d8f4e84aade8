//! Sequences of steps, and the cascade that `init` can start.

use super::{
    Bus, Command, Direction, FieldId, Model, Name, Origin, Prose, Read, Row, Run, Send, Setting,
    Step,
};

#[derive(Debug)]
pub struct Sequence {
    pub name: Name,
    pub prose: Prose,
    /// The name of the type that holds the payloads which the caller may override.
    pub config_name: Name,
    /// Commands to read first and write back last.
    pub keeps: Vec<usize>,
    /// The modes that have it, unless all do.
    pub modes: Vec<usize>,
    pub arguments: Vec<Argument>,
    pub steps: Vec<Step>,
    /// What is run if it fails in or after its first step that writes.
    pub on_failure: Option<Run>,
    /// The command that it stands for, if the resolver made it. With data in the storage, all its
    /// steps are taken once for each chunk of the data.
    pub exchange: Option<(usize, Direction)>,
}

#[derive(Clone, Debug)]
pub struct Argument {
    pub name: Name,
    pub kind: ArgumentKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArgumentKind {
    /// A value of this field.
    Field(FieldId),
    /// A payload of this command.
    Payload(usize),
    /// The index of a copy of this command.
    Index(usize),
    /// A place in the storage.
    Address,
}

impl Model {
    /// Whether a table's row may write some copy of a command.
    pub fn row_reaches(&self, row: &Row, command: &Command) -> bool {
        let start = u64::from(row.opcode) * self.bytes_at_address() as u64;
        let reaches = |copy| match self.extent(command, copy) {
            Some(own) => start < own.end && own.start < start + row.bytes.len() as u64,
            None => command.base(Direction::Write, copy) == Some(row.opcode),
        };
        // Where the bus marks commands, a row can hold several.
        self.has_channels() || command.in_opcode || (0..command.copies()).any(reaches)
    }

    /// The transfer of a table's row on a bus, without a checksum.
    pub fn row_bytes(&self, bus: Bus, row: &Row) -> Vec<u8> {
        let is_burst = row.bytes.len() > self.bytes_at_address();
        let opcode = match self.commands.iter().any(|command| command.is_register) {
            true => self.framing(bus).opcode(row.opcode, Direction::Write, is_burst),
            false => row.opcode,
        };
        [self.opcode_bytes(opcode), row.bytes.clone()].concat()
    }
}

impl Sequence {
    /// The reads whose replies it gives, in order.
    pub fn results(&self) -> impl Iterator<Item = &Read> {
        self.replies().filter(|read| read.is_result)
    }

    /// Whether it gives replies, formulas or a memory.
    pub fn has_result(&self) -> bool {
        self.results().next().is_some()
            || self.given_formulas().is_some()
            || matches!(self.steps.last(), Some(Step::ReadMemory(_)))
    }

    /// Those reads, and the ones that are only for formulas.
    pub fn replies(&self) -> impl Iterator<Item = &Read> {
        self.steps.iter().filter_map(|step| match step {
            Step::ReadCommand(read) if read.result.is_some() => Some(read),
            _ => None,
        })
    }

    /// The one command whose data the caller gives or takes.
    pub fn data(&self, model: &Model) -> Option<(usize, Direction)> {
        let mut moved = self.steps.iter().filter_map(|step| match step {
            Step::Send(send) => Some((send.command, Direction::Write)),
            Step::ReadCommand(read) | Step::Reset(read) => Some((read.command, Direction::Read)),
            _ => None,
        });
        moved.find(|&(command, _)| model.commands[command].data.is_some())
    }

    pub fn overrides(&self) -> impl Iterator<Item = &Send> {
        self.sends().filter(|send| send.origin == Origin::Caller)
    }

    pub fn sends(&self) -> impl Iterator<Item = &Send> {
        self.steps
            .iter()
            .filter_map(|step| if let Step::Send(send) = step { Some(send) } else { None })
    }

    /// The rows of all its tables.
    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.steps
            .iter()
            .flat_map(|step| if let Step::Table(rows) = step { &rows[..] } else { &[] })
    }

    /// The sequence that takes the chip from any state to a known one.
    pub fn is_init(&self) -> bool {
        self.name.snake == "init"
    }

    pub fn is_in_mode(&self, mode: usize) -> bool {
        self.modes.is_empty() || self.modes.contains(&mode)
    }

    /// What the modes that have it are called in Rust.
    pub fn mode_trait(&self) -> Option<Name> {
        (!self.modes.is_empty()).then(|| self.name.within(&Name::new("allows")))
    }

    pub fn waits(&self) -> bool {
        self.steps.iter().any(Step::waits) || self.on_failure.as_ref().is_some_and(|run| run.waits)
    }
}

#[derive(Debug)]
pub struct Cascade {
    /// Those that can run on all the chips, starting with `init`.
    pub sequences: Vec<usize>,
    pub command: usize,
    pub leader: Vec<Setting>,
    pub follower: Vec<Setting>,
    pub other_leaders: Vec<OtherLeader>,
    /// What starts the shared clock.
    pub clock_on: Vec<Setting>,
}

impl Cascade {
    /// Each set of settings that makes a chip the leader.
    pub fn leaders(&self) -> impl Iterator<Item = &Vec<Setting>> {
        [&self.leader].into_iter().chain(self.other_leaders.iter().map(|other| &other.leader))
    }
}

/// What the leader is sent if the caller's configuration has the settings `when`.
#[derive(Debug)]
pub struct OtherLeader {
    pub when: Vec<Setting>,
    pub leader: Vec<Setting>,
}

impl Model {
    /// The names of the cascade's calls beside `init_cascade`.
    pub fn cascade_names(&self) -> impl Iterator<Item = Name> {
        let sequences = self.cascade.iter().flat_map(|cascade| &cascade.sequences).skip(1);
        sequences.map(|&id| self.sequences[id].name.join("cascade"))
    }
}
