//! What the chip's commands hold.

use std::ops::Range;

use super::known::{Maybe, PartialByte, all, bits_from};
use super::{Machine, Place, state::Record};
use crate::model::{FieldId, Setting};

impl Machine {
    /// Where a payload lies among the bytes of all. Views of the same bytes have the same indices.
    pub fn indices(&self, place: Place) -> Range<usize> {
        self.map.of(place)
    }

    pub fn payload(&self, place: Place) -> Vec<PartialByte> {
        self.indices(place).map(|index| self.state.bits(index)).collect()
    }

    pub fn records(&self, place: Place) -> impl Iterator<Item = Record> {
        self.indices(place).map(|index| self.state.record(index))
    }

    /// The payload as far as a trace vouches for it. What only the chip writes does not stay at its
    /// reset value, so it must have been read.
    pub fn observed(&self, place: Place) -> Vec<PartialByte> {
        let is_readable = self.model().commands[place.command].read_back.is_some();
        let byte = |index| {
            let (behaviour, record) = (&self.map.bytes[index], self.state.record(index));
            let is_followed = behaviour.is_writable || (behaviour.has_effect && !is_readable);
            if is_followed || record.read_at.is_some() { record.bits } else { PartialByte::UNKNOWN }
        };
        self.indices(place).map(byte).collect()
    }

    /// A field of a command, or of its first copy.
    pub fn bits(&self, id: FieldId) -> Option<u64> {
        self.bits_in(id, Place::first(id.command))
    }

    pub fn bits_in(&self, id: FieldId, place: Place) -> Option<u64> {
        let first = self.indices(place).start;
        bits_from(self.model().field(id), |byte| self.state.bits(first + byte))
    }

    /// That of the field's byte which changed last.
    pub fn record_of(&self, id: FieldId) -> Record {
        self.record_in(id, Place::first(id.command))
    }

    pub fn record_in(&self, id: FieldId, place: Place) -> Record {
        let first = self.indices(place).start;
        let pieces = self.model().field(id).pieces.iter();
        let records = pieces.map(|piece| self.state.record(first + piece.byte));
        records.max_by_key(|record| record.changed_at).unwrap_or_default()
    }

    pub(super) fn holds(&self, setting: &Setting) -> Maybe {
        self.bits(setting.field).map(|bits| self.model().means(setting, bits))
    }

    /// Whether the chip acts on a condition. A chip on a bus has to go one way, and so goes ahead.
    pub(super) fn goes_ahead(&self, settings: &[Setting]) -> Maybe {
        all(settings.iter().map(|setting| self.holds(setting))).or(self.is_on_bus.then_some(true))
    }

    /// The first setting of these that has this truth, as its path and the value that is wanted.
    pub(super) fn first_with(&self, truth: Maybe, settings: &[Setting]) -> Option<[String; 2]> {
        let setting = settings.iter().find(|setting| self.holds(setting) == truth)?;
        let (model, field) = (self.model(), self.model().field(setting.field));
        Some([model.field_path(setting.field), field.describe(setting.bits, &model.enums)])
    }

    fn value(&self, field: FieldId) -> Option<u64> {
        self.model().field(field).canonical(self.bits(field)?, &self.model().enums)
    }

    /// `None` if the chip has no banks, or it is not known which is selected.
    pub(super) fn bank(&self) -> Option<u64> {
        self.value(self.model().banks?.select)
    }

    pub(super) fn is_bank_unknown(&self) -> bool {
        self.model().banks.is_some() && self.bank().is_none()
    }

    /// The fields that select the scales of a command's fields.
    pub fn selectors(&self, command: usize) -> impl Iterator<Item = FieldId> {
        let fields = self.model().commands[command].payload.fields.iter();
        fields.filter_map(|field| Some(field.integer()?.selected.as_ref()?.by))
    }

    /// Their settings, where those are known.
    pub fn selections(&self, command: usize) -> Vec<Setting> {
        let setting = |field| Some(Setting { field, bits: self.value(field)? });
        self.selectors(command).filter_map(setting).collect()
    }
}
