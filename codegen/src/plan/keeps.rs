//! Settings that a sequence borrows. The driver owes them until they are back on the chip, so a
//! sequence that fails or is dropped halfway is made good by the next call that depends on them.

use std::collections::BTreeSet;

use super::Plan;
use super::call::{Action, Condition};
use super::command::if_raw_write_reaches;
use super::state::{Fact, Purpose, Slot, Update};
use crate::model::{Model, Origin};

fn owed(command: usize) -> Slot {
    Slot { command, purpose: Purpose::Owed }
}

/// In the order in which the first sequence that keeps them puts them back.
fn kept_commands(model: &Model) -> impl Iterator<Item = usize> {
    let mut seen = BTreeSet::new();
    let kept = model.sequences.iter().flat_map(|sequence| &sequence.keeps);
    kept.copied().filter(move |&command| seen.insert(command))
}

/// Whatever the user writes to a command since takes the place of what is owed.
pub fn follow(model: &Model, plan: &mut Plan) {
    let mut all_settled = Vec::new();
    for command in kept_commands(model) {
        let settled = Update::Empty(owed(command));
        plan.state.push(Fact::Saved(owed(command)));
        plan.write_mut(command).after.push(settled.clone());
        plan.raw_write.extend(if_raw_write_reaches(model, command, vec![settled.clone()]));
        plan.other_chip.push(settled.clone());
        if model.commands[command].has_page() {
            plan.other_mode.push(settled.clone());
        }
        all_settled.push(settled);
    }
    plan.on_reset(model, &[], &all_settled);
}

/// To follow the reading of a kept command, and each write that would settle it.
pub fn owe(command: usize) -> Action {
    Action::Note(Update::SaveKept(owed(command)))
}

pub fn put_back(model: &Model) -> impl Iterator<Item = Action> {
    kept_commands(model).map(|command| {
        Action::when(
            Condition::Holds(owed(command)),
            vec![Action::send(command, Origin::Kept, &[])],
        )
    })
}
