//! Warns of each rule that a change of mode can break, as nothing ends its settings first.

use crate::diagnostic::{Fault, Faults};
use crate::model::{Model, OneOf, Rule, Step};

pub fn warn_of_rules_in_mode_change(model: &Model, faults: &mut Faults) {
    for rule in model.rules.iter().filter(|_| model.modes.len() > 1) {
        let first = model.before_changing_mode.iter().flat_map(|&id| model.sequences[id].sends());
        let with = model.modes.iter().flat_map(|mode| &mode.with).map(|it| it.field.command);
        let mut sent = first.map(|send| send.command).chain(with);
        if sent.any(|id| rule.concerns(id)) {
            continue;
        }
        let message = if forbids_in_some_mode(model, rule) {
            "a change of mode can break this rule, as the driver does not know which setting to change"
        } else if freezes_what_is_filled(model, rule) {
            "a change of mode fills RAM that this rule freezes, and the driver does not know how to end that"
        } else {
            continue;
        };
        let help = "list a sequence in `before_changing_mode` that sends a safe setting";
        faults.warn(rule.name.span, Fault::new(message, help));
    }
}

/// Whether the rule ties other settings to the mode, in a way that the driver cannot undo.
fn forbids_in_some_mode(model: &Model, rule: &Rule) -> bool {
    let selecting = model.mode_fields();
    let is_of_mode = |test: &&OneOf| selecting.contains(&test.field);
    let (own, others): (Vec<_>, Vec<_>) = rule.when.iter().partition(is_of_mode);
    let mut asked = rule.needs.iter().chain(&rule.never);
    if own.is_empty() {
        return asked.any(|test| is_of_mode(&test));
    }
    !rule.needs.is_empty()
        || rule.never.iter().any(|it| model.setting_that_ends(it, &others).is_none())
}

fn freezes_what_is_filled(model: &Model, rule: &Rule) -> bool {
    let init = model.sequences.iter().filter(|sequence| sequence.is_init());
    let is_frozen = |id: usize| rule.kept_cells.iter().any(|kept| kept.memory == id);
    let is_filled = init.flat_map(|init| &init.steps).any(|step| {
matches!(*step, Step::Fill { memory, .. } if is_frozen(memory) && !model.is_same_in_all_modes(&model.memories[memory]))
});
    let paused =
        |field| model.while_changing_mode.iter().find(|it| it.field == field).map(|it| it.bits);
    let is_paused = rule.when.iter().any(|test| test.holds(model, &paused) == Some(false));
    let is_ended = matches!(&rule.when[..], [only] if model.setting_that_ends(only, &[]).is_some());
    // A setting that some mode forbids is taken to be off whenever the mode changes to the RAM's.
    let selecting = model.mode_fields();
    let of_modes =
        model.rules.iter().filter(|it| it.when.iter().any(|test| selecting.contains(&test.field)));
    let is_off = of_modes
        .flat_map(|it| &it.never)
        .any(|never| rule.when.iter().any(|it| it.field == never.field));
    is_filled && !is_paused && !is_ended && !is_off
}
