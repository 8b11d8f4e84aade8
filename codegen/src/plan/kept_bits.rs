//! Writes of a command with `must_keep`. The payload that they take those bits from stays in a slot
//! until the write has gone through, as the command's own steps may erase it on the chip.

use std::collections::BTreeMap;

use super::command::if_raw_write_reaches;
use super::{
    Action, Call, Callee, Check, Condition, Fact, Kind, Overlay, Plan, Refusal, Refused, Routine,
    Send, Source, Update, original,
};
use crate::model::{
    self, Access, Direction, Duration, FieldId, Model, Origin, Poll, Preserve, Sequence, Setting,
    Step,
};

pub fn follow(model: &Model, plan: &mut Plan) {
    let steps = model.sequences.iter().flat_map(|sequence| &sequence.steps);
    for step in steps {
        let Step::Preserve(Preserve { command, is_overwritten, .. }) = *step else { continue };
        let slot = original(command);
        if plan.keeps(Fact::Saved(slot)) {
            continue;
        }
        plan.state.push(Fact::Saved(slot));
        if is_overwritten {
            plan.raw_write.extend(if_raw_write_reaches(model, command, vec![Update::Empty(slot)]));
            plan.reads[command].iter_mut().for_each(|read| read.saved = Some(slot));
        }
    }
}

/// The commands that a sequence may leave erased.
fn overwritten(sequence: &Sequence) -> impl Iterator<Item = usize> {
    sequence.steps.iter().filter_map(|step| match *step {
        Step::Preserve(Preserve { command, is_overwritten: true, .. }) => Some(command),
        _ => None,
    })
}

/// The slots are lost with the driver, so a write that fails puts their payloads back at once. It
/// does not erase first, which could lose bits that the failed write has left in place.
pub fn restore(model: &Model) -> Option<Call> {
    let mut waits = BTreeMap::new();
    for sequence in &model.sequences {
        // The command's own write shows how long the chip may be busy.
        let is_own = |&id: &usize| sequence.exchange == Some((id, Direction::Write));
        let times = sequence.steps.iter().filter_map(|step| match *step {
            Step::Wait(time) => Some(time),
            Step::Acknowledge(Poll { every, tries }) => {
                Some(Duration { nanos: every.nanos.saturating_mul(tries.into()) })
            }
            _ => None,
        });
        waits.extend(overwritten(sequence).find(is_own).map(|id| (id, times.max())));
    }
    let checks = Vec::from_iter(waits.values().any(Option::is_some).then_some(Check::CanWait));
    let put_back = |(command, time): (usize, Option<Duration>)| {
        let (wait, send) = (time.map(Action::Wait), Action::send(command, Origin::Kept, &[]));
        let actions = [wait.clone(), Some(send), wait].into_iter().flatten();
        Action::when(Condition::Holds(original(command)), actions.collect())
    };
    let actions: Vec<_> = waits.into_iter().map(put_back).collect();
    let doc = "Writes back what a failed write may have left erased.";
    (!actions.is_empty())
        .then(|| Call { checks, ..Call::routine(Routine::RestoreErased, doc, actions) })
}

/// What a sequence runs when it fails, unless the spec names something else.
pub fn on_failure(plan: &Plan, sequence: &Sequence) -> Option<Callee> {
    overwritten(sequence).next()?;
    let call = plan.calls.iter().find(|it| it.kind == Kind::Routine(Routine::RestoreErased))?;
    let (takes_mode, arguments, remembers) = Default::default();
    let (name, checks) = (call.name.clone(), call.checks.clone());
    Some(Callee { name, is_routine: true, takes_mode, arguments, checks, remembers })
}

/// Fills the slot, unless a write that has failed has left it full.
pub fn save(model: &Model, preserve: &Preserve) -> Vec<Action> {
    let (command, slot) = (preserve.command, original(preserve.command));
    let mut read = vec![Action::Keep { command }];
    read.extend(preserve.erased.as_ref().and_then(|erased| refuse_erased(model, command, erased)));
    read.extend([Action::Prepare { command }, Action::Note(Update::SaveKept(slot))]);
    let forget = (!preserve.is_overwritten).then_some(Action::Note(Update::Empty(slot)));
    forget.into_iter().chain([Action::when(Condition::IsEmpty(slot), read)]).collect()
}

/// The step's payload, with the bits that must be kept from the saved one.
pub fn send(model: &Model, step: &model::Send) -> Send {
    let (send, payload) = (Send::of_step(step), &model.commands[step.command].payload);
    if send.start != Origin::Initial {
        let overlay = Overlay { from: Origin::Kept, mask: payload.kept.clone() };
        return Send { overlay: Some(overlay), ..send };
    }
    let constant = send.constant_payload(model);
    let fields = payload.fields.iter().enumerate().filter(|(_, it)| it.access != Access::ReadOnly);
    let changes = fields.map(|(field, named)| Setting {
        field: FieldId { command: step.command, field },
        bits: named.bits(&constant),
    });
    let is_constant = |it: &Setting| send.assignments.iter().all(|given| given.field != it.field);
    Send { start: Origin::Kept, changes: changes.filter(is_constant).collect(), ..send }
}

/// `write` is the write with the command's own steps.
pub fn with_saved(command: usize, mut write: Vec<Action>) -> Action {
    // If the last wait is interrupted, the chip has the new payload, and nothing may overwrite it.
    let waits = write.iter().rev().take_while(|it| matches!(it, Action::Wait(_))).count();
    write.insert(write.len() - waits, Action::Note(Update::Empty(original(command))));
    Action::when(Condition::Holds(original(command)), write)
}

/// Bits that no field names are no reason to refuse, which would leave the command erased for good.
fn refuse_erased(model: &Model, command: usize, erased: &[u8]) -> Option<Action> {
    let payload = &model.commands[command].payload;
    payload.fields.iter().find(|field| field.bits(&payload.kept) != 0)?;
    let settings = payload.fields.iter().enumerate().map(|(field, named)| {
        let bits = named.canonical(named.bits(erased), &model.enums)?;
        Some(Setting { field: FieldId { command, field }, bits })
    });
    Some(Action::Refuse(Refusal {
        when: Condition::has(Source::Kept, &settings.collect::<Option<Vec<_>>>()?),
        error: Refused::InvalidReading,
        reason: "It is erased, so the bits that must be kept are lost.".to_owned(),
    }))
}
