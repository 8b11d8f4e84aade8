//! Settings that a call changes for a while. Their restore is pending until they are back on the
//! chip, so a call that fails or is dropped halfway is made good by the next that depends on them.

use std::collections::BTreeSet;

use super::command::if_raw_write_reaches;
use super::state::{Fact, Update, pending};
use super::{Action, Condition, Plan, rules};
use crate::model::{Model, Origin};

/// In the order in which the first sequence that keeps them puts them back.
fn kept_commands(model: &Model) -> impl Iterator<Item = usize> {
    let mut seen = BTreeSet::new();
    let kept = model.sequences.iter().flat_map(|sequence| &sequence.keeps).copied();
    kept.chain(rules::paused_commands(model)).filter(move |&command| seen.insert(command))
}

/// Whatever the user writes to a command since takes the place of its restore.
pub fn follow(model: &Model, plan: &mut Plan) {
    let mut cancel_all = Vec::new();
    for command in kept_commands(model) {
        let cancel = Update::Empty(pending(command));
        plan.state.push(Fact::Saved(pending(command)));
        plan.write_mut(command).after.push(cancel.clone());
        plan.raw_write.extend(if_raw_write_reaches(model, command, vec![cancel.clone()]));
        plan.other_chip.push(cancel.clone());
        if model.commands[command].has_page() {
            plan.other_mode.push(cancel.clone());
        }
        cancel_all.push(cancel);
    }
    plan.on_reset(model, &[], &cancel_all);
}

/// To follow the reading of a kept command, and each write that would cancel its restore.
pub fn restore_later(command: usize) -> Action {
    Action::Note(Update::SaveKept(pending(command)))
}

/// Puts a command back, if that is pending.
pub fn restore(command: usize) -> Action {
    let write = Action::send(command, Origin::Kept, &[]);
    Action::when(Condition::Holds(pending(command)), vec![write])
}

pub fn restore_all(model: &Model) -> impl Iterator<Item = Action> {
    kept_commands(model).map(restore)
}
