//! A sequence of the spec as a call.

use std::collections::BTreeSet;

use super::call::{Action, Call, Callee, Check, Config, Kind, Routine, Target};
use super::command::storage_chunk;
use super::follow::disturbs;
use super::formula::Calculator;
use super::send::Send;
use super::state::OnReset;
use super::transfer::{Cut, Fetch, Reset, Table, Test};
use super::{
    Condition, Plan, Purpose, Slot, Source, Update, checks, display, keeps, kept_bits, rules,
};
use crate::model::{
    self, Access, ArgumentKind, Bus, Data, Direction, FieldId, Model, Name, Origin, Sequence,
    Setting, Step,
};
use crate::wording;

/// `earlier` has the calls of the sequences above it, which it may run.
pub fn call(model: &Model, plan: &Plan, sequence: &Sequence, earlier: &[Call]) -> Call {
    let results = sequence.steps.iter().filter_map(|step| match *step {
        Step::ReadCommand(ref read) if read.is_result => {
            Some((read.name.clone(), Target::Command { command: read.result? }))
        }
        Step::ReadMemory(memory) => Some((Name::new("frame"), Target::Memory { memory })),
        _ => None,
    });
    let guard = rules::of_sequence(model, plan, sequence);
    let mut calculator = Calculator::new(model, plan, sequence);
    let mut actions = actions(model, plan, sequence, earlier, &mut calculator);
    if sequence.is_init() {
        // The chip may need its time after power-on before it can be asked anything.
        let waits = actions.iter().take_while(|it| matches!(it, Action::Wait(_))).count();
        actions.splice(waits..waits, guard.before);
        forget_first(model, plan, &mut actions);
    } else if !guard.before.is_empty() {
        let done = usize::from(matches!(actions[..], [Action::Run(Routine::FinishPending), ..]));
        actions
            .splice(..done, [Action::Run(Routine::FinishPending)].into_iter().chain(guard.before));
    }
    if let Some(cut) = cut(model, sequence) {
        actions = vec![Action::EachChunk(cut, actions)];
    }
    let doc = wording::paragraphs(&sequence.prose, wording::only_modes(model, sequence));
    let mut call = Call {
        takes_mode: model.mode_command.is_some() && sequence.is_init(),
        arguments: sequence.arguments.clone(),
        data: sequence.data(model).map(|(_, direction)| direction),
        config: config(sequence),
        results: results.collect(),
        refusals: guard.refusals,
        on_failure: match &sequence.on_failure {
            Some(run) => Some(callee(model, run, earlier)),
            None => kept_bits::on_failure(plan, sequence),
        },
        ..Call::new(sequence.name.clone(), Kind::Sequence, doc, actions)
    };
    calculator.finish(&mut call);
    call.refusals.splice(0..0, display::untestable_modes(model, &call));
    let whole = call.actions.iter().filter_map(|action| display::whole_transfer(model, action));
    call.checks = checks::all(model, sequence, &call, whole.collect());
    call
}

/// Before `init` the chip may have lost power, so the driver knows no more of it than of another.
/// It need not forget what the steps set right anyway.
fn forget_first(model: &Model, plan: &Plan, actions: &mut Vec<Action>) {
    let first = match actions.iter().find(|action| !matches!(action, Action::Wait(_))) {
        Some(Action::Send(send)) => plan.write(send.command),
        _ => None,
    };
    // The bank of the first write is selected before that write can forget it.
    let first = first.filter(|write| write.route.bank.is_none());
    let is_filled = |id| {
        actions.iter().any(|action| {
            matches!(*action, Action::Fill { memory, .. } | Action::Load { memory } if memory == id)
        })
    };
    let mut written = model.memories.iter().enumerate().filter(|(_, it)| it.write.is_some());
    let fills_all = written.all(|(id, _)| is_filled(id));
    let recalled = checks::recalled(model, &actions.iter().collect::<Vec<_>>());
    let is_needed = |update: &&Update| match update {
        // These hold what the user asked for, and `init` may start from what it is told first.
        Update::Empty(Slot { purpose: Purpose::Pending, .. }) => false,
        &&Update::Empty(slot @ Slot { purpose: Purpose::Written, command }) => {
            let replaces = |action: &Action| {
                action.can_reset(model)
                    || matches!(action, Action::Send(it) if it.command == command)
            };
            !display::slots_kept_with_mode(model).contains(&slot) && !actions.iter().any(replaces)
        }
        &&Update::Empty(Slot { purpose: Purpose::Remembered, command })
            if recalled.contains(&Check::Remembers { command }) =>
        {
            false
        }
        Update::ForgetFrames if fills_all => false,
        _ => first.is_none_or(|write| !write.before.contains(update)),
    };
    let forgotten: Vec<_> = plan.other_chip.iter().filter(is_needed).cloned().collect();
    actions.splice(0..0, forgotten.into_iter().map(Action::Note));
}

fn config(sequence: &Sequence) -> Option<Config> {
    let defaults =
        sequence.overrides().map(|send| Send::new(send.command, Origin::Initial, &send.with));
    let defaults: Vec<_> = defaults.collect();
    (!defaults.is_empty()).then(|| Config { name: sequence.config_name.clone(), defaults })
}

fn cut(model: &Model, sequence: &Sequence) -> Option<Cut> {
    let (id, direction) = sequence.data(model)?;
    let command = &model.commands[id];
    let storage = model.storage.filter(|_| command.data == Some(Data::Storage))?;
    let address = sequence.arguments.iter().position(|each| each.kind == ArgumentKind::Address)?;
    Some(match direction {
        Direction::Write => Cut {
            address,
            boundary: storage_chunk(model),
            lead: model.opcode_len(command) + command.payload.size,
        },
        Direction::Read => {
            // Some chips wrap round within the block that the I2C address selects.
            let request = command.request.map(|id| &model.commands[id].payload);
            let block = request
                .filter(|_| command.is_bare && model.framing(Bus::I2c).address_bits.is_some())
                .and_then(|it| 1_u32.checked_shl(8 * (it.size as u32 - 1)));
            Cut { address, boundary: block.unwrap_or(storage.size.next_power_of_two()), lead: 0 }
        }
    })
}

fn actions(
    model: &Model,
    plan: &Plan,
    sequence: &Sequence,
    earlier: &[Call],
    calculator: &mut Calculator,
) -> Vec<Action> {
    let mut actions = Vec::new();
    let rests_on_state = |step: &Step| match step {
        Step::Send(send) => {
            send.origin == Origin::Present || display::step_waits_for_mode(model, send)
        }
        Step::Compute(compute) => {
            compute.inputs.iter().any(|(id, _)| model.commands[id.command].is_remembered)
        }
        _ => matches!(step, Step::Fill { .. } | Step::ReadMemory(_)),
    };
    // What `init` finds does not matter, unless it keeps some of it.
    if !sequence.keeps.is_empty()
        || !sequence.modes.is_empty()
        || (!sequence.is_init() && sequence.steps.iter().any(rests_on_state))
    {
        actions.push(Action::Run(Routine::FinishPending));
    }
    // The mode is needed anyway, and what is read can then be held against it.
    let mut mode = Mode::NotSent;
    if !sequence.keeps.is_empty() && matches!(sequence.steps.last(), Some(Step::ReadMemory(_))) {
        actions.push(Action::Run(Routine::RestoreMode));
        mode = Mode::Sent;
    }
    for &command in &sequence.keeps {
        actions.extend([Action::Keep { command }, Action::Prepare { command }]);
    }
    actions.extend(sequence.keeps.iter().copied().map(keeps::restore_later));
    let changes_mode = |other| model.mode_command.is_some_and(|id| disturbs(model, other, id));
    let (mut write_starts, mut tests) = (0, rules::midway(model, plan, sequence));
    for (index, step) in sequence.steps.iter().enumerate() {
        actions.extend(tests.remove(&index).into_iter().flatten());
        match *step {
            Step::Preserve(ref preserve) => {
                actions.extend(kept_bits::save(model, preserve));
                write_starts = actions.len();
                continue;
            }
            Step::Release { command } => {
                let write = actions.split_off(write_starts);
                actions.push(kept_bits::with_saved(command, write));
                continue;
            }
            Step::Compute(ref compute) => {
                actions.extend(calculator.step(compute));
                continue;
            }
            _ => calculator.before(step, &mut actions),
        }
        let needs_mode = match step {
            Step::Fill { .. } | Step::ReadMemory(_) => mode != Mode::Sent,
            Step::ReadCommand(_) | Step::Run(_) => mode == Mode::Lost,
            _ => false,
        };
        if needs_mode {
            actions.push(Action::Run(Routine::RestoreMode));
            mode = Mode::Sent;
        }
        let reads_page = matches!(*step, Step::ReadMemory(id) if model.memories[id].paged);
        actions.extend(reads_page.then_some(Action::Run(Routine::RestorePage)));
        let action = action(model, sequence, step, earlier, &plan.resetting_read);
        let can_reset = action.can_reset(model);
        actions.push(action);
        let may_cancel_restore = |kept: &usize| match step {
            _ if can_reset => true,
            Step::Send(send) => send.command == *kept,
            _ => matches!(step, Step::Run(_) | Step::Table(_)),
        };
        actions.extend(
            sequence.keeps.iter().copied().filter(may_cancel_restore).map(keeps::restore_later),
        );
        match step {
            Step::Send(send) if Some(send.command) == model.mode_command => mode = Mode::Sent,
            _ if can_reset => mode = Mode::Lost,
            Step::Send(send) if changes_mode(send.command) => mode = Mode::Lost,
            Step::Run(_) | Step::Table(_) if mode == Mode::Sent => mode = Mode::NotSent,
            _ => {}
        }
    }
    actions.extend((mode == Mode::Lost).then_some(Action::Run(Routine::RestoreMode)));
    actions.extend(sequence.keeps.iter().map(|&id| Action::send(id, Origin::Kept, &[])));
    actions.extend(display::change_is_done(model).filter(|_| sequence.is_init()));
    actions
}

/// What the steps so far have done to the chip's mode.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    NotSent,
    Sent,
    /// By a reset, or by another command that changes it.
    Lost,
}

fn action(
    model: &Model,
    sequence: &Sequence,
    step: &Step,
    earlier: &[Call],
    on_reset: &OnReset,
) -> Action {
    match *step {
        Step::Send(ref send) if send.takes_kept_bits => Action::Send(kept_bits::send(model, send)),
        Step::Send(ref send) if send.origin == Origin::Caller => configured(model, sequence, send),
        Step::Send(ref send) => Action::Send(Send::of_step(send)),
        Step::Wait(time) => Action::Wait(time),
        Step::Acknowledge(poll) => Action::Acknowledge(poll),
        Step::Fill { memory, value, optional } => {
            display::fill(model, memory, value, optional, None)
        }
        Step::ReadCommand(ref read) => Action::Read(Fetch::new(model, read)),
        Step::ReadMemory(memory) => Action::ReadMemory { memory },
        Step::Reset(ref read) => {
            Action::Reset(Reset { fetch: Fetch::new(model, read), updates: on_reset.clone() })
        }
        Step::Check(ref check) => Action::Test(test(model, check)),
        Step::Preserve(_) | Step::Release { .. } | Step::Compute(_) => {
            unreachable!("these are no single action")
        }
        Step::Table(ref rows) => Action::Table(Table::new(model, rows)),
        Step::Run(ref run) => Action::Call(callee(model, run, earlier)),
    }
}

fn callee(model: &Model, run: &model::Run, earlier: &[Call]) -> Callee {
    let callee = &earlier[run.sequence];
    let kinds = callee.arguments.iter().map(|argument| argument.kind);
    let checks = callee
        .checks
        .iter()
        .filter(|check| !matches!(check, Check::Argument(_) | Check::IsPage { .. }));
    let after = |action| checks::remembered_after(model, action);
    let remembers: BTreeSet<_> = callee.all_actions().into_iter().flat_map(after).collect();
    Callee {
        name: callee.name.clone(),
        is_routine: false,
        takes_mode: callee.takes_mode,
        remembers: remembers.into_iter().collect(),
        arguments: kinds.zip(run.arguments.iter().copied()).collect(),
        checks: checks.copied().chain(callee.takes_mode.then_some(Check::HasMode)).collect(),
    }
}

/// A step whose payload the caller may override.
fn configured(model: &Model, sequence: &Sequence, step: &model::Send) -> Action {
    let (command, whole) = (step.command, Send::of_step(step));
    if model.mode_command == Some(command) {
        let mode = Send { start: Origin::Mode, ..whole };
        return Action::Send(mode.beside(model, &model.mode_fields(), Origin::Caller));
    }
    let payload = &model.commands[command].payload;
    let named: Vec<_> = step.with.iter().map(|setting| setting.field).collect();
    let others = payload.fields.iter().enumerate().filter(|(_, it)| it.access != Access::ReadOnly);
    let others = others.map(|(field, it)| Setting {
        field: FieldId { command, field },
        bits: it.bits(&payload.initial),
    });
    let others: Vec<_> = others.filter(|setting| !named.contains(&setting.field)).collect();
    if others.is_empty() || !sequence.keeps.contains(&command) {
        return Action::Send(whole);
    }
    // The fields that the step does not name stay as they were read, unless the caller has set one.
    Action::If {
        condition: Condition::has(Source::Configured, &others),
        then: vec![Action::Send(whole.clone().beside(model, &named, Origin::Kept))],
        otherwise: vec![Action::Send(whole)],
    }
}

fn test(model: &Model, check: &model::Check) -> Test {
    let constant = check.tests.chunks(1).map(|test| wording::settings(model, test));
    let given = check.given.iter().map(|it| format!("{} is as given", model.field(it.field).name));
    let tests: Vec<_> = constant.chain(given).collect();
    Test {
        fetch: Fetch::new(model, &check.read),
        any_of: check.any_of.clone(),
        given: check.given.clone(),
        failure: check.failure,
        is_negated: check.is_negated,
        tested: tests.join(if check.is_any { " or " } else { " and " }),
        alternatives: check.alternatives.iter().map(|it| Action::Test(test(model, it))).collect(),
    }
}
