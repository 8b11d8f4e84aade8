//! Warns of RAM that shows but was never written, and of features that are not simulated.

use super::store::Content;
use crate::model::{Condition, Model, Need, Unwritten};
use crate::sim::machine::Machine;
use crate::sim::machine::known::{PartialByte, is_set};

impl Machine {
    /// Takes what shows now as known, so that only a change is warned of.
    pub fn note_visibility(&mut self) {
        self.display.visibility = self.current_visibility();
    }

    /// All that decides which RAM shows, apart from RAM itself.
    fn current_visibility(&self) -> Vec<Option<u64>> {
        let model = self.model();
        let need = |need: &Need| match need.condition {
            Condition::Field { .. } => self.is_met(need, 0, 0).map(u64::from),
            Condition::FieldBit { field, .. } => {
                self.bits(field).filter(|_| self.applies(need) != Some(false))
            }
            Condition::Cell { .. } => self.applies(need).map(u64::from),
        };
        let last_line = model.last_scanned_line.and_then(|last| self.bits(last));
        let place =
            [self.mode().map(|mode| mode as u64), self.shown_page().map(u64::from), last_line];
        place.into_iter().chain(model.lit.needs.iter().map(need)).collect()
    }

    /// Warns of each feature that a write to the command `id` turned on, and that is not simulated.
    pub fn warn_of_features(&mut self, model: &Model, id: usize, before: &[PartialByte]) {
        for (field, feature) in
            model.lit.not_simulated.iter().filter(|(field, _)| field.command == id)
        {
            let is_on = self.bits(*field).is_some_and(|bits| bits != 0);
            if is_on && is_set(model.field(*field), before) != Some(true) {
                // This can spoil a test, but is no fault of a trace's traffic.
                let is_on_bus = self.display.faults.is_some();
                let remarks = if is_on_bus { &mut self.warnings } else { &mut self.notes };
                remarks.push(format!("{feature} is on, which is not simulated"));
            }
        }
    }

    pub fn warn_of_unwritten_ram(&mut self) {
        let visibility = self.current_visibility();
        if std::mem::replace(&mut self.display.visibility, visibility) == self.display.visibility {
            return;
        }
        let model = self.device.model();
        let is_off = |need: &Need| {
            matches!(need.condition, Condition::Field { .. })
                && self.is_met(need, 0, 0) != Some(true)
        };
        let Some(page) = self.shown_page().filter(|_| !model.lit.needs.iter().any(is_off)) else {
            return;
        };
        let consulted = model.lit.needs.iter().filter_map(|need| match need.condition {
            Condition::Cell { memory, .. } if self.applies(need) == Some(true) => Some(memory),
            _ => None,
        });
        let warning = |id: usize| {
            let (memory, layout) = (&model.memories[id], self.layout(id)?);
            let (store, page) =
                (&self.display.stores[layout.ram], if memory.paged { page } else { 0 });
            let shows_unwritten = |&(x, y): &_| {
                store.cell(layout, page, x, y) == Content::Unwritten
                    && self.is_visible(x, y) != Some(false)
            };
            let count = if store.is_all_written(layout, page) {
                0
            } else {
                layout.grid.cells().filter(shows_unwritten).count()
            };
            (count > 0).then(|| {
                format!(
                    "the display is on over {count} cells of {} RAM that were never written",
                    memory.name
                )
            })
        };
        let warnings: Vec<_> =
            model.display().into_iter().chain(consulted).filter_map(warning).collect();
        match model.lit.unwritten_ram {
            Unwritten::Warning => self.warnings.extend(warnings),
            Unwritten::Note => self.notes.extend(warnings),
        }
    }
}
