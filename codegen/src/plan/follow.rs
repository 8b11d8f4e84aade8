//! How the driver follows the bank and the remembered commands through each write.

use super::Plan;
use super::command::if_raw_write_reaches;
use super::state::{Count, Fact, Purpose, Slot, Update};
use crate::model::{Command, Model};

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

/// Other commands can change this one too: by their effects, or as another view of its address.
fn doubt_if_disturbed(model: &Model, plan: &mut Plan, id: usize, doubt: &Update) {
    let own = model.extent(&model.commands[id], 0);
    let disturbs = |other: &Command| {
        let mut extents = (0..other.copies()).filter_map(|copy| model.extent(other, copy));
        other.on_write.iter().any(|effect| effect.field.command == id)
            || own.as_ref().is_some_and(|own| {
                extents.any(|extent| extent.start < own.end && own.start < extent.end)
            })
    };
    let others = model.commands.iter().zip(&mut plan.writes).enumerate();
    for (_, (_, write)) in others.filter(|(other, (command, _))| *other != id && disturbs(command))
    {
        write.iter_mut().for_each(|write| write.before.push(doubt.clone()));
    }
}
