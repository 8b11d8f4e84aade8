//! What a call refuses before it starts, as it would otherwise fail halfway through.

use super::call::{Action, Call, Check, Length, Routine};
use super::command::{LEAST_TRANSFER_LIMIT, Read, Write};
use super::formula::Calculation;
use super::route::checksum_count;
use super::send::Send;
use super::state::Slot;
use super::transfer::Reset;
use crate::model::{Data, Direction, Failure, Model, Origin, Sequence};

/// `whole` has the memories that the call moves in one transfer.
pub fn all(model: &Model, sequence: &Sequence, call: &Call, whole: Vec<Length>) -> Vec<Check> {
    let actions = call.all_actions();
    let inherited = actions.iter().filter_map(|action| match action {
        Action::Call(callee) => Some(&callee.checks),
        _ => None,
    });
    let inherited = inherited.chain(call.on_failure.iter().map(|callee| &callee.checks));
    let inherited: Vec<_> = inherited.flatten().copied().collect();
    let needs = |check, is_needed: bool| (is_needed || inherited.contains(&check)).then_some(check);
    let mut checks = Vec::new();
    checks.extend(needs(Check::CanWait, actions.iter().any(|action| waits(action))));
    checks.extend(needs(Check::CanRead, actions.iter().any(|action| reads(model, action))));
    let own =
        model.sequences.iter().position(|it| std::ptr::eq(it, sequence) && !it.modes.is_empty());
    let allowed = inherited.iter().copied().filter(|it| matches!(it, Check::ModeAllows { .. }));
    add_new(
        &mut checks,
        own.map(|sequence| Check::ModeAllows { sequence }).into_iter().chain(allowed),
    );
    if let Some(memory) = call.frame() {
        checks.push(Check::TakesFrame { memory });
    } else if model.mode_command.is_some() && !call.takes_mode {
        checks.extend(needs(Check::HasMode, rests_on_mode(model, call)));
    }
    checks.extend((0..call.arguments.len()).map(Check::Argument));
    add_new(&mut checks, actions.iter().flat_map(|action| pages(model, action)));
    checks.extend(recalled(model, &actions));
    let configured = call.config.iter().flat_map(|config| &config.defaults);
    checks.extend(configured.map(|send| Check::IsLegal { command: send.command }));
    checks.extend(actions.iter().flat_map(|action| of_data(model, call, action)));

    checks.extend(whole.into_iter().map(Check::Fits));
    let mut longest = actions.iter().filter_map(|action| length(model, action)).max().unwrap_or(0);
    for check in inherited {
        match check {
            Check::Fits(Length::Bytes(length)) => longest = longest.max(length),
            Check::Fits(_) if !checks.contains(&check) => checks.push(check),
            _ => {}
        }
    }
    checks.extend(Check::fits(longest));
    checks
}

fn add_new(checks: &mut Vec<Check>, more: impl Iterator<Item = Check>) {
    for check in more {
        checks.extend((!checks.contains(&check)).then_some(check));
    }
}

/// The arguments that an action sends as they stand, as the number of a page.
fn pages(model: &Model, action: &Action) -> Vec<Check> {
    let Action::Send(send) = action else { return Vec::new() };
    let given = send.assignments.iter().filter(|it| model.field(it.field).is_page && it.shift == 0);
    given.map(|it| Check::IsPage { argument: it.argument, field: it.field }).collect()
}

/// The remembered commands that a call changes before anything may have written them.
pub fn recalled(model: &Model, actions: &[&Action]) -> Vec<Check> {
    let (mut known, mut checks) = (Vec::new(), Vec::new());
    for action in actions {
        let needed: Vec<_> = match action {
            Action::Send(send) => {
                let is_recalled =
                    send.start == Origin::Present && model.commands[send.command].is_remembered;
                Vec::from_iter(is_recalled.then_some(send.command))
            }
            Action::Calculate(Calculation::Recall { slot: Slot { command, .. }, .. })
                if !model.commands[*command].is_constant =>
            {
                vec![*command]
            }
            Action::Call(callee) => {
                let needed = callee.checks.iter().filter_map(|check| match *check {
                    Check::Remembers { command } => Some(command),
                    _ => None,
                });
                needed.collect()
            }
            _ => continue,
        };
        let unknown = needed.into_iter().filter(|command| !known.contains(command));
        add_new(&mut checks, unknown.map(|command| Check::Remembers { command }));
        known.extend(remembered_after(model, action));
    }
    checks
}

/// The remembered commands that an action may write or reset.
pub fn remembered_after(model: &Model, action: &Action) -> Vec<usize> {
    let is_remembered = |id: &usize| model.commands[*id].is_remembered;
    match action {
        _ if action.can_reset(model) => (0..model.commands.len()).filter(is_remembered).collect(),
        Action::Send(send) => Vec::from_iter(Some(send.command).filter(is_remembered)),
        Action::Call(callee) => callee.remembers.clone(),
        Action::Calculate(Calculation::Hold { command, .. }) => vec![*command],
        _ => Vec::new(),
    }
}

fn waits(action: &Action) -> bool {
    let pauses = action.fetch().and_then(|fetch| fetch.wait).is_some_and(|wait| wait.nanos > 0);
    match action {
        _ if action.polls_for_acknowledge() => true,
        Action::Test(test) => pauses || matches!(test.failure, Failure::Timeout { .. }),
        _ => {
            pauses
                || matches!(action, Action::Wait(_) | Action::Calculate(Calculation::Wait { .. }))
        }
    }
}

fn reads(model: &Model, action: &Action) -> bool {
    match action {
        Action::Send(send) => {
            send.start == Origin::Present && !model.commands[send.command].is_remembered
        }
        Action::Keep { .. }
        | Action::KeepCopy { .. }
        | Action::ReadMemory { .. }
        | Action::Acknowledge(_) => true,
        _ => action.fetch().is_some(),
    }
}

/// Data that goes in one transfer must suit the chip and the transfer limit.
fn of_data(model: &Model, call: &Call, action: &Action) -> Vec<Check> {
    let (command, lead) = match *action {
        Action::Send(Send { command, .. }) => {
            let written = &model.commands[command];
            (written, model.opcode_len(written) + written.payload.size)
        }
        Action::Read(ref fetch) | Action::Reset(Reset { ref fetch, .. }) => {
            (&model.commands[fetch.command], 0)
        }
        _ => return Vec::new(),
    };
    let Some(Data::Bytes { least, most }) = command.data else { return Vec::new() };
    // Where a formula says how much is read, there must be room for the most that it can say.
    let room = call
        .calculations()
        .find_map(|it| if let Calculation::Shorten { most, .. } = it { Some(*most) } else { None });
    let (check, longest, length) = match room {
        Some(room) => (Check::HasRoom(room), room, Length::Bytes(room)),
        None => (Check::DataLength { least, most }, lead + most, Length::Data { lead }),
    };
    // Data that a pin marks can go in chunks.
    let may_not_fit = longest > LEAST_TRANSFER_LIMIT && !model.has_channels();
    [check].into_iter().chain(may_not_fit.then_some(Check::Fits(length))).collect()
}

/// That of its longest transfer, leaving out the call's data.
pub fn length(model: &Model, action: &Action) -> Option<usize> {
    let read_back = |command| Read::new(model, command).map(|read| read.transferred);
    match *action {
        Action::Send(ref send) => {
            let present = read_back(send.command).filter(|_| reads(model, action));
            present.max(Some(Write::new(model, send.command)?.transferred))
        }
        Action::Keep { command } | Action::KeepCopy { command, .. } => read_back(command),
        Action::Table(ref table) => {
            let length = table.longest_row();
            Some(length + checksum_count(model, None, Direction::Write, length - model.opcode_size))
        }
        Action::EachChunk(cut, _) => Some(cut.lead + 1),
        _ => action.fetch().map(|fetch| fetch.length(model)),
    }
}

/// Whether it sends the mode to a chip that it has not reset, and so may be running in another.
fn rests_on_mode(model: &Model, call: &Call) -> bool {
    let first = call.actions.iter().find_map(|action| match action {
        _ if action.can_reset(model) => Some(false),
        Action::Send(Send { start: Origin::Mode, .. }) | Action::Run(Routine::RestoreMode) => {
            Some(true)
        }
        _ => None,
    });
    first == Some(true)
}
