//! Writing and reading commands.

use super::{Byte, Machine, Meaning};
use crate::model::{Access, Command, Field, FieldId, Member, Model, UndefinedValues};

pub fn after_reset(command: &Command) -> Vec<Byte> {
    match &command.payload.reset {
        Some(reset) => reset.iter().copied().map(Some).collect(),
        None => vec![None; command.payload.size],
    }
}

/// A field's bits, if every byte that it lies in is there and known.
pub fn known_bits(field: &Field, payload: &[Byte]) -> Option<u64> {
    field.pieces.iter().try_fold(0, |bits, piece| {
        let byte = payload.get(piece.byte).copied().flatten()?;
        Some(bits | u64::from((byte & piece.mask()) >> piece.shift) << piece.value_shift)
    })
}

/// Whether a field is known to be other than 0.
pub fn is_set(field: &Field, payload: &[Byte]) -> bool {
    known_bits(field, payload).is_some_and(|bits| bits != 0)
}

/// Changes a field in the bytes that are known.
fn set_known_bits(field: &Field, payload: &mut [Byte], bits: u64) {
    let mut bytes: Vec<_> = payload.iter().map(|byte| byte.unwrap_or(0)).collect();
    field.set_bits(&mut bytes, bits);
    payload.iter_mut().zip(bytes).for_each(|(known, byte)| *known = known.and(Some(byte)));
}

impl Machine {
    pub(super) fn write_command(&mut self, model: &Model, id: usize, written: &[Byte]) -> Meaning {
        let command = &model.commands[id];
        let (size, after_opcode) = (command.payload.size, &written[model.opcode_size..]);
        self.check_length(
            &command.name.snake,
            "payload",
            after_opcode.len(),
            if command.in_opcode { 0 } else { size },
        );
        let sent: Vec<_> = match command.in_opcode {
            true => written
                .iter()
                .zip(command.payload.field_mask())
                .map(|(byte, mask)| byte.map(|byte| byte & mask))
                .collect(),
            false => after_opcode.iter().copied().take(size).collect(),
        };
        if sent.len() == size {
            self.store(model, id, &sent);
        } else if !sent.is_empty() {
            // The chip may take the bytes that came, or none of them.
            self.settings[id].fill(None);
        }
        Meaning::Write(id, sent)
    }

    fn store(&mut self, model: &Model, id: usize, sent: &[Byte]) {
        let command = &model.commands[id];
        let mut payload = sent.to_vec();
        let has_key = is_legal(model, command, sent);
        for field in &command.payload.fields {
            let is_refused = known_bits(field, sent)
                .is_some_and(|bits| self.refuses(model, command, field, bits));
            let kept = known_bits(field, &self.settings[id])
                .filter(|_| is_refused || field.access == Access::ReadOnly);
            if let Some(bits) = kept.or(field.self_clearing.then_some(0)) {
                set_known_bits(field, &mut payload, bits);
            }
        }
        for fixed in &command.payload.fixed {
            if sent[fixed.byte].is_some_and(|byte| byte & fixed.mask != fixed.value) {
                let (mask, value, byte) = (fixed.mask, fixed.value, fixed.byte);
                self.warnings.push(format!(
                    "{}: the bits 0x{mask:02X} of byte {byte} must be 0x{value:02X}",
                    command.name
                ));
            }
        }
        let before = std::mem::replace(&mut self.settings[id], payload);
        self.follow_store(model, id, &before, sent);
        if (command.resets && has_key)
            || command.payload.fields.iter().any(|field| field.resets && is_set(field, sent))
        {
            let writable = self
                .settings
                .iter_mut()
                .zip(&model.commands)
                .filter(|(_, command)| command.write.is_some());
            writable.for_each(|(payload, command)| *payload = after_reset(command));
            self.request.clear();
        }
    }

    /// Warns of a value that the field lacks, and tells whether the chip leaves the field as it was.
    fn refuses(&mut self, model: &Model, command: &Command, field: &Field, bits: u64) -> bool {
        if field.access == Access::ReadOnly {
            return false;
        }
        let fault = match field.canonical(bits, &model.enums) {
            None => Some(format!("has the undefined value {}", field.number(bits))),
            Some(bits) => self.objection(field, bits),
        };
        let Some(fault) = fault else { return false };
        let fault = format!("{}.{} {fault}", command.name, field.name);
        let is_ignored = model.undefined_values == UndefinedValues::Ignored;
        self.warnings.push(if is_ignored {
            format!("{fault}, so the chip ignores it")
        } else {
            fault
        });
        is_ignored
    }

    /// The reply to a command, after its dummy bytes.
    pub(super) fn reply_of(&self, id: usize) -> Vec<Byte> {
        let commands = &self.model().commands;
        let payload = |member: Member| {
            let initial = &commands[member.command].payload.initial;
            self.settings[member.command]
                .iter()
                .zip(initial)
                .map(|(byte, initial)| byte.or(Some(*initial)))
        };
        members(&commands[id], id).into_iter().flat_map(payload).collect()
    }

    pub(super) fn read_command(&mut self, model: &Model, id: usize, reply: &[Byte]) -> Meaning {
        let command = &model.commands[id];
        self.check_length(
            &command.name.snake,
            "reply",
            reply.len(),
            command.dummy + command.payload.size,
        );
        let data: Vec<_> =
            reply.iter().copied().skip(command.dummy).take(command.payload.size).collect();
        for member in members(command, id) {
            let (command, replied) =
                (&model.commands[member.command], data.get(member.offset..).unwrap_or_default());
            for field in command.payload.fields.iter().filter(|field| !is_volatile(command, field))
            {
                let both = known_bits(field, replied)
                    .zip(known_bits(field, &self.settings[member.command]));
                if let Some((replied, expected)) =
                    both.filter(|(replied, expected)| replied != expected)
                {
                    let [replied, expected] =
                        [replied, expected].map(|bits| field.describe(bits, &model.enums));
                    let path = format!("{}.{}", command.name, field.name);
                    self.warnings.push(format!(
                        "the reply contradicts the state: {path} is {replied}, not {expected}"
                    ));
                }
            }
            let stored = self.settings[member.command].iter_mut();
            stored.zip(replied).for_each(|(stored, replied)| *stored = replied.or(*stored));
        }
        Meaning::Read(id, data)
    }

    /// Changes a field as the chip itself would.
    pub fn force(&mut self, id: FieldId, bits: u64) {
        let model = self.device.model();
        let payload = &mut self.settings[id.command];
        payload
            .iter_mut()
            .zip(&model.commands[id.command].payload.initial)
            .for_each(|(byte, initial)| *byte = byte.or(Some(*initial)));
        set_known_bits(model.field(id), payload, bits);
    }
}

/// Whether a payload has no undefined value and no wrong fixed bit, as far as it is known.
fn is_legal(model: &Model, command: &Command, sent: &[Byte]) -> bool {
    let mut written =
        command.payload.fields.iter().filter(|field| field.access != Access::ReadOnly);
    written.all(|field| {
        known_bits(field, sent).is_none_or(|bits| field.canonical(bits, &model.enums).is_some())
    }) && command
        .payload
        .fixed
        .iter()
        .all(|fixed| sent[fixed.byte].is_none_or(|byte| byte & fixed.mask == fixed.value))
}

/// The payloads in a command's reply.
fn members(command: &Command, id: usize) -> Vec<Member> {
    if command.is_block() {
        command.members.clone()
    } else {
        vec![Member { command: id, offset: 0 }]
    }
}

/// Whether the chip changes a field by itself.
fn is_volatile(command: &Command, field: &Field) -> bool {
    command.write.is_none() || field.access == Access::ReadOnly || field.self_clearing
}
