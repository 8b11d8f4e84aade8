//! Turning off what a rule forbids in the mode that a driver changes to, or on the way there.

use std::collections::{BTreeMap, BTreeSet};

use super::mode_change::{first_sends, refilled};
use crate::model::{Model, OneOf, Origin, Rule};
use crate::plan::{Action, Condition, Relation, Source, Value, remembered};

pub fn turn_off_forbidden(model: &Model) -> Vec<Action> {
    let mut by_modes: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for rule in &model.rules {
        let Some((modes, others)) = modes_of(model, rule) else { continue };
        let actions = rule.never.iter().filter_map(|test| turn_off(model, test, &others));
        by_modes.entry(modes).or_default().extend(actions);
    }
    for rule in &model.rules {
        let Some((modes, action)) = unfreeze(model, rule) else { continue };
        by_modes.entry(modes).or_default().push(action);
    }
    let busy = by_modes.into_iter().filter(|(_, actions)| !actions.is_empty());
    busy.map(|(modes, actions)| Action::when(Condition::IsInMode(modes), actions)).collect()
}

/// Ends a rule that freezes RAM which a change of mode fills, and gives the modes with that RAM.
fn unfreeze(model: &Model, rule: &Rule) -> Option<(Vec<usize>, Action)> {
    let first = first_sends(model);
    let mut sent =
        first.map(|it| it.command).chain(model.paused_command()).chain(model.mode_command);
    // Of several conditions, the spec does not say which one is harmless to end.
    let [switch] = &rule.when[..] else { return None };
    if sent.any(|id| id == switch.field.command) {
        return None;
    }
    let frozen = |&(id, _): &(usize, u16)| rule.kept_cells.iter().any(|it| it.memory == id);
    let layouts = refilled(model).filter(frozen).flat_map(|(id, _)| &model.memories[id].layouts);
    let modes: BTreeSet<_> = layouts.flat_map(|layout| layout.modes.iter().copied()).collect();
    let action = turn_off(model, switch, &[])?;
    (!modes.is_empty()).then(|| (modes.into_iter().collect(), action))
}

/// The modes in which a rule counts, and what else it tests. `None` if it is not about some modes.
fn modes_of<'a>(model: &Model, rule: &'a Rule) -> Option<(Vec<usize>, Vec<&'a OneOf>)> {
    let selecting = model.mode_fields();
    let (own, others): (Vec<_>, _) = rule.when.iter().partition(|it| selecting.contains(&it.field));
    let counts_in = |&mode: &usize| {
        let selected = |field| Some(model.field(field).bits(&model.modes[mode].payload));
        own.iter().all(|test| test.holds(model, &selected) == Some(true))
    };
    let modes: Vec<_> = (0..model.modes.len()).filter(counts_in).collect();
    (!own.is_empty() && !modes.is_empty()).then_some((modes, others))
}

fn turn_off(model: &Model, test: &OneOf, others: &[&OneOf]) -> Option<Action> {
    let (id, command) = (test.field.command, &model.commands[test.field.command]);
    let off = model.setting_that_ends(test, others)?;
    if !command.is_remembered {
        return Some(Action::send(id, Origin::Initial, &[]));
    }
    let has = |test: &&OneOf| {
        let value = Value { field: test.field, source: Source::Kept };
        Condition::surely(Relation::OneOf(value, test.values.clone()), true)
    };
    let is_on = Condition::all(others.iter().chain([&test]).map(has).collect());
    let write = Action::when(is_on, vec![Action::send(id, Origin::Kept, &[off])]);
    Some(Action::when(Condition::Holds(remembered(id)), vec![write]))
}
