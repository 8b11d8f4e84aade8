//! Sequences of steps, and the cascade that `init` can start.

use super::{Duration, Model, Name, Prose, Setting};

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

    /// The sequence that takes the chip from any state to a known one.
    pub fn is_init(&self) -> bool {
        self.name.snake == "init"
    }
}

#[derive(Debug)]
pub enum Step {
    Send(Send),
    Wait(Duration),
    Fill { memory: usize, value: u8, optional: bool },
    ReadCommand(usize),
    ReadMemory(usize),
}

#[derive(Debug)]
pub struct Send {
    pub command: usize,
    pub origin: Origin,
    pub with: Vec<Setting>,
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
    /// Those that can run on all the chips, starting with `init`.
    pub sequences: Vec<usize>,
    pub command: usize,
    pub leader: Vec<Setting>,
    pub follower: Vec<Setting>,
    pub other_leaders: Vec<OtherLeader>,
    /// What starts the shared clock.
    pub clock_on: Vec<Setting>,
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
