//! Changes that the chip makes by itself: those that the spec gives, and those that a test does.

use super::known::{Maybe, PartialByte, known_bits};
use super::{Byte, Machine, Place, state::Cause, waits::After};
use crate::model::{Direction, EffectValue, FieldId, Model, Setting};

/// A change that waits for its command to be read some more times.
#[derive(Clone)]
pub struct Delayed {
    pub field: FieldId,
    pub copy: usize,
    pub bits: u64,
    pub reads: usize,
}

impl Machine {
    /// Changes a field as the chip itself would.
    pub fn force(&mut self, id: FieldId, copy: usize, bits: u64) {
        let place = Place { command: id.command, copy };
        let mut payload: Vec<_> = self.given(place).collect();
        self.model().field(id).set_bits(&mut payload, bits);
        for (index, byte) in self.indices(place).zip(payload) {
            self.state.change(index, byte.into(), Cause::Effect);
        }
    }

    pub fn force_later(&mut self, change: Delayed) {
        match change.reads {
            0 => self.force(change.field, change.copy, change.bits),
            _ => self.delayed.push(change),
        }
    }

    /// Whether moving some bytes of a payload has its effects. The spec tells only of a whole one.
    /// A chip on a bus has to go one way, and acts on the last byte.
    pub(super) fn acts_on_part(&self, is_whole: bool, has_last_byte: bool) -> Maybe {
        if self.is_on_bus { Some(has_last_byte) } else { is_whole.then_some(true) }
    }

    /// Does what follows from writing or reading a command's `payload`, if that has `happened`.
    pub(super) fn take_effect(
        &mut self,
        model: &Model,
        place: Place,
        direction: Direction,
        payload: &[Byte],
        happened: Maybe,
    ) {
        if happened == Some(false) {
            return;
        }
        let command = &model.commands[place.command];
        if direction == Direction::Read {
            self.note_invalid_reading(model, place.command, payload);
        }
        if command.read_resets() {
            self.reset_if(happened);
        }
        if happened == Some(true) && direction == command.main_direction() {
            self.start_wait(After::Command(place.command), command.wait);
        }
        for effect in
            if direction == Direction::Write { &command.on_write } else { &command.on_read }
        {
            let bits = match effect.value {
                EffectValue::Bits(bits) => Some(bits),
                EffectValue::Field(field) => known_bits(&command.payload.fields[field], payload),
            };
            let count = model.commands[effect.field.command].copies();
            let copies =
                if count == command.copies() { place.copy..place.copy + 1 } else { 0..count };
            copies.for_each(|copy| self.change(model, effect.field, copy, bits, happened));
        }
        if direction == Direction::Read {
            for change in std::mem::take(&mut self.delayed) {
                let is_read = place == Place { command: change.field.command, copy: change.copy };
                self.force_later(Delayed { reads: change.reads - usize::from(is_read), ..change });
            }
        }
    }

    fn note_invalid_reading(&mut self, model: &Model, id: usize, payload: &[Byte]) {
        let holds = |setting: &&Setting| match setting.field.command == id {
            true => known_bits(model.field(setting.field), payload)
                .is_some_and(|bits| model.means(setting, bits)),
            false => self.holds(setting) == Some(true),
        };
        let command = &model.commands[id];
        let Some(cause) = command.invalid_when.iter().find(holds) else { return };
        let path = model.field_path(cause.field);
        let value = model.field(cause.field).describe(cause.bits, &model.enums);
        self.notes.push(format!("this {} is no reading, as {path} is {value}", command.name));
    }

    fn change(
        &mut self,
        model: &Model,
        id: FieldId,
        copy: usize,
        bits: Option<u64>,
        happened: Maybe,
    ) {
        if let (true, Some(bits), Some(_)) = (self.is_on_bus, bits, happened) {
            return self.force(id, copy, bits);
        }
        let first = self.indices(Place { command: id.command, copy }).start;
        for piece in &model.field(id).pieces {
            let old = self.state.bits(first + piece.byte);
            let part = bits.map(|bits| ((bits >> piece.value_shift) as u8) << piece.shift);
            let new = old.with(piece.mask(), PartialByte::from(part));
            let new = if happened.is_some() { new } else { new.either(old) };
            self.state.change(first + piece.byte, new, Cause::Effect);
        }
    }
}
