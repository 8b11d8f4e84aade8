//! The calls that bring a chip back after it has reset by itself, without blanking one that has not.
//!
//! The user flushes frames between the two. The runtime's `refresh` does that for one frame, and
//! refuses if the user has written any other RAM, of which the driver has no copy.

use super::memory::{fill, whole_transfer};
use super::mode_change::{change_if_due, follow_written};
use super::replay::{Part, Replay};
use super::routines::latch_after;
use crate::model::{Model, Name, Origin};
use crate::plan::{
    Action, Call, Check, Condition, Fact, Feature, Flag, Kind, Plan, Refusal, Refused, Update,
    checks, pending, written,
};

pub fn follow_replay(model: &Model, plan: &mut Plan) {
    let Some(replay) = Replay::new(model) else { return };
    for slot in replay.settings().map(written) {
        if !plan.keeps(Fact::Saved(slot)) {
            follow_written(model, plan, slot, Update::Empty(slot));
        }
    }
    plan.features.insert(Feature::Refresh);
    if model.display().is_some_and(|id| model.memories[id].write.is_some()) {
        plan.features.insert(Feature::RefreshesPicture);
    }
    if plan.keeps(Fact::Page) {
        plan.state.push(Fact::UserPages);
        plan.features.insert(Feature::UserPages);
    }
    if model.memories.iter().filter(|memory| memory.write.is_some()).count() > 1 {
        plan.state.push(Fact::UserMemories);
        plan.features.insert(Feature::UserMemories);
    }
    plan.replay = Some(replay);
}

/// After a fill, a refresh may repeat it if that is the one that `init` makes.
pub(super) fn after_fill(model: &Model, replay: &Replay, action: &Action) -> Option<Update> {
    let (memory, value) = match *action {
        Action::Fill { memory, value, .. } => (memory, Some(value)),
        Action::Load { memory } => (memory, None),
        _ => return None,
    };
    let is_usual = replay.fills().any(|it| it.0 == memory && value.is_none_or(|own| own == it.1));
    match model.display() == Some(memory) {
        true => model.memories[memory].paged.then_some(Update::UserPages(!is_usual)),
        false => Some(Update::UserMemory { memory, is_so: !is_usual }),
    }
}

pub fn refresh_calls(model: &Model, plan: &Plan) -> Vec<Call> {
    let Some(replay) = &plan.replay else { return Vec::new() };
    let unknown = replay.needed.iter().map(|&command| Condition::IsEmpty(written(command)));
    let mut begin = vec![Action::Refuse(Refusal {
        when: Condition::any(unknown.collect()),
        error: Refused::NotRemembered,
        reason: "The driver has to know each setting that init writes.".to_owned(),
    })];
    // These are what a reset takes away. What the rules test is right again once it is sent.
    let is_lost = |update: &&Update| {
        let flags = [Flag::ModeIsSet, Flag::PageIsSelected, Flag::PointerIsSet];
        matches!(update, Update::ForgetFrames | Update::BankIs(_))
            || flags.map(Update::Clear).contains(update)
    };
    begin.extend(plan.other_chip.iter().filter(is_lost).cloned().map(Action::Note));
    begin.extend(replay.settings().filter_map(|command| {
        let slot = pending(command);
        let wish = vec![Action::Note(Update::SaveKept(written(command)))];
        plan.keeps(Fact::Saved(slot)).then(|| Action::when(Condition::Holds(slot), wish))
    }));
    let parts = &replay.before_frames;
    let (waits, rest) =
        parts.split_at(parts.iter().take_while(|it| matches!(it, Part::Wait(_))).count());
    begin.extend(waits.iter().map(|&part| action(model, part)));
    begin.extend(change_if_due(model));
    begin.extend(rest.iter().map(|&part| action(model, part)));
    let finish: Vec<_> = replay.after_frames.iter().map(|&id| resend(model, id)).collect();

    // The first call refuses for both, so that nothing is sent if the second would fail.
    let checks = checks(model, parts, [&begin, &finish]);
    let call = |name, doc: &[&str], actions| {
        let doc = doc.iter().map(|&text| text.to_owned()).collect();
        Call::new(Name::new(name), Kind::Refresh, doc, actions)
    };
    vec![
        Call { checks, ..call("begin_refresh", &BEGIN, begin) },
        call("finish_refresh", &FINISH, finish),
    ]
}

const BEGIN: [&str; 2] = [
    "Starts to restore a chip that may have reset by itself. If it has not reset, the display does not change.",
    "It sends the settings that come before the picture, as this driver last wrote them. The next \
     flush of each frame then sends the whole frame. Flush every frame that the chip should hold, and \
     then call finish_refresh.",
];
const FINISH: [&str; 1] =
    ["Finishes a refresh. It restores the effects and turns the display on or off, as this \
    driver last set them. In a cascade, call it for the leader first."];

fn action(model: &Model, part: Part) -> Action {
    match part {
        Part::Wait(time) => Action::Wait(time),
        Part::Setting(command) => resend(model, command),
        Part::Fill { memory, value, optional } => {
            let (is_untouched, first_page) = match model.display() == Some(memory) {
                true => (Condition::HasNoUserPages, 1),
                false => (Condition::IsNotUserMemory(memory), 0),
            };
            let fill = fill(model, memory, value, optional, Some(first_page));
            let latch = latch_after(model, &Action::Load { memory });
            Action::when(is_untouched, [fill].into_iter().chain(latch).collect())
        }
    }
}

fn resend(model: &Model, command: usize) -> Action {
    let mut fields = model.commands[command].payload.fields.iter();
    let has_triggers = fields.any(|field| field.self_clearing || field.clearing.is_some());
    let prepare = has_triggers.then_some(Action::Prepare { command });
    let send = Action::send(command, Origin::Kept, &[]);
    Action::when(Condition::Holds(written(command)), prepare.into_iter().chain([send]).collect())
}

fn checks(model: &Model, parts: &[Part], actions: [&Vec<Action>; 2]) -> Vec<Check> {
    let waits = parts.iter().any(|part| matches!(part, Part::Wait(_)));
    let whole = parts.iter().filter_map(|part| match *part {
        Part::Fill { memory, optional: false, .. } => {
            whole_transfer(model, &Action::Load { memory })
        }
        _ => None,
    });
    let all = actions.into_iter().flatten().flat_map(Action::with_inner);
    let longest = all.filter_map(|action| checks::length(model, action)).max();
    let fits = whole.map(Check::Fits).chain(longest.and_then(Check::fits));
    waits.then_some(Check::CanWait).into_iter().chain(fits).collect()
}
