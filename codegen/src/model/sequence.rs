//! Sequences of steps, and the cascade that `init` can start.

use super::{Duration, Model, Name, Prose, Setting, Transfer};

#[derive(Debug)]
pub struct Sequence {
    pub name: Name,
    pub prose: Prose,
    /// The name of the type that holds the payloads which the caller may override.
    pub config_name: Name,
    /// Commands to read first and write back last.
    pub keeps: Vec<usize>,
    pub steps: Vec<Step>,
}

impl Sequence {
    pub fn overrides(&self) -> impl Iterator<Item = &Send> {
        self.sends().filter(|send| send.origin == Origin::Caller)
    }

    pub fn sends(&self) -> impl Iterator<Item = &Send> {
        self.steps
            .iter()
            .filter_map(|step| if let Step::Send(send) = step { Some(send) } else { None })
    }

    /// What a driver must check against its transfer limit before it sends anything.
    pub fn unsplit_transfers(&self, model: &Model) -> Vec<Unsplit> {
        let write = |id: usize| {
            model.transfer(&model.commands[id], &model.commands[id].payload.initial).len()
        };
        let read = |id: usize| model.commands[id].dummy + model.commands[id].payload.size;
        let kept = |&id: &usize| {
            write(id).max(model.commands[id].read_back.map_or(0, |source| read(source.command)))
        };
        let mut longest = self.keeps.iter().map(kept).max().unwrap_or(0);
        let mut transfers = Vec::new();
        for step in &self.steps {
            let (memory, lead) = match *step {
                Step::Fill { memory, optional: false, .. } => {
                    (memory, model.header_len(&model.memories[memory]))
                }
                Step::ReadMemory(memory) => (memory, model.memories[memory].dummy),
                Step::Send(Send { command, .. }) => {
                    longest = longest.max(write(command));
                    continue;
                }
                Step::ReadCommand(command) => {
                    longest = longest.max(read(command));
                    continue;
                }
                _ => continue,
            };
            if model.memories[memory].transfer == Transfer::Whole {
                transfers.push(Unsplit::Memory { memory, lead });
            }
        }
        transfers.extend((longest > LEAST_TRANSFER_LIMIT).then_some(Unsplit::Bytes(longest)));
        transfers
    }

    pub fn waits(&self) -> bool {
        self.steps.iter().any(|step| matches!(step, Step::Wait(_)))
    }
}

/// Drivers refuse a lower limit, so shorter transfers need no check.
pub const LEAST_TRANSFER_LIMIT: usize = 8;

/// A transfer that cannot be split.
#[derive(Clone, Copy, Debug)]
pub enum Unsplit {
    Bytes(usize),
    /// All of a memory, after `lead` bytes.
    Memory {
        memory: usize,
        lead: usize,
    },
}

#[derive(Debug)]
pub enum Step {
    Send(Send),
    Wait(Duration),
    Fill {
        memory: usize,
        value: u8,
        optional: bool,
    },
    ReadCommand(usize),
    ReadMemory(usize),
    /// Sends the mode if a reset has changed it. The resolver adds it; specs cannot.
    RestoreMode,
}

#[derive(Debug)]
pub struct Send {
    pub command: usize,
    pub origin: Origin,
    pub with: Vec<Setting>,
    /// The initial payload with `with` applied.
    pub payload: Vec<u8>,
}

/// What a sent payload starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The command's initial value.
    Initial,
    /// The caller's configuration, whose default is the step's payload.
    Caller,
    /// The payload that selects the driver's mode.
    Mode,
    /// What was read at the start of the sequence.
    Kept,
}

#[derive(Debug)]
pub struct Cascade {
    /// The `init` sequence.
    pub sequence: usize,
    pub command: usize,
    pub leader: Vec<Setting>,
    pub follower: Vec<Setting>,
}
