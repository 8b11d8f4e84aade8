//! Writing and reading one command.

use super::state::Update;
use crate::model::{Command, FieldId, Member, Model};

/// Drivers refuse a lower limit, so shorter transfers need no check.
pub const LEAST_TRANSFER_LIMIT: usize = 8;

#[derive(Debug)]
pub struct Write {
    /// Of the whole transfer.
    pub length: usize,
    /// Otherwise only the driver's own calls may send it.
    pub is_public: bool,
    pub guards: Vec<Guard>,
    /// Whether what is left undone must be finished before the user writes it.
    pub catches_up: bool,
    /// Leaves only what holds whether or not the write gets through.
    pub before: Vec<Update>,
    pub after: Vec<Update>,
}

/// What a payload must satisfy to be sent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Guard {
    /// The chip defines every field's value and the fixed bits.
    IsDefined,
    PageExists(FieldId),
    /// These fields select the driver's mode.
    KeepsMode(Vec<FieldId>),
}

#[derive(Debug)]
pub struct Read {
    /// The command that is read: this one, or a block that holds it.
    pub source: usize,
    pub request: Vec<u8>,
    /// Of the whole reply, with its dummy bytes.
    pub length: usize,
    /// Where the payload lies in the whole reply.
    pub offset: usize,
    /// What makes the reply unfit to be written back from. Only a source has these.
    pub doubts: Vec<Doubt>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// The chip is known to be in the driver's mode, and these fields of a member say otherwise.
    OtherMode { member: Member, fields: Vec<FieldId> },
    /// Every byte is 00 or every byte is FF, as on a line that nothing drives.
    IdleLine,
}

impl Write {
    pub(super) fn new(model: &Model, id: usize) -> Option<Self> {
        let command = &model.commands[id];
        command.write?;
        let guards = command.payload.can_be_undefined(&model.enums).then_some(Guard::IsDefined);
        Some(Self {
            length: model.transfer(command, &command.payload.initial).len(),
            is_public: true,
            guards: guards.into_iter().collect(),
            catches_up: false,
            before: Vec::new(),
            after: Vec::new(),
        })
    }

    /// Adds what a reset does to the driver's state, if this command can cause one.
    pub(super) fn on_reset(&mut self, model: &Model, id: usize, [before, after]: [&[Update]; 2]) {
        let command = &model.commands[id];
        let fields = command.payload.fields.iter().enumerate().filter(|(_, field)| field.resets);
        let fields: Vec<_> = fields.map(|(field, _)| FieldId { command: id, field }).collect();
        for (updates, added) in [(&mut self.before, before), (&mut self.after, after)] {
            if command.resets {
                updates.extend_from_slice(added);
            } else if !fields.is_empty() && !added.is_empty() {
                updates.push(Update::IfAnySet(fields.clone(), added.to_vec()));
            }
        }
    }
}

/// Makes the updates for a raw transfer that may be a write of the command, or a reset.
pub(super) fn if_raw_write_reaches(model: &Model, id: usize, updates: Vec<Update>) -> Vec<Update> {
    // In a chain, the first byte may be for another chip.
    if model.buses.chain().is_some() {
        return updates;
    }
    let commands = model.commands.iter().enumerate();
    let reaching = commands.filter(|(other, command)| *other == id || command.can_reset());
    let starts = reaching.flat_map(|(_, command)| {
        let opcode = command.write.map(|opcode| model.opcode_bytes(opcode)[0]);
        let either = if command.in_opcode { command.payload.field_mask()[0] } else { 0 };
        (0..=u8::MAX).filter(move |byte| Some(byte & !either) == opcode)
    });
    vec![Update::IfStartsWith(starts.collect(), updates)]
}

impl Read {
    pub(super) fn new(model: &Model, id: usize) -> Option<Self> {
        let from = model.commands[id].read_back?;
        let source = &model.commands[from.command];
        Some(Self {
            source: from.command,
            request: model.opcode_bytes(source.read?),
            length: source.dummy + source.payload.size,
            offset: source.dummy + from.offset,
            doubts: Vec::new(),
        })
    }
}

pub(super) fn built_payloads(model: &Model) -> Vec<bool> {
    let is_sent = |command: &Command| command.write.is_some() || command.read.is_none();
    let mut is_built: Vec<_> = model.commands.iter().map(is_sent).collect();
    model.commands.iter().filter_map(|command| command.request).for_each(|id| is_built[id] = true);
    is_built
}
