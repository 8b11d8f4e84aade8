//! Formulas in steps, and where their results go.

use heck::ToSnakeCase;
use num_rational::Ratio;

use super::Draft;
use crate::diagnostic::{ITEM, Span};
use crate::formula::Interval;
use crate::limits;
use crate::model::{
    Assignment, Compute, Data, Destination, FieldId, FieldKind, Input, Operand, Sequence, Step,
    usual_spelling,
};
use crate::resolve::Resolver;
use crate::syntax::{Key, literal::LongTime, spec};

const HOUR_IN_MICROS: i128 = 3_600_000_000;

impl Resolver<'_> {
    /// Whether `$name` is meant as a formula. An argument with the same name comes first.
    pub(super) fn is_formula(&self, draft: &Draft, key: &spec::Text) -> bool {
        let name = key.text().split(' ').next().unwrap_or_default();
        let (is_field, name) = (name.contains('.'), name.to_snake_case());

        let is_formula = self.model.named_formulas().iter().any(|it| it.name().snake == name);
        is_field
            || !draft.has_argument(&name)
                && (is_formula || self.dropped.contains(&format!("${name}")))
    }

    fn formula_in_step<T>(&mut self, draft: &Draft, key: &Key<T>) -> Option<usize> {
        let help = match key.text().strip_prefix('$') {
            _ if draft.within.is_some() => "use it in a sequence, and not in a command's own steps",
            Some(name) if draft.has_argument(name) => {
                "only a formula can; take the argument as a field of a command with no address, and write `$command.field`"
            }
            Some(name) if !name.contains([' ', '(']) => return self.formula_or_field(name, key),
            _ => {
                "write `$command.field`, or `$name` for an entry of `formulas` with all the arithmetic"
            }
        };
        self.faults.refuse(key.place(), format!("`{}` cannot stand here", key.text()), help)
    }

    pub(super) fn computed_field(
        &mut self,
        draft: &mut Draft,
        field: FieldId,
        key: &spec::Text,
    ) -> Option<Assignment> {
        let formula = self.formula_in_step(draft, key)?;
        let argument = next_argument(&draft.sequence);
        let (own, range) = (self.model.field(field), self.model.formulas[formula].range());
        if let (Some(from), Some(to)) = (self.model.formulas[formula].result.scale(), own.scale())
            && !from.agrees_with(to)
        {
            let message = format!("`{}` has another scale than `{}`", key.text(), own.name);
            let help = "a number is sent as the field's code, so work that code out in a formula";
            return self.faults.refuse(key.place(), message, help);
        }
        let (accepted, is_written) =
            (own.range(), |code| own.canonical(code, &self.model.enums) == Some(code));
        let codes = accepted.meet(range).filter(|_| matches!(own.kind, FieldKind::Enum(_)));
        if codes.is_some_and(|it| {
            it.max - it.min >= limits::COMPUTED_CODES
                || !(it.min as u64..=it.max as u64).all(is_written)
        }) {
            let message = format!(
                "not every number from {} to {} is the code of a named value",
                range.min, range.max
            );
            return self.faults.refuse(
                key.place(),
                message,
                "`clamp` the formula to codes that the field names",
            );
        }
        self.compute(draft, formula, Destination::Argument(field), accepted, key.place())?;
        Some(Assignment { field, argument, shift: 0 })
    }

    pub(super) fn computed_index(
        &mut self,
        draft: &mut Draft,
        command: usize,
        key: &spec::Text,
    ) -> Option<Operand> {
        let (formula, repeat) =
            (self.formula_in_step(draft, key)?, self.model.commands[command].repeat?);
        let argument = next_argument(&draft.sequence);
        let accepted = Interval::new(repeat.first as i128, repeat.last() as i128);
        self.compute(draft, formula, Destination::Index(command), accepted, key.place())?;
        Some(Operand::Argument(argument))
    }

    pub(super) fn computed_wait(&mut self, draft: &mut Draft, key: &Key<LongTime>) -> Option<()> {
        let id = self.formula_in_step(draft, key)?;
        let formula = &self.model.formulas[id];
        let micros = formula.result.scale().filter(|scale| scale.offset == 0).and_then(|scale| {
            let units = [("us", 1), ("µs", 1), ("ms", 1000), ("s", 1_000_000)];
            let (_, each) =
                units.into_iter().find(|(unit, _)| *unit == usual_spelling(&scale.unit))?;
            let micros = Ratio::new(scale.step * each, scale.divisor);
            Some(micros.to_integer())
                .filter(|count| micros.is_integer() && (1..=HOUR_IN_MICROS).contains(count))
        });
        let Some(micros) = micros else {
            let help = "give it a scale in whole microseconds, such as `scale: { unit: ms }`";
            return self.faults.refuse(
                key.place(),
                format!("`{}` is not a time", formula.name()),
                help,
            );
        };
        let (range, accepted) = (formula.range(), Interval::new(0, HOUR_IN_MICROS / micros));
        if !accepted.contains(range) {
            let (least, most) = (formula.describe(range.min), formula.describe(range.max));
            let message = format!("this wait can be from {least} to {most}");
            return self.faults.refuse(
                key.place(),
                message,
                "`clamp` it, to keep it from 0 to an hour",
            );
        }
        self.compute(draft, id, Destination::Wait(micros as u32), accepted, key.place())
    }

    pub(super) fn computed_length(
        &mut self,
        draft: &mut Draft,
        command: usize,
        key: &spec::Text,
    ) -> Option<()> {
        let Some(Data::Bytes { least, most }) = self.model.commands[command].data else {
            self.forbid("for a command without `data`", &[("length", key.span())]);
            return None;
        };
        let formula = self.formula_in_step(draft, key)?;
        self.compute(
            draft,
            formula,
            Destination::Length,
            Interval::new(least as i128, most as i128),
            key.place(),
        )
    }

    /// The formulas take the place of the replies as the sequence's result.
    pub(super) fn gives(&mut self, draft: &mut Draft, written: &[spec::Text]) -> Option<()> {
        let mut formulas = Vec::new();
        for key in written {
            let id = self.formula_or_field(key.text().trim_start_matches('$'), key)?;
            let help = match draft.sequence.steps.last() {
                _ if formulas.contains(&id) => "list it once".to_owned(),
                _ if formulas.len() == limits::GIVEN_FORMULAS => {
                    format!("keep to {}", limits::GIVEN_FORMULAS)
                }
                Some(Step::ReadMemory(_)) => "a memory must be a sequence's only result".to_owned(),
                _ => {
                    formulas.push(id);
                    continue;
                }
            };
            return self.faults.refuse(
                key.place(),
                format!("`{}` cannot be given", key.text()),
                help,
            );
        }
        for step in &mut draft.sequence.steps {
            if let Step::ReadCommand(read) = step {
                read.is_result = false;
            }
        }
        let command = self.add_result(&draft.sequence.name, &formulas);
        formulas.iter().zip(written).enumerate().try_for_each(|(field, (&id, key))| {
            let destination = Destination::Result(FieldId { command, field });
            self.compute(draft, id, destination, self.model.formulas[id].range(), key.place())
        })
    }

    fn compute(
        &mut self,
        draft: &mut Draft,
        formula: usize,
        destination: Destination,
        accepted: Interval,
        place: Span,
    ) -> Option<()> {
        let own = &self.model.formulas[formula];
        let (range, commands) = (own.range(), own.instances());
        if range.meet(accepted).is_none() {
            let message = format!("`{}` is from {} to {}", own.name(), range.min, range.max);
            return self.faults.refuse(
                place,
                message,
                format!("only {} to {} fit here", accepted.min, accepted.max),
            );
        }
        let size = ITEM * (2 + own.formulas.len() + own.inputs().count())
            + commands.len() * draft.sequence.steps.len();
        self.faults.count(place, size).then_some(())?;
        let inputs =
            commands.into_iter().map(|id| Some((id, self.input(draft, formula, id, place)?)));
        let inputs: Vec<_> = inputs.collect::<Option<_>>()?;
        let has_run = draft.sequence.steps.iter().any(|step| matches!(step, Step::Run(_)));
        let is_early = inputs.iter().all(|(id, input)| match input {
            Input::Given(_) => true,
            Input::Remembered => self.model.is_parameter(id.command) && !has_run,
            Input::Reply { .. } | Input::Constant => false,
        });
        let accepted = accepted.meet(range).filter(|both| *both != range);
        draft.sequence.steps.push(Step::Compute(Compute {
            formula,
            inputs,
            destination,
            accepted,
            is_early,
        }));
        Some(())
    }

    /// A `length` is that of the caller's data, which the call must move whole.
    pub(super) fn check_lengths(&mut self, sequence: &Sequence) {
        let is_cut = sequence.computes().any(|it| it.destination == Destination::Length);
        let moved = sequence.data(&self.model).map(|(id, _)| id).filter(|_| !is_cut);
        let formulas = sequence.computes().map(|it| &self.model.formulas[it.formula]);
        if let Some(&id) = formulas.flat_map(|it| &it.lengths).find(|&&id| Some(id) != moved) {
            let name = &self.model.commands[id].name;
            self.faults.report(
                sequence.name.span,
                format!("a formula needs `length({name})`, which this sequence is not given"),
                format!("`send` or `read` `{name}` in one of its steps, without the key `length`"),
            );
        }
    }

    /// A call tests these fields before it starts, when a formula may have no value yet.
    pub(in crate::resolve) fn check_computed_fields(&mut self) {
        let model = &self.model;
        for compute in model.computes() {
            let Destination::Argument(id) = compute.destination else { continue };
            if model.field(id).is_page
                || model.field(id).resets
                || model.tested_fields().any(|it| it == id)
            {
                let name = model.formulas[compute.formula].name();
                let help = "a page, a reset and a field that a rule tests take only a constant or an argument";
                self.faults.report(
                    name.span,
                    format!("`{name}` cannot be sent as `{}`", model.field_path(id)),
                    help,
                );
            }
        }
    }
}

/// The number of the next argument that a formula gives its value.
fn next_argument(sequence: &Sequence) -> usize {
    let is_argument =
        |it: &&Compute| matches!(it.destination, Destination::Argument(_) | Destination::Index(_));
    sequence.arguments.len() + sequence.computes().filter(is_argument).count()
}
