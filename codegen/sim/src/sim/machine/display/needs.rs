//! The conditions under which a cell lights.

use crate::model::{Axis, Condition, Need};
use crate::sim::machine::known::{Maybe, all, any};
use crate::sim::machine::{Machine, evaluator::Evaluator};

impl Machine {
    pub(super) fn applies(&self, need: &Need) -> Maybe {
        all(need.when.iter().map(|setting| self.holds(setting)))
    }

    pub(super) fn is_met(&self, need: &Need, x: u32, y: u32) -> Maybe {
        self.assuming_evaluator().at(x, y).meets(need)
    }

    /// Whether a cell with this value meets a need that tests its memory.
    pub(super) fn passes(&self, need: &Need, cell: u16) -> bool {
        let Condition::Cell { memory, field, value, equal } = need.condition else { return true };
        let tested = match self.model().memories[memory].cell_field(field) {
            Some(field) => field.canonical(field.bits(&[cell as u8]), &self.model().enums),
            None => Some(cell.into()),
        };
        (tested == Some(value.into())) == equal
    }

    pub(super) fn is_scanned(&self, y: u32) -> Maybe {
        self.model()
            .last_scanned_line
            .map_or(Some(true), |last| self.count(last).map(|last| y <= last))
    }

    /// Whether the cell would light if its value were not 0.
    pub(super) fn is_visible(&self, x: u32, y: u32) -> Maybe {
        all([self.is_scanned(y), self.assuming_evaluator().at(x, y).can_light()])
    }
}

impl Evaluator<'_> {
    /// Whether the LED has all that it needs.
    pub(super) fn can_light(&self) -> Maybe {
        let needs = self.chip.model().lit.needs.iter().map(|need| self.meets(need));
        let has_clock = self.chip.has_clock().or(self.assumes_switches.then_some(true));
        all([Some(self.chip.outputs_enabled), has_clock].into_iter().chain(needs))
    }

    fn meets(&self, need: &Need) -> Maybe {
        let (chip, (x, y)) = (self.chip, self.led.get());
        let holds = || match need.condition {
            Condition::Field { ref setting, equal } => {
                chip.holds(setting).map(|same| same == equal)
            }
            Condition::FieldBit { field, axis } => {
                chip.bits(field).map(|bits| bits >> if axis == Axis::X { x } else { y } & 1 != 0)
            }
            Condition::Cell { memory, .. } => match self.shown_cell(memory, x, y) {
                Some(content) => content.known().map(|cell| chip.passes(need, cell)),
                None => chip.mode().map(|_| true),
            },
        };
        let is_met = match chip.applies(need) {
            Some(false) => Some(true),
            Some(true) => holds(),
            None => holds().filter(|&holds| holds),
        };
        match &need.unless {
            Some(unless) if is_met != Some(true) => any([is_met, self.holds(unless)]),
            _ => is_met,
        }
    }
}
