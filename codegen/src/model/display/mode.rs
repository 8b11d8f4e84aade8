//! Modes, and what a reset leaves of them and of the page.

use crate::model::{Command, Duration, FieldId, Model, Name, Prose, Setting};

#[derive(Debug)]
pub struct Mode {
    pub name: Name,
    pub prose: Prose,
    pub when: Vec<Setting>,
    /// The payload of the mode command that selects it.
    pub payload: Vec<u8>,
    pub pages: u8,
    pub frame_time: Option<Duration>,
}

impl Model {
    /// Whether callers may write it. A reset would change the mode behind the driver's back.
    pub fn is_open_to_callers(&self, command: &Command) -> bool {
        command.write.is_some() && !(command.resets && self.mode_command.is_some())
    }

    /// The fields whose values tell the modes apart.
    pub fn mode_fields(&self) -> Vec<FieldId> {
        let mut fields: Vec<_> =
            self.modes.iter().flat_map(|mode| &mode.when).map(|setting| setting.field).collect();
        fields.sort_by_key(|id| id.field);
        fields.dedup();
        fields
    }

    /// The page after a reset. 255 is a driver's mark for one that it does not know.
    pub fn reset_page(&self) -> u64 {
        self.page_select.and_then(|id| self.reset_bits(id)).unwrap_or(u8::MAX.into())
    }

    /// The last line that is scanned after a reset. Without a reset value, the safest is 0.
    pub fn reset_last_line(&self) -> u64 {
        self.last_scanned_line.and_then(|id| self.reset_bits(id)).unwrap_or(0)
    }

    /// The mode that a reset leaves the chip in, if the spec tells.
    pub fn reset_mode(&self) -> Option<usize> {
        let Some(command) = self.mode_command else { return Some(0) };
        let reset = self.commands[command].payload.reset.as_ref()?;
        let holds = |setting: &Setting| self.means(setting, self.field(setting.field).bits(reset));
        self.modes.iter().position(|mode| mode.when.iter().all(holds))
    }
}
