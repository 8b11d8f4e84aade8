//! Commands and registers.

use super::{Checksum, Duration, FieldId, Model, Name, Payload, Poll, Prose, Setting};

#[derive(Debug, Default)]
pub struct Command {
    pub name: Name,
    pub prose: Prose,
    /// A shift register's word has the empty opcode, `Some(0)`.
    pub write: Option<u32>,
    pub read: Option<u32>,
    /// `write` and `read` are an address, to which each bus adds its bits.
    pub is_register: bool,
    /// It has no opcode. `write` or `read` is then `Some(0)`.
    pub is_bare: bool,
    /// The bytes in its opcodes, if it has any.
    pub opcode_size: usize,
    /// Where another command has the same opcode, the chip is taken to go by that one.
    pub is_alias: bool,
    pub repeat: Option<Repeat>,
    /// The bits that select its bank. With `None` it answers in all.
    pub bank: Option<u64>,
    pub dummy: usize,
    /// What it has in place of the bus's checksum, if it differs from the other commands.
    pub own_checksum: Option<Option<Checksum>>,
    /// The payload is laid over the opcode instead of following it.
    pub in_opcode: bool,
    pub resets: bool,
    /// A block has a size but no fields.
    pub payload: Payload,
    /// The payloads that make up the reply, if this is a block.
    pub members: Vec<Member>,
    /// How the present payload can be fetched: by the command's own opcode, or in a block.
    pub read_back: Option<Member>,
    /// The command that defines its fields, if that is another.
    pub layout: Option<usize>,
    /// It cannot be read, so a change starts from the last payload that was written.
    pub is_remembered: bool,
    /// It is only read and never changes, so a driver keeps it for its formulas.
    pub is_constant: bool,
    /// The command whose payload follows the read opcode.
    pub request: Option<usize>,
    /// Bytes that follow a written payload, or that make up the reply.
    pub data: Option<Data>,
    /// The size of the aligned stretch of storage that it erases.
    pub erases: Option<u32>,
    /// After the write, or after a read that resets.
    pub wait: Option<Duration>,
    /// Between the request and a reply in its own transfer.
    pub read_wait: Option<Duration>,
    /// Otherwise it is no error if the chip does not acknowledge the write.
    pub is_acknowledged: bool,
    /// The chip does not acknowledge for a while after the write, or without one, before the reply.
    pub busy: Option<Poll>,
    /// A wait or other steps go with its write, or without one, with its read.
    pub has_steps: bool,
    pub on_write: Vec<Effect>,
    pub on_read: Vec<Effect>,
    /// Under other settings the chip ignores a write.
    pub only_when: Vec<Setting>,
    /// Under any of these settings, what is read is no reading.
    pub invalid_when: Vec<Setting>,
    /// The command that holds what was written, where a read of this one gives something else.
    pub latch: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    Write,
    Read,
}

/// Copies of a command, `stride` opcodes or addresses apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeat {
    pub count: usize,
    pub stride: i32,
    /// The index by which people know copy 0.
    pub first: usize,
}

impl Repeat {
    pub fn last(self) -> usize {
        self.first + self.count - 1
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Data {
    /// So many bytes, in one transfer.
    Bytes { least: usize, most: usize },
    /// Any stretch of the storage, from the address in the payload's or the request's only field.
    Storage,
}

/// A change that the chip makes to a field when a command is written or read.
#[derive(Clone, Copy, Debug)]
pub struct Effect {
    pub field: FieldId,
    pub value: EffectValue,
}

#[derive(Clone, Copy, Debug)]
pub enum EffectValue {
    Bits(u64),
    /// That of a field of the command itself.
    Field(usize),
}

impl Command {
    pub fn copies(&self) -> usize {
        self.repeat.map_or(1, |repeat| repeat.count)
    }

    /// The opcode or address of one copy, before a bus frames it.
    pub fn base(&self, direction: Direction, copy: usize) -> Option<u32> {
        let first = if direction == Direction::Write { self.write } else { self.read }?;
        let stride = self.repeat.map_or(0, |repeat| repeat.stride);
        Some(first.wrapping_add_signed(stride.wrapping_mul(copy as i32)))
    }

    /// The direction that its wait and other steps go with.
    pub fn main_direction(&self) -> Direction {
        if self.write.is_some() { Direction::Write } else { Direction::Read }
    }

    /// Whether that direction is more than an opcode and a payload, and so has a sequence of its own.
    pub fn is_exchange(&self, direction: Direction) -> bool {
        self.base(direction, 0).is_some()
            && (self.data.is_some()
                || (direction == Direction::Read
                    && (self.request.is_some() || self.read_wait.is_some() || self.read_resets()))
                || (direction == self.main_direction() && self.has_steps))
    }

    /// Puts a payload after the bytes of an opcode, or into them.
    pub fn after_opcode(&self, mut bytes: Vec<u8>, payload: &[u8]) -> Vec<u8> {
        if self.in_opcode {
            bytes.iter_mut().zip(payload).for_each(|(byte, fields)| *byte |= fields);
        } else {
            bytes.extend(payload);
        }
        bytes
    }

    /// Whether a write takes no index, no data and no bits from the chip.
    pub fn needs_only_payload(&self) -> bool {
        self.repeat.is_none() && self.data.is_none() && !self.keeps_bits()
    }

    /// Whether a write takes some bits from the chip.
    pub fn keeps_bits(&self) -> bool {
        self.write.is_some() && !self.payload.kept.is_empty()
    }

    pub fn is_block(&self) -> bool {
        !self.members.is_empty()
    }

    pub fn has_page(&self) -> bool {
        self.payload.fields.iter().any(|field| field.is_page)
    }

    /// Whether it is only read, and that resets the chip.
    pub fn read_resets(&self) -> bool {
        self.resets && self.write.is_none()
    }

    /// Whether writing it can reset the chip, always or by one of its fields.
    pub fn can_reset(&self) -> bool {
        !self.read_resets() && (self.resets || self.payload.fields.iter().any(|field| field.resets))
    }
}

impl Model {
    /// The read that fetches a command's payload with no argument, though perhaps with a wait or steps.
    pub fn source_of(&self, id: usize) -> Option<Member> {
        let command = &self.commands[id];
        let is_plain =
            command.request.is_none() && command.data.is_none() && !command.read_resets();
        let own = command.read.filter(|_| is_plain).map(|_| Member { command: id, offset: 0 });
        command.read_back.or(own)
    }

    /// Whether a field of a command, or of a member of its reply, can hold an undefined value.
    pub fn can_read_undefined(&self, id: usize) -> bool {
        let command = &self.commands[id];
        command.payload.fields.iter().any(|field| !field.is_total(&self.enums))
            || command.members.iter().any(|member| self.can_read_undefined(member.command))
    }
}

/// A command, and a byte offset within a reply after its dummy bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Member {
    pub command: usize,
    pub offset: usize,
}
