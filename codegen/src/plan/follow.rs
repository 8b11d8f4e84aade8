//! How the driver follows the bank and the remembered commands through each write.

use super::Plan;
use super::command::if_raw_write_reaches;
use super::state::{Count, Fact, Purpose, Slot, Update};
use crate::model::{Direction, Model};

pub fn remembered(command: usize) -> Slot {
    Slot { command, purpose: Purpose::Remembered }
}

pub fn bank(model: &Model, plan: &mut Plan) {
    let Some(select) = model.banks.map(|banks| banks.select) else { return };
    let doubt = Update::BankIs(Count::Unknown);
    plan.state.push(Fact::Bank);
    let write = plan.write_mut(select.command);
    write.before.push(doubt.clone());
    write.after.push(Update::BankIs(Count::Field(select)));
    doubt_if_disturbed(model, plan, select.command, &doubt);
    plan.raw_write.push(doubt.clone());
    plan.other_chip.push(doubt.clone());
    plan.on_reset(model, &[doubt], &[]);
}

/// A write that fails leaves what was remembered, so that the same change can be tried again.
pub fn remembered_commands(model: &Model, plan: &mut Plan) {
    for command in (0..model.commands.len()).filter(|&id| model.commands[id].is_remembered) {
        let slot = remembered(command);
        let doubt = Update::Empty(slot);
        plan.state.push(Fact::Saved(slot));
        plan.write_mut(command).after.push(Update::Save(slot));
        doubt_if_disturbed(model, plan, command, &doubt);
        plan.raw_write.extend(if_raw_write_reaches(model, command, vec![doubt.clone()]));
        plan.on_reset(model, &[doubt], &[Update::SaveReset(slot)]);
    }
}

/// Whether a write of `other` can change a command: by its effects, or as another view of its address.
pub(super) fn disturbs(model: &Model, other: usize, id: usize) -> bool {
    let (writer, own) = (&model.commands[other], &model.commands[id]);
    let is_view = |copy| match model.extent(writer, copy).zip(model.extent(own, 0)) {
        Some((theirs, ours)) => theirs.start < ours.end && ours.start < theirs.end,
        None => {
            (writer.is_alias || own.is_alias)
                && writer.base(Direction::Write, copy) == own.base(Direction::Write, 0)
        }
    };
    let has_effect = writer.on_write.iter().any(|effect| effect.field.command == id);
    other != id && (has_effect || (0..writer.copies()).any(is_view))
}

pub(super) fn doubt_if_disturbed(model: &Model, plan: &mut Plan, id: usize, doubt: &Update) {
    let writes =
        plan.writes.iter_mut().enumerate().filter(|(other, _)| disturbs(model, *other, id));
    writes
        .filter_map(|(_, write)| write.as_mut())
        .for_each(|write| write.before.push(doubt.clone()));
}
