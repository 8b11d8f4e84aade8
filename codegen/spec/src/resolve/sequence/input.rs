//! Where each input of a formula in a step comes from.

use std::collections::BTreeSet;

use super::Draft;
use crate::diagnostic::Span;
use crate::model::{Access, ArgumentKind, Input, Instance, Operand, Read, Step};
use crate::resolve::Resolver;

impl Resolver<'_> {
    /// The last reply so far that holds a command, or that copy of it, with the number of its step.
    fn reply_with(&self, draft: &Draft, instance: Instance) -> Option<(usize, Input)> {
        let id = instance.command;
        draft.sequence.steps.iter().enumerate().rev().find_map(|(at, step)| {
            let &Step::ReadCommand(Read { result: Some(result), ref name, index, .. }) = step
            else {
                return None;
            };
            let is_member = self.model.commands[result].members.iter().any(|it| it.command == id);
            let is_copy = match instance.index {
                Some(wanted) => index == Some(Operand::Constant(wanted as u64)),
                None => index.is_none() || !draft.implied_reads.contains(&name.snake),
            };
            ((result == id || is_member) && is_copy)
                .then(|| (at, Input::Reply { name: name.clone(), is_member }))
        })
    }

    /// Adds a read, if the formula needs one.
    pub(super) fn input(
        &mut self,
        draft: &mut Draft,
        formula: usize,
        instance: Instance,
        place: Span,
    ) -> Option<Input> {
        let (id, reply) = (instance.command, self.reply_with(draft, instance));
        if let Some(fault) = self.misleading_input(draft, formula, instance, reply.as_ref(), place)
        {
            self.faults.add(place, fault);
            return None;
        }
        let (model, command) = (&self.model, &self.model.commands[id]);
        if let Some(given) = draft.sequence.parameter(model, id) {
            let arguments = draft.sequence.arguments.iter().zip(&mut draft.is_used);
            arguments.for_each(|(it, is_used)| *is_used |= parameter_of(it.kind) == Some(id));
            return Some(Input::Given(given));
        }
        let has_write_only = model.formulas[formula].inputs().any(|(field, from)| {
            from == instance && model.field(field).access == Access::WriteOnly
        });
        let is_one = command.repeat.is_none() || instance.index.is_some();
        let effects = || model.commands.iter().flat_map(|it| it.on_write.iter().chain(&it.on_read));

        let help = match (reply, model.source_of(id)) {
            _ if command.is_remembered => return Some(Input::Remembered),
            _ if has_write_only => "a write-only field cannot be read",
            (Some((_, reply)), _) => return Some(reply),
            _ if command.is_constant && is_one => return Some(Input::Constant),
            (None, Some(source)) if is_one => {
                let index = instance.index.map(|index| Operand::Constant(index as u64));
                let read =
                    Read { is_result: false, ..self.read_of(draft, source.command, index, None) };
                draft.implied_reads.push(read.name.snake.clone());
                self.add_read(draft, read, place)?;
                return self.reply_with(draft, instance).map(|(_, reply)| reply);
            }
            (None, Some(_)) => {
                "`read` one of its copies in an earlier step, or name one as in `command[0].field`"
            }
            _ if command.read.is_some() => "`read` it in an earlier step",
            _ if command.repeat.is_some() => {
                "it cannot be read, and a driver remembers no written copies"
            }
            _ if command.write.is_some() => "it cannot be read, so mark it `remembered: true`",
            _ if effects().any(|it| it.field.command == id) => {
                "take each of its fields as an argument"
            }
            _ => return Some(Input::Remembered),
        };
        let message = format!(
            "`{}` needs `{}`, which the call does not know",
            model.formulas[formula].name(),
            command.name
        );
        self.faults.refuse(place, message, help)
    }

    /// Some sequence takes each parameter that a driver holds, and runs none that needs the old value.
    pub(super) fn check_parameters(&mut self) {
        let (model, mut recalled) = (&self.model, Vec::<BTreeSet<usize>>::new());
        for id in model.held_parameters() {
            if model.sequences.iter().all(|it| it.parameter(model, id).is_none()) {
                let help = "take each of its fields in a sequence such as `init`, or `read` a reply that holds it";
                let name = &model.commands[id].name;
                self.faults.report(
                    name.span,
                    format!("a formula needs `{name}`, and nothing gives it"),
                    help,
                );
            }
        }
        for sequence in &model.sequences {
            let runs = sequence
                .steps
                .iter()
                .filter_map(|it| if let Step::Run(run) = it { Some(run) } else { None });
            let mut needed: BTreeSet<_> =
                runs.flat_map(|run| &recalled[run.sequence]).copied().collect();
            for &id in needed.iter().filter(|&&id| sequence.parameter(model, id).is_some()) {
                let message = format!(
                    "this sequence takes `{}`, and runs one that needs it",
                    model.commands[id].name
                );
                self.faults.report(sequence.name.span, message, "pass it on as an argument");
            }
            let inputs = sequence.computes().flat_map(|compute| &compute.inputs);
            needed.extend(
                inputs.filter(|it| matches!(it.1, Input::Remembered)).map(|it| it.0.command),
            );
            recalled.push(needed);
        }
    }
}

/// The command whose value an argument may give.
pub fn parameter_of(kind: ArgumentKind) -> Option<usize> {
    match kind {
        ArgumentKind::Field(field) => Some(field.command),
        ArgumentKind::Payload(command) => Some(command),
        _ => None,
    }
}
