//! A sequence of the spec as a call.

use super::call::{Action, Call, Check, Config, Kind, Length, Routine, Send, Target};
use super::command::{LEAST_TRANSFER_LIMIT, Read, Write};
use super::{display, keeps};
use crate::model::{Model, Origin, Sequence, Step};
use crate::wording;

pub fn call(model: &Model, sequence: &Sequence) -> Call {
    let result = match sequence.steps.last() {
        Some(Step::ReadCommand(read)) => Some(Target::Command { command: read.command }),
        Some(&Step::ReadMemory(memory)) => Some(Target::Memory { memory }),
        _ => None,
    };
    let (doc, actions) = (wording::paragraphs(&sequence.prose, []), actions(model, sequence));
    let mut call = Call {
        takes_mode: model.mode_command.is_some() && sequence.is_init(),
        config: config(sequence),
        result,
        ..Call::new(sequence.name.clone(), Kind::Sequence, doc, actions)
    };
    call.checks = checks(model, &call);
    call
}

fn config(sequence: &Sequence) -> Option<Config> {
    let defaults = sequence.overrides().map(|send| Send {
        command: send.command,
        start: Origin::Initial,
        changes: send.with.clone(),
    });
    let defaults: Vec<_> = defaults.collect();
    (!defaults.is_empty()).then(|| Config { name: sequence.config_name.clone(), defaults })
}

fn actions(model: &Model, sequence: &Sequence) -> Vec<Action> {
    let mut actions = Vec::new();
    let rests_on_state = |step: &Step| match step {
        Step::Send(send) => display::step_waits_for_mode(model, send),
        _ => matches!(step, Step::Fill { .. } | Step::ReadMemory(_)),
    };
    // What `init` finds does not matter, unless it keeps some of it.
    if !sequence.keeps.is_empty()
        || (!sequence.is_init() && sequence.steps.iter().any(rests_on_state))
    {
        actions.push(Action::Run(Routine::CatchUp));
    }
    // The mode is needed anyway, and what is read can then be held against it.
    let mut mode = Mode::NotSent;
    if !sequence.keeps.is_empty() && matches!(sequence.steps.last(), Some(Step::ReadMemory(_))) {
        actions.push(Action::Run(Routine::RestoreMode));
        mode = Mode::Sent;
    }
    actions.extend(sequence.keeps.iter().map(|&command| Action::Keep { command }));
    actions.extend(sequence.keeps.iter().copied().map(keeps::owe));
    for step in &sequence.steps {
        let needs_mode = match step {
            Step::Fill { .. } | Step::ReadMemory(_) => mode != Mode::Sent,
            Step::ReadCommand(_) => mode == Mode::Reset,
            _ => false,
        };
        if needs_mode {
            actions.push(Action::Run(Routine::RestoreMode));
            mode = Mode::Sent;
        }
        let reads_page = matches!(*step, Step::ReadMemory(id) if model.memories[id].paged);
        actions.extend(reads_page.then_some(Action::Run(Routine::RestorePage)));
        actions.push(action(model, step));
        if let Step::Send(send) = step {
            let resets = model.commands[send.command].can_reset();
            let settled = sequence.keeps.iter().filter(|&&kept| resets || kept == send.command);
            actions.extend(settled.copied().map(keeps::owe));
        }
        match step {
            Step::Send(send) if send.origin == Origin::Mode => mode = Mode::Sent,
            Step::Send(send) if model.commands[send.command].can_reset() => mode = Mode::Reset,
            _ => {}
        }
    }
    actions.extend((mode == Mode::Reset).then_some(Action::Run(Routine::RestoreMode)));
    actions.extend(sequence.keeps.iter().map(|&id| Action::send(id, Origin::Kept, &[])));
    actions.extend(display::change_is_done(model).filter(|_| sequence.is_init()));
    actions
}

/// What the steps so far have done to the chip's mode.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    NotSent,
    Sent,
    Reset,
}

fn action(model: &Model, step: &Step) -> Action {
    match *step {
        // The step's settings are the default of the configuration.
        Step::Send(ref send) if send.origin == Origin::Caller => {
            Action::send(send.command, Origin::Caller, &[])
        }
        Step::Send(ref send) => Action::send(send.command, send.origin, &send.with),
        Step::Wait(time) => Action::Wait(time),
        Step::Fill { memory, value, optional } => display::fill(model, memory, value, optional),
        Step::ReadCommand(ref read) => Action::Read(Target::Command { command: read.command }),
        Step::Check(_) | Step::Run(_) | Step::Table(_) => unimplemented!("no driver has this yet"),
        Step::ReadMemory(memory) => Action::Read(Target::Memory { memory }),
    }
}

/// Refuses what would otherwise fail halfway through.
fn checks(model: &Model, call: &Call) -> Vec<Check> {
    let has = |is_wanted: fn(&Action) -> bool| call.actions.iter().any(is_wanted);
    let mut checks = Vec::new();
    checks.extend(has(|action| matches!(action, Action::Wait(_))).then_some(Check::CanWait));
    let reads = has(|action| matches!(action, Action::Keep { .. } | Action::Read(_)));
    checks.extend(reads.then_some(Check::CanRead));
    if let Some(Target::Memory { memory }) = call.result {
        checks.push(Check::TakesFrame { memory });
    } else if model.mode_command.is_some() && !call.takes_mode && rests_on_mode(model, call) {
        checks.push(Check::HasMode);
    }
    let configured = call.config.iter().flat_map(|config| &config.defaults);
    checks.extend(configured.map(|send| Check::IsLegal { command: send.command }));

    let whole = call.actions.iter().filter_map(|action| display::whole_transfer(model, action));
    checks.extend(whole.map(Check::Fits));
    let lengths = call.actions.iter().filter_map(|action| match *action {
        Action::Send(Send { command, .. }) => Some(Write::new(model, command)?.length),
        Action::Keep { command } | Action::Read(Target::Command { command }) => {
            Some(Read::new(model, command)?.length)
        }
        _ => None,
    });
    let longest = lengths.max().filter(|&length| length > LEAST_TRANSFER_LIMIT);
    checks.extend(longest.map(|length| Check::Fits(Length::Bytes(length))));
    checks
}

/// Whether it sends the mode to a chip that it has not reset, and so may be running in another.
fn rests_on_mode(model: &Model, call: &Call) -> bool {
    let first = call.actions.iter().find_map(|action| match action {
        Action::Send(send) if model.commands[send.command].can_reset() => Some(false),
        Action::Send(Send { start: Origin::Mode, .. }) | Action::Run(Routine::RestoreMode) => {
            Some(true)
        }
        _ => None,
    });
    first == Some(true)
}
