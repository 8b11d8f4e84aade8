//! What one transfer did. Every report is made from these.

use std::ops::Range;

use super::display::describe_burst;
use crate::model::{self, Setting};
use crate::sim::machine::{Machine, Meaning, Place};
use crate::trace::{Byte, Transfer};

/// A transfer that was for the chips.
#[derive(Default)]
pub struct Step {
    pub line: usize,
    pub transfer: Transfer,
    pub events: Vec<Event>,
    /// The formulas that it has determined or read again, with their values.
    pub formulas: Vec<(usize, i128)>,
    pub warnings: Vec<String>,
    pub notes: Vec<String>,
}

impl Step {
    pub fn carries_bytes(&self) -> bool {
        carries_bytes(&self.transfer)
    }
}

pub fn carries_bytes(transfer: &Transfer) -> bool {
    !transfer.written.is_empty() || transfer.reply.as_ref().is_some_and(|reply| !reply.is_empty())
}

/// One command, register or memory that a transfer reached.
pub struct Event {
    /// Its place in a chain.
    pub chip: usize,
    pub direction: Direction,
    pub subject: Subject,
    /// The payload, the reply or the data.
    pub bytes: Vec<Byte>,
    /// The bytes of a payload that the transfer was to move.
    pub moved: Range<usize>,
    pub assembled: Option<Assembled>,
    /// The bytes went there only if the pointer steps, which is not known.
    pub is_assumed: bool,
    /// The settings that selected the scales of its fields.
    pub selections: Vec<Setting>,
    /// It is a part of the block that the event before it read.
    pub is_member: bool,
}

/// A payload with the bytes that the transfers just before have moved.
pub struct Assembled {
    pub payload: Vec<Byte>,
    pub since_line: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Write,
    /// The reply is left to a later transfer.
    Request,
    Read,
}

impl From<model::Direction> for Direction {
    fn from(direction: model::Direction) -> Self {
        if direction == model::Direction::Read { Self::Read } else { Self::Write }
    }
}

pub enum Subject {
    Command(Place),
    /// A command's data, with its address if it is in the storage.
    Data(Place, Option<u32>),
    Memory(MemoryAccess),
    GeneralCallReset,
}

/// As the display side words it.
pub struct MemoryAccess {
    pub name: String,
    pub page: Option<u32>,
    /// What each address holds.
    pub unit: &'static str,
    /// The cells that it reached, after a comma. Empty if they are not known.
    pub cells: String,
}

/// What `chip`, at this place in its chain, made of a transfer.
pub fn events((index, chip): (usize, &Machine), meaning: Meaning, has_reply: bool) -> Vec<Event> {
    let model = chip.model();
    let event = |direction, subject, bytes| Event {
        chip: index,
        direction,
        selections: match subject {
            Subject::Command(place) => chip.selections(place.command),
            _ => Vec::new(),
        },
        moved: match subject {
            Subject::Command(place) => 0..model.commands[place.command].payload.size,
            _ => 0..0,
        },
        assembled: None,
        is_assumed: false,
        subject,
        bytes,
        is_member: false,
    };
    match meaning {
        Meaning::Nothing => Vec::new(),
        Meaning::Write(place, _) if model.buses.chain_idle() == Some(place.command) => Vec::new(),
        Meaning::Write(place, payload) => {
            vec![event(Direction::Write, Subject::Command(place), payload)]
        }
        Meaning::Read(place, data) if !has_reply && data.is_empty() => {
            vec![event(Direction::Request, Subject::Command(place), Vec::new())]
        }
        Meaning::Read(place, data) => {
            let members = model.commands[place.command].members.iter().filter_map(|member| {
                let size = model.commands[member.command].payload.size;
                let bytes = data.get(member.offset..member.offset + size)?.to_vec();
                let member =
                    event(Direction::Read, Subject::Command(Place::first(member.command)), bytes);
                member
                    .bytes
                    .iter()
                    .any(Option::is_some)
                    .then_some(Event { is_member: true, ..member })
            });
            [event(Direction::Read, Subject::Command(place), data.clone())]
                .into_iter()
                .chain(members)
                .collect()
        }
        Meaning::Data { place, direction, address, bytes } => {
            vec![event(direction.into(), Subject::Data(place, address), bytes)]
        }
        Meaning::Register { place, direction, payload, moved, is_sure } => {
            vec![Event {
                moved,
                is_assumed: !is_sure,
                ..event(direction.into(), Subject::Command(place), payload)
            }]
        }
        Meaning::GeneralCallReset => {
            vec![event(Direction::Write, Subject::GeneralCallReset, Vec::new())]
        }
        Meaning::Several(meanings) => {
            let each = |meaning| events((index, chip), meaning, has_reply);
            meanings.into_iter().flat_map(each).collect()
        }
        Meaning::Burst(burst) => {
            let direction = if burst.is_read { Direction::Read } else { Direction::Write };
            vec![event(direction, Subject::Memory(describe_burst(chip, &burst)), burst.data)]
        }
    }
}
