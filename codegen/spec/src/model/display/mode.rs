//! Modes, and what a reset leaves of them and of the page.

use crate::model::{Direction, Duration, FieldId, Memory, Model, Name, OneOf, Prose, Setting};

#[derive(Debug)]
pub struct Mode {
    pub name: Name,
    pub prose: Prose,
    pub when: Vec<Setting>,
    /// Settings of one other command, which a driver sends before it selects the mode.
    pub with: Vec<Setting>,
    /// The payload of the mode command that selects it.
    pub payload: Vec<u8>,
    pub pages: u8,
    pub frame_time: Option<Duration>,
}

impl Model {
    /// The fields whose values tell the modes apart.
    pub fn mode_fields(&self) -> Vec<FieldId> {
        let mut fields: Vec<_> =
            self.modes.iter().flat_map(|mode| &mode.when).map(|setting| setting.field).collect();
        fields.sort_by_key(|id| id.field);
        fields.dedup();
        fields
    }

    /// Whether a driver can write the command by itself, with no index, step or change of state.
    pub fn is_plain_setting(&self, id: usize) -> bool {
        let command = &self.commands[id];
        command.write.is_some()
            && command.repeat.is_none()
            && !command.is_exchange(Direction::Write)
            && !command.can_reset()
            && self.mode_command != Some(id)
    }

    /// What a change of mode can send so that `test` no longer holds, where a rule forbids it
    /// together with the `others`. One command must decide that, and its reset value must be allowed.
    pub fn setting_that_ends(&self, test: &OneOf, others: &[&OneOf]) -> Option<Setting> {
        let (id, bits) = (test.field.command, self.reset_bits(test.field)?);
        let is_known =
            |other: &&OneOf| other.field.command == id && self.commands[id].is_remembered;
        let is_allowed = test.holds(self, &|_| Some(bits)) == Some(false);
        (is_allowed && self.is_plain_setting(id) && others.iter().all(is_known))
            .then_some(Setting { field: test.field, bits })
    }

    /// Whether a change of mode leaves a memory's cells and pages where they are.
    pub fn is_same_in_all_modes(&self, memory: &Memory) -> bool {
        !memory.paged && memory.layouts[0].modes.len() == self.modes.len()
    }

    /// The mode that a reset leaves the chip in, if the spec tells.
    pub fn reset_mode(&self) -> Option<usize> {
        let Some(command) = self.mode_command else { return Some(0) };
        let reset = self.commands[command].payload.reset.as_ref()?;
        let holds = |setting: &Setting| self.means(setting, self.field(setting.field).bits(reset));
        self.modes.iter().position(|mode| mode.when.iter().all(holds))
    }
}
