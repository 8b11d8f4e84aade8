//! What a write does to a command.

use std::ops::Range;

use super::known::{Maybe, PartialByte, all, any, is_set, known_bits};
use super::{Byte, Machine, Meaning, Place, state::Cause};
use crate::model::{Access, Command, Direction, Field, Model, Preserve, Step, UndefinedValues};

/// What the chip makes of the values in a payload.
struct Verdict {
    /// For each byte, the bits that the chip ignores, and those that it may ignore.
    ignored: Vec<[u8; 2]>,
    /// Every value is defined and every fixed bit is right, as a key or a reset needs.
    is_valid: Maybe,
}

impl Machine {
    pub(super) fn write_command(
        &mut self,
        model: &Model,
        place: Place,
        written: &[Byte],
    ) -> Meaning {
        let command = &model.commands[place.command];
        let (size, after_opcode) = (command.payload.size, &written[model.opcode_len(command)..]);
        if command.data.is_some() {
            return self.write_data(model, place, after_opcode);
        }
        if is_stream(command, after_opcode.len()) {
            let each =
                after_opcode.chunks(size).map(|payload| self.write_command(model, place, payload));
            return Meaning::Several(each.collect());
        }
        let wanted = if command.in_opcode { 0 } else { size };
        self.check_length(&command.name.snake, "payload", after_opcode.len(), wanted);
        let sent: Vec<_> = match command.in_opcode {
            true => written
                .iter()
                .zip(command.payload.field_mask())
                .map(|(byte, mask)| byte.map(|byte| byte & mask))
                .collect(),
            false => after_opcode.iter().copied().take(size).collect(),
        };
        if sent.len() == size {
            let is_taken = self.store(model, place, &sent, 0..size);
            if is_taken != Some(false) {
                self.erase(model, command, &sent);
            }
            self.take_effect(model, place, Direction::Write, &sent, is_taken);
        } else if !sent.is_empty() {
            // The chip may take the bytes that came, or none of them.
            self.forget_write(model, place, 0..size);
        }
        Meaning::Write(place, sent)
    }

    /// These bytes of a payload may have been written, with any value.
    pub(super) fn forget_write(&mut self, model: &Model, place: Place, bytes: Range<usize>) {
        let unknown = vec![None; model.commands[place.command].payload.size];
        let is_taken = all([self.store(model, place, &unknown, bytes), None]);
        self.take_effect(model, place, Direction::Write, &unknown, is_taken);
    }

    /// Takes the bytes of a payload that `came`. Tells whether the chip acts on them.
    pub(super) fn store(
        &mut self,
        model: &Model,
        place: Place,
        sent: &[Byte],
        came: Range<usize>,
    ) -> Maybe {
        let command = &model.commands[place.command];
        let is_taken = self.admits(model, place);
        if is_taken == Some(false) {
            return is_taken;
        }
        let Verdict { ignored, is_valid } = self.judge(model, command, sent, came.clone());
        let (before, first) = (self.payload(place), self.indices(place).start);
        for byte in came.clone() {
            let (behaviour, [ignored, unsure]) = (self.map.bytes[first + byte], ignored[byte]);
            let old = match self.is_on_bus {
                true => before[byte].or(behaviour.initial).into(),
                false => before[byte],
            };
            let new = behaviour.write(old, sent[byte]).with(ignored, old);
            let unsure = if is_taken.is_none() { 0xFF } else { unsure };
            self.state.change(first + byte, new.with(unsure, new.either(old)), Cause::Write);
        }
        self.check_rules(model, place.command, &before, sent);
        self.check_kept_bits(model, place.command, &before, sent);
        self.follow_store(model, place.command, &before, sent);
        let is_key = model.banks.is_some_and(|banks| banks.unlock == Some(place.command));
        self.is_unlocked = all([Some(is_key), is_valid, is_taken]);

        let has_come = |field: &&Field| field.pieces.iter().any(|piece| came.contains(&piece.byte));
        let reset_bits = command.payload.fields.iter().filter(|it| it.resets).filter(has_come);
        let by_command = all([Some(command.resets), is_valid]);
        let resets = any(reset_bits.map(|field| is_set(field, sent)).chain([by_command]));
        self.reset_if(all([resets, is_taken]));
        if command.resets { all([is_valid, is_taken]) } else { is_taken }
    }

    /// Warns of a write that changes bits of `must_keep`, unless it erases them or follows that.
    fn check_kept_bits(&mut self, model: &Model, id: usize, before: &[PartialByte], sent: &[Byte]) {
        let (command, kept) = (&model.commands[id], &model.commands[id].payload.kept);
        let changes = |((old, new), &mask): ((&PartialByte, &Byte), &u8)| {
            old.under(mask).zip(*new).is_some_and(|(old, new)| (old ^ new) & mask != 0)
        };
        if !before.iter().zip(sent).zip(kept).any(changes) {
            return;
        }
        let before: Vec<_> = before.iter().map(|byte| byte.whole()).collect();
        let is_erasing = model.sequences.iter().flat_map(|it| &it.steps).any(|step| match step {
            Step::Preserve(Preserve { command, erased: Some(erased), .. }) if *command == id => {
                [&before, sent]
                    .iter()
                    .any(|it| it.iter().copied().eq(erased.iter().copied().map(Some)))
            }
            _ => false,
        });
        if !is_erasing {
            let mask = command.payload.hex_digits(kept);
            self.warnings.push(format!("{}: a write must keep the bits 0x{mask}", command.name));
        }
    }

    /// Whether the chip is in a state to take a write. Warns if it is not.
    fn admits(&mut self, model: &Model, place: Place) -> Maybe {
        let command = &model.commands[place.command];
        let banks = model.banks.filter(|banks| banks.select.command == place.command);
        let key = banks.and_then(|banks| banks.unlock).map(|key| &model.commands[key].name);
        let is_unlocked = self.is_unlocked.replace(false).or(self.is_on_bus.then_some(true));
        let verdict =
            all([self.goes_ahead(&command.only_when), key.map_or(Some(true), |_| is_unlocked)]);
        let need = match (self.first_with(verdict, &command.only_when), key) {
            _ if verdict == Some(true) => return verdict,
            (Some([path, value]), _) => format!("while {path} is {value}"),
            (None, Some(key)) => format!("just after {key}"),
            (None, None) => return verdict,
        };
        let name = &command.name;
        match verdict {
            Some(_) => {
                self.warnings.push(format!("the chip ignores {name}: it takes it only {need}"))
            }
            None => self.notes.push(format!("the chip may ignore {name}: it takes it only {need}")),
        }
        verdict
    }

    /// Warns of each value that its field lacks, and of fixed bits that are wrong.
    fn judge(
        &mut self,
        model: &Model,
        command: &Command,
        sent: &[Byte],
        came: Range<usize>,
    ) -> Verdict {
        let is_valid = sent[came].iter().all(Option::is_some).then_some(true);
        let mut verdict = Verdict { ignored: vec![[0; 2]; sent.len()], is_valid };
        let ignores = model.undefined_values == UndefinedValues::Ignored;
        for field in command.payload.fields.iter().filter(|field| field.access != Access::ReadOnly)
        {
            let Some(bits) = known_bits(field, sent) else { continue };
            let (is_legal, fault) = match field.canonical(bits, &model.enums) {
                Some(bits) => self.is_legal_now(field, bits),
                None => {
                    verdict.is_valid = Some(false);
                    (
                        Some(false),
                        Some(format!("has the undefined value {}", field.code_text(bits))),
                    )
                }
            };
            for piece in field.pieces.iter().filter(|_| ignores && is_legal != Some(true)) {
                verdict.ignored[piece.byte][usize::from(is_legal.is_none())] |= piece.mask();
            }
            let (name, outcome) =
                (&command.name, if ignores { ", so the chip ignores it" } else { "" });
            self.warnings
                .extend(fault.map(|fault| format!("{name}.{} {fault}{outcome}", field.name)));
        }
        for fixed in &command.payload.fixed {
            if sent[fixed.byte].is_some_and(|byte| byte & fixed.mask != fixed.value) {
                let (name, mask, value, byte) =
                    (&command.name, fixed.mask, fixed.value, fixed.byte);
                self.warnings.push(format!(
                    "{name}: the bits 0x{mask:02X} of byte {byte} must be 0x{value:02X}"
                ));
                verdict.is_valid = Some(false);
            }
        }
        verdict
    }
}

/// Whether so many bytes are several payloads of a command with no opcode.
pub fn is_stream(command: &Command, length: usize) -> bool {
    let size = command.payload.size;
    command.is_bare
        && command.request.is_none()
        && command.dummy == 0
        && length > size
        && length.is_multiple_of(size)
}
