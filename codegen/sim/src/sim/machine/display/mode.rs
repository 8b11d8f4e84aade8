//! The mode and the page in force.

use crate::model::{FieldId, Layout};
use crate::sim::machine::Machine;
use crate::sim::machine::known::{Maybe, all};

impl Machine {
    pub fn mode(&self) -> Option<usize> {
        self.model()
            .modes
            .iter()
            .position(|mode| mode.when.iter().all(|setting| self.holds(setting) == Some(true)))
    }

    pub fn layout(&self, memory: usize) -> Option<&Layout> {
        self.model().memories[memory].layout_in(self.mode()?)
    }

    /// A field that holds a count, as the chip takes it.
    pub(super) fn count(&self, id: FieldId) -> Option<u32> {
        let model = self.model();
        model.field(id).canonical(self.bits(id)?, &model.enums).map(|count| count as u32)
    }

    /// Whether the mode has a page, and the complaint if it has not.
    pub fn has_page(&self, page: u64) -> (Maybe, Option<String>) {
        let modes = &self.model().modes;
        let Some(mode) = self.mode().map(|mode| &modes[mode]) else {
            let is_in_all = modes.iter().all(|mode| page < mode.pages.into());
            return ((is_in_all || self.is_on_bus).then_some(true), None);
        };
        let has_page = page < mode.pages.into();
        let complaint =
            || format!("is {page}, but the mode {} has only {} pages", mode.name, mode.pages);
        (Some(has_page), (!has_page).then(complaint))
    }

    /// The modes that the settings do not rule out.
    pub(super) fn possible_modes(&self) -> impl Iterator<Item = usize> {
        let modes = self.model().modes.iter().enumerate();
        let possible =
            modes.filter(|(_, mode)| all(mode.when.iter().map(|it| self.holds(it))) != Some(false));
        possible.map(|(id, _)| id)
    }
}
