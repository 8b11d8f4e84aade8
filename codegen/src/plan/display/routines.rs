//! What the driver does by itself so that RAM is what its user takes it for.

use super::refresh::after_fill;
use super::replay::Replay;
use crate::model::{Model, Origin, Setting};
use crate::plan::{
    Action, Call, Condition, Flag, Page, Plan, Refusal, Refused, Routine, Send, Update, rules,
};

pub fn routines(model: &Model, plan: &Plan) -> Vec<Call> {
    let mut routines = Vec::new();
    if let Some(command) = model.mode_command {
        let select = super::select_mode(model, plan, command);
        routines.push(Call::routine(
            Routine::RestoreMode,
            "Selects the mode, unless the chip is known to be in it.",
            vec![Action::when(Condition::IsClear(Flag::ModeIsSet), select)],
        ));
    }
    if model.page_select.is_some() && model.memories.iter().any(|memory| memory.paged) {
        routines.push(Call::routine(
            Routine::RestorePage,
            "Selects the page, unless the chip is known to have it selected.",
            vec![Action::when(Condition::LacksKnownPage, vec![Action::SelectPage(Page::Chosen)])],
        ));
    }
    if let Some((command, settings)) = model.pointer_setup() {
        let send = Action::send(command, Origin::Initial, settings);
        routines.push(Call::routine(
            Routine::RestorePointer,
            "Sets how the pointer moves, unless that is known.",
            vec![Action::when(Condition::IsClear(Flag::PointerIsSet), vec![send])],
        ));
    }
    if !model.memories.is_empty() {
        routines.push(Call::routine(
            Routine::ReachRam,
            "Prepares the chip for an access to RAM.",
            [Routine::FinishPending, Routine::RestoreMode, Routine::RestorePage]
                .map(Action::Run)
                .into(),
        ));
    }
    routines.extend(around_ram_write(model, plan));
    routines
}

/// What keeps the rules that freeze cells, and latches what was written.
fn around_ram_write(model: &Model, plan: &Plan) -> Vec<Call> {
    let (mut before, mut after) = (Vec::new(), Vec::new());
    for memory in 0..model.memories.len() {
        let guard = rules::of_ram_write(model, plan, memory);
        let mut actions: Vec<_> =
            guard.refusals.into_iter().map(Action::Refuse).chain(guard.before).collect();
        let is_latched = model.memories[memory].latched_by.is_some();
        actions.extend(is_latched.then_some(Action::Note(Update::Set(Flag::LatchIsDue))));
        before.extend(
            (!actions.is_empty()).then(|| Action::when(Condition::IsMemory(memory), actions)),
        );
        after.extend(guard.after);
    }
    if before.is_empty() {
        return Vec::new();
    }
    let latch = model.ram_latch().map(|id| vec![Action::Send(Send::initial(id))]);
    after.splice(0..0, latch.map(|latch| Action::when(Condition::IsSet(Flag::LatchIsDue), latch)));
    vec![
        Call::routine(
            Routine::BeforeRamWrite,
            "Gets ready for a write of a memory, or refuses one that a rule forbids.",
            before,
        ),
        Call::routine(
            Routine::AfterRamWrite,
            "Makes a write of a memory take effect, and puts back what was paused for it.",
            after,
        ),
    ]
}

/// A test covers only the cells that another memory enables, so it needs a mode with that memory.
pub fn untestable_modes(model: &Model, call: &Call) -> Option<Refusal> {
    let covers = &model.memories[model.memories[call.frame()?].test.as_ref()?.covers?];
    let modes: Vec<_> =
        (0..model.modes.len()).filter(|&it| covers.layout_in(it).is_none()).collect();
    (!modes.is_empty()).then(|| Refusal {
        when: Condition::IsInMode(modes),
        error: Refused::WrongMode,
        reason: format!("The test rests on {} RAM, which this mode cannot write.", covers.name),
    })
}

/// Adds what goes with a send or a fill, wherever it is: a mode's other settings, and what is then known.
pub fn complete(model: &Model, replay: Option<&Replay>, actions: &mut Vec<Action>) {
    for mut action in std::mem::take(actions) {
        let mut after = replay.and_then(|replay| after_fill(model, replay, &action));
        match &mut action {
            Action::Send(send) if send.start == Origin::Mode => {
                actions.extend(settings_of_modes(model))
            }
            Action::Send(send) if sets_pointer_up(model, send) => {
                after = Some(Update::Set(Flag::PointerIsSet))
            }
            Action::If { then, otherwise, .. } => {
                [then, otherwise].into_iter().for_each(|inner| complete(model, replay, inner))
            }
            Action::EachChip(_, inner) | Action::EachChunk(_, inner) => {
                complete(model, replay, inner)
            }
            _ => {}
        }
        let latch = latch_after(model, &action);
        actions.extend([action].into_iter().chain(latch).chain(after.map(Action::Note)));
    }
}

/// The command that makes a fill take effect.
pub(super) fn latch_after(model: &Model, action: &Action) -> Option<Action> {
    let (Action::Fill { memory, .. } | Action::Load { memory }) = *action else { return None };
    Some(Action::Send(Send::initial(model.memories[memory].latched_by?)))
}

fn sets_pointer_up(model: &Model, send: &Send) -> bool {
    let holds = |setting: &Setting| {
        model.means(setting, model.field(setting.field).bits(&send.constant_payload(model)))
    };
    let is_constant = send.start == Origin::Initial && send.assignments.is_empty();
    model.pointer_setup().is_some_and(|(command, settings)| {
        command == send.command && is_constant && settings.iter().all(holds)
    })
}

/// They come before the mode, so that a chip which is known to be in it has them too.
fn settings_of_modes(model: &Model) -> Vec<Action> {
    let mut groups: Vec<(&[Setting], Vec<usize>)> = Vec::new();
    for (id, mode) in model.modes.iter().enumerate() {
        for own in mode.with.chunk_by(|one, other| one.field.command == other.field.command) {
            match groups.iter_mut().find(|(with, _)| *with == own) {
                Some((_, modes)) => modes.push(id),
                None => groups.push((own, vec![id])),
            }
        }
    }
    let action = |(with, modes): (&[Setting], _)| {
        Action::when(
            Condition::IsInMode(modes),
            vec![Action::send(with[0].field.command, Origin::Initial, with)],
        )
    };
    groups.into_iter().map(action).collect()
}
