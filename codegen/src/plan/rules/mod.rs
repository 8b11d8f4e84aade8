//! How a driver keeps the spec's rules, `only_when` and `auto_increment.when`.
//!
//! A call is followed on paper, and each way in which it can break one of these becomes a
//! condition on its arguments and on the settings that it starts from. The call refuses under that
//! condition before it writes anything, unless the rule says how to pause what stands in the way.

mod breach;
mod known;
mod pause;
mod walk;

use std::collections::{BTreeMap, BTreeSet};

use self::breach::Breach;
pub use self::known::{Tested, fill_slots, follow, read_settings};
pub use self::pause::paused_commands;
use self::walk::Walk;
use super::Plan;
use super::call::{Action, Routine};
use super::condition::{Compare, Condition, Refusal, Refused, Relation, Source, Value};
use super::display::slots_kept_with_mode;
use super::send::Send;
use super::state::{Update, known};
use crate::model::{Model, Sequence, Setting};

/// What a call adds to its own actions.
#[derive(Default)]
pub struct Guard {
    /// Those that rest on nothing but the arguments and the driver's mode.
    pub refusals: Vec<Refusal>,
    /// These rest on the chip's settings, so what is pending must be finished first.
    pub before: Vec<Action>,
    pub after: Vec<Action>,
}

pub fn of_write(model: &Model, plan: &Plan, send: &Send) -> Guard {
    guard(model, &plan.tested, true, |walk| walk.write(send))
}

pub fn of_ram_write(model: &Model, plan: &Plan, memory: usize) -> Guard {
    guard(model, &plan.tested, true, |walk| walk.write_ram(memory))
}

pub fn of_read(model: &Model, plan: &Plan, command: usize) -> Vec<Action> {
    guard(model, &plan.tested, false, |walk| walk.transfer(command)).before
}

/// A sequence pauses nothing, as its steps are all that the spec wants it to send.
pub fn of_sequence(model: &Model, plan: &Plan, sequence: &Sequence) -> Guard {
    guard(model, &plan.tested, false, |walk| walk.sequence(sequence))
}

/// By the number of a step, the tests that come before it because they cannot be made sooner.
/// Earlier steps may have written by then, so the call fails as at an `expect`.
pub fn midway(model: &Model, plan: &Plan, sequence: &Sequence) -> BTreeMap<usize, Vec<Action>> {
    if plan.tested.readable.is_empty() {
        return BTreeMap::new();
    }
    let tests = |breaches| {
        let breaches = without_repeats(breaches);
        let fail =
            |breach| Action::Refuse(Refusal { error: Refused::Unexpected, ..refusal(breach, &[]) });
        learn(&plan.tested, &breaches).into_iter().chain(breaches.iter().map(fail)).collect()
    };
    let found = Walk::new(model, &plan.tested, false).midway(sequence);
    found.into_iter().map(|(step, breaches)| (step, tests(breaches))).collect()
}

/// A leader's driver cannot see whether its followers still run. So it refuses a sequence that
/// would stop their clock, unless that is run on the whole cascade.
pub fn of_lone_leader(model: &Model, plan: &Plan, sequence: &Sequence) -> Option<Action> {
    let cascade = model.cascade.as_ref().filter(|_| !sequence.is_init())?;
    let mut walk = Walk::new(model, &plan.tested, false);
    walk.sequence(sequence);
    let leads = cascade.leaders().map(|role| Condition::has(Source::Known, role));
    let may_run = cascade.clock_on.iter().map(|&Setting { field, bits }| {
        let relation = Relation::OneOf(Value { field, source: Source::Known }, vec![bits]);
        Condition::Compare(Compare { relation, is_so: true, if_unknown: true })
    });
    let parts = [Condition::any(leads.collect())].into_iter().chain(may_run);
    walk.stops_clock.then_some(Action::Refuse(Refusal {
        when: Condition::all(parts.collect()),
        error: Refused::Conflict,
        reason: "The leader of a cascade must not stop the clock while its followers may run."
            .to_owned(),
    }))
}

/// The commands whose settings some call asks for.
pub fn followed_commands(model: &Model, plan: &Plan) -> BTreeSet<usize> {
    let with_mode = slots_kept_with_mode(model).into_iter().map(|slot| slot.command);
    let mut commands: BTreeSet<_> =
        with_mode.filter(|id| plan.tested.readable.contains(id)).collect();
    if plan.tested.commands.is_empty() {
        return commands;
    }
    let accesses = (0..model.commands.len()).flat_map(|id| plan.accesses(model, id));
    let ram = (0..model.memories.len()).map(|id| of_ram_write(model, plan, id).before);
    let sequences = model.sequences.iter().map(|each| {
        let mut actions = of_sequence(model, plan, each).before;
        actions.extend(midway(model, plan, each).into_values().flatten());
        actions.extend(of_lone_leader(model, plan, each));
        actions
    });
    for actions in accesses.map(|call| call.actions).chain(ram).chain(sequences) {
        let conditions = actions.iter().flat_map(Action::with_inner).filter_map(Action::condition);
        for condition in conditions {
            commands.extend(condition.settings().iter().map(|field| field.command));
            if let Condition::Holds(slot) = *condition {
                commands.insert(slot.command);
            }
        }
    }
    commands
}

fn guard(model: &Model, tested: &Tested, can_pause: bool, call: impl FnOnce(&mut Walk)) -> Guard {
    if tested.commands.is_empty() && model.rules.is_empty() {
        return Guard::default();
    }
    let mut walk = Walk::new(model, tested, can_pause);
    call(&mut walk);
    let breaches = without_repeats(walk.breaches);
    let mut guard = Guard { before: learn(tested, &breaches), ..Guard::default() };
    let (paused, refused): (Vec<_>, Vec<_>) =
        breaches.into_iter().partition(|breach| !breach.pause.is_empty());
    let (at_once, later): (Vec<_>, Vec<_>) = refused
        .into_iter()
        .partition(|breach| breach.when.iter().all(|part| part.settings().is_empty()));
    guard.refusals = at_once.iter().map(|breach| refusal(breach, &[])).collect();
    // What all of them ask is asked once.
    let is_common = |part: &&Condition| {
        later.iter().all(|breach| breach.when.contains(part)) && later.len() > 1
    };
    let common: Vec<_> =
        later.iter().take(1).flat_map(|it| &it.when).filter(is_common).cloned().collect();
    let refusals = later.iter().map(|breach| Action::Refuse(refusal(breach, &common)));
    match common[..] {
        [] => guard.before.extend(refusals),
        _ => guard.before.push(Action::when(Condition::all(common.clone()), refusals.collect())),
    }
    pause::add(&paused, &mut guard);
    guard
}

/// Leaves out each breach that can only happen where another is refused.
fn without_repeats(mut breaches: Vec<Breach>) -> Vec<Breach> {
    breaches.sort_by_key(|breach| breach.when.len());
    let mut needed: Vec<Breach> = Vec::new();
    for breach in breaches {
        let covers = |earlier: &Breach| {
            earlier.pause.is_empty() && earlier.when.iter().all(|part| breach.when.contains(part))
        };
        needed.extend((!needed.iter().any(covers)).then_some(breach));
    }
    needed
}

/// Reads the settings that the driver does not know, unless the arguments alone rule out a breach.
fn learn(tested: &Tested, breaches: &[Breach]) -> Vec<Action> {
    let (mut stale, mut unknown, mut hints) = (BTreeSet::new(), Vec::new(), Some(Vec::new()));
    for breach in breaches {
        let mut fields: Vec<_> = breach.when.iter().flat_map(Condition::settings).collect();
        fields.extend(breach.pause.iter().map(|setting| setting.field));
        stale.extend(fields.iter().filter(|&&it| !tested.is_steady(it)).map(|it| it.command));
        let readable = fields.iter().filter(|field| tested.readable.contains(&field.command));
        let slots: Vec<_> =
            readable.map(|field| Condition::IsEmpty(known(field.command))).collect();
        if !slots.is_empty() {
            let hint = breach.when.iter().find(|part| part.settings().is_empty());
            hints = hints.zip(hint).map(|(hints, hint)| [hints, vec![hint.clone()]].concat());
            unknown.extend(slots);
        }
    }
    let mut actions: Vec<_> =
        stale.into_iter().map(|id| Action::Note(Update::Empty(known(id)))).collect();
    if !unknown.is_empty() {
        let parts = hints.into_iter().chain([unknown]).map(Condition::any);
        let read = vec![Action::Run(Routine::ReadSettings)];
        actions.push(Action::when(Condition::all(parts.collect()), read));
    }
    actions
}

/// The refusal for a breach, where the conditions `given` are known to hold.
fn refusal(breach: &Breach, given: &[Condition]) -> Refusal {
    let error = breach.when.iter().find_map(|part| match part {
        Condition::Exceeds(_) => Some(Refused::TooLong),
        Condition::IsInMode(_) => Some(Refused::WrongMode),
        Condition::Compare(compare) if matches!(compare.relation, Relation::PastLastPage(_)) => {
            Some(Refused::OutOfRange)
        }
        _ => None,
    });
    let others = breach.when.iter().filter(|part| !given.contains(part));
    Refusal {
        when: Condition::all(others.cloned().collect()),
        error: error.unwrap_or(Refused::Conflict),
        reason: breach.reason.clone(),
    }
}
