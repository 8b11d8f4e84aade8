//! Readings that have several names, such as two results that one opcode fetches in turn.
//!
//! A driver keeps a reply for each name. The chip has only the last, and its traffic shows no name.

use super::{Machine, Place};
use crate::model::{Access, FieldId, Formula};

impl Machine {
    pub fn share_bytes(&self, one: Place, other: Place) -> bool {
        let (one, other) = (self.indices(one), self.indices(other));
        one.start < other.end && other.start < one.end
    }

    /// The other commands whose reads may be another reading in the same bytes as this field.
    pub fn other_readings(&self, id: FieldId, place: Place) -> Vec<usize> {
        let model = self.model();
        let (command, field) = (&model.commands[id.command], model.field(id));
        let changes =
            command.write.is_none() || field.access == Access::ReadOnly || field.is_volatile;
        if !changes || command.is_constant || command.read.is_none() {
            return Vec::new();
        }
        // Registers that only overlap are one reading, unless a formula takes each for itself.
        let are_taken_apart = |other: usize| {
            let names = |formula: &Formula, id| formula.inputs().any(|it| it.0.command == id);
            model.formulas.iter().any(|it| names(it, id.command) && names(it, other))
        };
        let is_other_reading = |other: &Place| {
            let own = &model.commands[other.command];
            other.command != id.command
                && own.read.is_some()
                && self.share_bytes(place, *other)
                && (own.is_alias || command.is_alias || are_taken_apart(other.command))
        };
        Place::all(model).filter(is_other_reading).map(|other| other.command).collect()
    }
}
