//! How the driver follows the bank and the remembered commands through each write.

use super::Plan;
use super::command::if_raw_write_reaches;
use super::state::{Count, Fact, Update, remembered};
use crate::model::Model;

pub fn bank(model: &Model, plan: &mut Plan) {
    let Some(select) = model.banks.map(|banks| banks.select) else { return };
    let forget = Update::BankIs(Count::Unknown);
    plan.state.push(Fact::Bank);
    let write = plan.write_mut(select.command);
    write.before.push(forget.clone());
    write.after.push(Update::BankIs(Count::Field(select)));
    forget_if_disturbed(model, plan, select.command, &forget);
    plan.raw_write.push(forget.clone());
    plan.other_chip.push(forget.clone());
    plan.on_reset(model, &[forget], &[]);
}

/// A write that fails leaves what was remembered, so that the same change can be tried again.
pub fn remembered_commands(model: &Model, plan: &mut Plan) {
    let (mut forget_all, mut after_reset) = (Vec::new(), Vec::new());
    for command in (0..model.commands.len()).filter(|&id| model.commands[id].is_remembered) {
        let slot = remembered(command);
        let forget = Update::Empty(slot);
        plan.state.push(Fact::Saved(slot));
        plan.write_mut(command).after.push(Update::Save(slot));
        forget_if_disturbed(model, plan, command, &forget);
        plan.raw_write.extend(if_raw_write_reaches(model, command, vec![forget.clone()]));
        forget_all.push(forget);
        after_reset.push(Update::SaveReset(slot));
    }
    plan.other_chip.extend_from_slice(&forget_all);
    plan.on_reset(model, &forget_all, &after_reset);
}

/// Whether a write of `other` can change a command: by its effects, or as another view of its address.
pub(super) fn disturbs(model: &Model, other: usize, id: usize) -> bool {
    let has_effect = model.commands[other].on_write.iter().any(|it| it.field.command == id);
    (other != id && has_effect) || model.overlaps(other, id)
}

pub(super) fn forget_if_disturbed(model: &Model, plan: &mut Plan, id: usize, forget: &Update) {
    forget_before(plan, |other| disturbs(model, other, id), forget);
}

/// Makes an update before each write of some commands.
pub(super) fn forget_before(plan: &mut Plan, is_meant: impl Fn(usize) -> bool, forget: &Update) {
    let writes = plan.writes.iter_mut().enumerate().filter(|(id, _)| is_meant(*id));
    writes.filter_map(|(_, write)| write.as_mut()).for_each(|it| it.before.push(forget.clone()));
}
