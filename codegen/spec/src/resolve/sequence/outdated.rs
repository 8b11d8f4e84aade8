//! Values that a step would take too early or too late to be the ones that the author means.

use std::collections::HashSet;

use super::Draft;
use crate::diagnostic::{Fault, Span};
use crate::model::{
    ArgumentKind, Check, Clearing, Failure, FieldId, Input, Instance, Operand, Read, Step,
};
use crate::resolve::Resolver;

impl Resolver<'_> {
    /// Why it is not clear which value of a command a formula is to get. `reply` is the last one
    /// that holds the command, with the number of its step.
    pub(super) fn misleading_input(
        &mut self,
        draft: &Draft,
        formula: usize,
        instance: Instance,
        reply: Option<&(usize, Input)>,
        place: Span,
    ) -> Option<Fault> {
        let (sequence, own) = (&draft.sequence, &self.model.formulas[formula]);
        let inputs = own.inputs().filter(|(_, from)| *from == instance);
        let fields: Vec<_> = inputs.map(|(field, _)| field).collect();
        let (formula, command) =
            (own.name().clone(), self.model.commands[instance.command].name.clone());
        if let Some((at, Input::Reply { name, .. })) = reply {
            let (message, help) = if sequence.parameter(&self.model, instance.command).is_some() {
                (
                    "is both an argument and a part of a reply",
                    "give the argument a command of its own, with `like`",
                )
            } else if draft.implied_reads.contains(&name.snake)
                && self.is_renewed(&sequence.steps[*at..], instance, place)
            {
                (
                    "was read for an earlier formula, and has been written or polled since",
                    "add a `read` step: before that for the old value, or after it for the new one",
                )
            } else {
                return None;
            };
            return Some(Fault::new(
                format!("`{formula}` needs `{command}`, which {message}"),
                help,
            ));
        }
        let argument = sequence.arguments.iter().find(|it| match it.kind {
            ArgumentKind::Field(field) => fields.contains(&field),
            kind => kind == ArgumentKind::Payload(instance.command),
        });
        let is_written = self.model.commands[instance.command].write.is_some();
        if let Some(argument) = argument
            && is_written
            && !self.is_renewed(&sequence.steps, instance, place)
        {
            return Some(Fault::new(
                format!(
                    "`{formula}` would get the old value of `{command}`, and not the argument `{}`",
                    argument.name
                ),
                "send the argument in an earlier step, or take it as a field of a command with no address; for the old value, add a `read` step",
            ));
        }
        self.lost_flag(draft, fields)
    }

    /// Whether some of the steps write or poll a command, themselves or in a sequence that they run.
    fn is_renewed(&mut self, steps: &[Step], instance: Instance, place: Span) -> bool {
        let (model, id) = (&self.model, instance.command);
        let (mut left, mut seen) = (Vec::from_iter(steps), HashSet::new());
        let is_other_copy = |index| matches!((index, instance.index), (Some(Operand::Constant(one)), Some(other)) if one != other as u64);
        while let Some(step) = left.pop().filter(|_| self.faults.count(place, 1)) {
            let renews = match step {
                Step::Send(send) if send.command == id => !is_other_copy(send.index),
                Step::Send(send) => {
                    let sent = &model.commands[send.command];
                    let has_effect = sent.on_write.iter().any(|it| it.field.command == id);
                    sent.resets || has_effect || model.overlaps(send.command, id)
                }
                Step::Table(rows) => {
                    rows.iter().any(|it| model.row_reaches(it, &model.commands[id]))
                }
                Step::Check(check @ Check { failure: Failure::Timeout { .. }, .. }) => {
                    check.tested_fields().any(|it| it.command == id)
                }
                Step::Run(run) if seen.insert(run.sequence) => {
                    left.extend(&model.sequences[run.sequence].steps);
                    false
                }
                step => matches!(step, Step::Reset(_)),
            };
            if renews {
                return true;
            }
        }
        false
    }

    /// The fault of reading a flag that a read clears, with no write or wait since the last read of it.
    pub(super) fn lost_flag(
        &self,
        draft: &Draft,
        fields: impl IntoIterator<Item = FieldId>,
    ) -> Option<Fault> {
        let model = &self.model;
        let is_lost = |&flag: &FieldId| {
            let command = &model.commands[flag.command];
            let clears = |read: &Read| {
                let members = &model.commands[read.command].members;
                read.command == flag.command || members.iter().any(|it| it.command == flag.command)
            };
            // A step that has failed on the flag, if it was set, has lost nothing.
            let loses = |step: &Step| match step {
                Step::ReadCommand(read) => {
                    clears(read) && command.invalid_when.iter().all(|it| it.field != flag)
                }
                Step::Check(check) => check.with_alternatives().any(|it| {
                    let is_poll = matches!(it.failure, Failure::Timeout { .. });
                    clears(&it.read) && (is_poll || it.tested_fields().all(|tested| tested != flag))
                }),
                _ => false,
            };
            let is_passive = |step: &&Step| {
                matches!(step, Step::ReadCommand(_) | Step::Check(_))
                    || (matches!(step, Step::Compute(_)) && !step.waits())
            };
            model.field(flag).clearing == Some(Clearing::Read)
                && command.repeat.is_none()
                && draft.sequence.steps.iter().rev().take_while(is_passive).any(loses)
        };
        let flag = fields.into_iter().find(is_lost)?;
        Some(Fault::new(
            format!("an earlier step has just cleared `{}`, by reading it", model.field_path(flag)),
            "test the flag in that step, or put a `wait` in place of a poll",
        ))
    }
}
