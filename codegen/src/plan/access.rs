//! Writing, reading and modifying one command, as calls.

use super::call::{Action, Call, Check, Kind, Routine, Target, Verb};
use super::follow::disturbs;
use super::send::Send;
use super::transfer::Fetch;
use super::{Plan, rules};
use crate::model::{Argument, ArgumentKind, Direction, Model, Name, Operand, Origin};

impl Plan {
    /// `None` unless the user can write the command with nothing but its payload.
    pub fn write_call(&self, model: &Model, command: usize) -> Option<Call> {
        let write = self.write(command).filter(|write| write.is_public)?;
        let mut call = start(model, Verb::Write, command);
        let mut send = Send { index: index(model, command), ..Send::initial(command) };
        if !model.commands[command].payload.fields.is_empty() {
            send.start =
                Origin::Argument(take(&mut call, "fields", ArgumentKind::Payload(command)));
        }
        call.checks.extend(Check::fits(write.transferred));
        let guard = rules::of_write(model, self, &send);
        call.refusals = guard.refusals;
        // Later calls rest on the mode, so a write that can change it selects it again at once.
        let loses_mode = model.mode_command.is_some_and(|mode| {
            model.commands[command].can_reset() || disturbs(model, command, mode)
        });
        let needs_state = write.finishes_pending || loses_mode || !guard.before.is_empty();
        call.actions.extend(self.finish_pending().filter(|_| needs_state));
        // A chip that is in another mode ignores a page which that mode lacks.
        let rests_on_mode = model.page_select.is_some_and(|field| field.command == command)
            && model.modes.iter().any(|mode| mode.pages != model.modes[0].pages);
        call.actions.extend(rests_on_mode.then_some(Action::Run(Routine::RestoreMode)));
        call.actions.extend([guard.before, vec![Action::Send(send)], guard.after].concat());
        call.actions.extend(loses_mode.then_some(Action::Run(Routine::RestoreMode)));
        Some(call)
    }

    /// `None` also where the command's own read takes steps, and is a sequence with this name.
    pub fn read_call(&self, model: &Model, command: usize) -> Option<Call> {
        let own = &model.commands[command];
        let read = self
            .read(command)
            .filter(|_| own.write.is_none() || !own.is_exchange(Direction::Read))?;
        let mut call = start(model, Verb::Read, command);
        let name = Name::new("fields");
        call.checks.extend(Check::fits(read.transferred));
        call.actions = rules::of_read(model, self, read.source);
        let fetch = Fetch::of_payload(model, command, index(model, command), name.clone());
        call.actions.push(Action::Read(fetch));
        call.results.push((name, Target::Command { command }));
        Some(call)
    }

    /// Lays the caller's change over the present payload, and then goes on as the write does.
    pub fn modify_call(&self, model: &Model, command: usize) -> Option<Call> {
        let write = self.write_call(model, command).filter(|_| self.can_modify(model, command))?;
        let mut checks = write.checks;
        let mut actions = Vec::from_iter(self.finish_pending());
        match self.read(command) {
            Some(read) => {
                // The read itself would find that out, but only after pending work was sent.
                checks.extend(self.finish_pending().map(|_| Check::CanRead));
                checks.extend(Check::fits(read.transferred).filter(|it| !checks.contains(it)));
                actions.extend(rules::of_read(model, self, read.source));
            }
            None => checks.push(Check::Remembers { command }),
        }
        let index = index(model, command);
        actions.extend([Action::Merge { command, index }, Action::FinishWrite { command }]);
        let kind = Kind::Access(Verb::Modify, command);
        Some(Call { kind, checks, refusals: Vec::new(), actions, ..write })
    }

    /// Whether the user can change some fields of a command and leave the others.
    pub fn can_modify(&self, model: &Model, id: usize) -> bool {
        let command = &model.commands[id];
        self.write(id).is_some_and(|write| write.is_public)
            && !command.payload.fields.is_empty()
            && (self.read(id).is_some() || command.is_remembered)
    }

    /// Those of a command's three calls that it has.
    pub fn accesses(&self, model: &Model, command: usize) -> impl Iterator<Item = Call> + use<> {
        let calls = [Self::write_call, Self::read_call, Self::modify_call];
        calls.map(|call| call(self, model, command)).into_iter().flatten()
    }

    fn finish_pending(&self) -> Option<Action> {
        self.is_busy(Routine::FinishPending).then_some(Action::Run(Routine::FinishPending))
    }
}

fn start(model: &Model, verb: Verb, command: usize) -> Call {
    let name = model.commands[command].name.clone();
    let mut call = Call::new(name, Kind::Access(verb, command), Vec::new(), Vec::new());
    if model.commands[command].repeat.is_some() {
        take(&mut call, "index", ArgumentKind::Index(command));
    }
    call
}

/// Adds an argument with its check, and gives its number.
fn take(call: &mut Call, name: &str, kind: ArgumentKind) -> usize {
    let number = call.arguments.len();
    call.arguments.push(Argument { name: Name::new(name), kind });
    call.checks.push(Check::Argument(number));
    number
}

fn index(model: &Model, command: usize) -> Option<Operand> {
    model.commands[command].repeat.map(|_| Operand::Argument(0))
}
