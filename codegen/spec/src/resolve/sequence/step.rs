//! One step: it does one thing, and has only the keys of that thing.

use heck::ToSnakeCase;

use super::Draft;
use crate::diagnostic::{Span, suggest};
use crate::limits;
use crate::model::{Compute, Direction, Neutral, Operand, Origin, Run, Step};
use crate::resolve::Resolver;
use crate::syntax::{At, spec};

impl Resolver<'_> {
    /// Adds a step, with those that its command brings. `None` after a fault.
    pub(super) fn step(
        &mut self,
        draft: &mut Draft,
        step: &At<spec::Step>,
        is_last: bool,
    ) -> Option<()> {
        if self.faults.has_given_up() {
            return None;
        }
        let resolved = match self.action(step)? {
            "send" | "modify" => return self.send(draft, step),
            "read" => return self.read(draft, step, is_last),
            "until" | "expect" => return self.check(draft, step),
            "wait" if step.wait.text().starts_with('$') => {
                return self.computed_wait(draft, &step.wait);
            }
            "wait" => Step::Wait(step.wait.read(self.faults)?.0),
            "run" => Step::Run(self.run(draft, step)?),
            "table" => Step::Table(self.table(&step.table)?),
            _ => self.fill(step)?,
        };
        self.count_step(&draft.sequence, &resolved, step.place());
        draft.sequence.steps.push(resolved);
        Some(())
    }

    fn action(&mut self, step: &At<spec::Step>) -> Option<&'static str> {
        let actions = [
            ("send", step.send.span()),
            ("modify", step.modify.span()),
            ("read", step.read.span()),
            ("wait", step.wait.span()),
            ("until", step.until.span),
            ("expect", step.expect.span),
            ("run", step.run.span()),
            ("table", step.table.span),
            ("fill", step.fill.span()),
        ];
        let given: Vec<_> = actions.iter().filter(|(_, span)| span.is_some()).collect();
        let [&(action, _)] = given[..] else {
            let help = format!("give it one of `{}`", actions.map(|(key, _)| key).join("`, `"));
            return self.faults.refuse(step.place(), "a step does exactly one thing", help);
        };
        let options: [(_, _, &[&str]); 11] = [
            ("with", step.with.span, &["send", "modify", "read", "run"]),
            ("from", step.from.span(), &["send", "read"]),
            ("index", step.index.span(), &["send", "modify", "read", "until", "expect"]),
            ("length", step.length.span(), &["read"]),
            ("override", step.r#override.span(), &["send"]),
            ("every", step.every.span(), &["until"]),
            ("at_most", step.at_most.span(), &["until"]),
            ("any", step.any.span(), &["until", "expect"]),
            ("not", step.not.span(), &["until", "expect"]),
            ("value", step.value.span(), &["fill"]),
            ("optional", step.optional.span(), &["fill"]),
        ];
        for (key, span, _) in options.into_iter().filter(|(.., actions)| !actions.contains(&action))
        {
            self.forbid(&format!("beside `{action}`"), &[(key, span)]);
        }
        Some(action)
    }

    /// Adds a step that moves a command, between the steps that the command has for that direction.
    pub(super) fn add_move(
        &mut self,
        draft: &mut Draft,
        (id, direction, index): (usize, Direction, Option<Operand>),
        mut step: Step,
        place: Span,
    ) -> Option<()> {
        self.count_step(&draft.sequence, &step, place);
        if self.faults.has_given_up() {
            return None;
        }
        let command = &self.model.commands[id];
        let has_steps = command.has_steps && command.main_direction() == direction;
        let wait = command.wait.filter(|_| direction == command.main_direction());
        let busy = command.busy.filter(|_| direction == Direction::Write);
        let is_own = draft.within.is_some_and(|(own, _)| own == id);
        if draft.within.is_some() && (command.data.is_some() || (has_steps && !is_own)) {
            let message = format!("`{}` has data or steps of its own", command.name);
            return self.faults.refuse(
                place,
                message,
                "move it in a sequence, and `run` that here",
            );
        }
        if !has_steps || is_own {
            draft.sequence.steps.push(step);
            return Some(());
        }
        let written = self.entries[id].written;
        let (first, keeps_bits) = (draft.sequence.steps.len(), command.keeps_bits());
        if let Step::Send(send) = &mut step {
            send.takes_kept_bits = keeps_bits && send.origin != Origin::Kept;
        }
        draft.within = Some((id, index));
        self.own_steps(draft, &written.before);
        draft.sequence.steps.extend([step].into_iter().chain(wait.map(Step::Wait)));
        draft.sequence.steps.extend(busy.map(Step::Acknowledge));
        self.own_steps(draft, &written.after);
        draft.within = None;
        if keeps_bits {
            self.keep_across(id, &mut draft.sequence.steps, first);
        }
        Some(())
    }

    fn own_steps(&mut self, draft: &mut Draft, steps: &[At<spec::Step>]) {
        if let Some(extra) = steps.get(limits::COMMAND_STEPS) {
            let help = format!("keep to {}, and `run` a sequence for more", limits::COMMAND_STEPS);
            return self.faults.report(extra.place(), "too many steps go with this command", help);
        }
        for step in steps {
            self.step(draft, step, false);
        }
    }

    fn run(&mut self, draft: &mut Draft, step: &spec::Step) -> Option<Run> {
        let sequence = self.callee(draft, &step.run)?;
        let waits = self.model.sequences[sequence].waits();
        Some(Run { sequence, arguments: self.passed(draft, sequence, step)?, waits })
    }

    pub(super) fn on_failure(&mut self, draft: &Draft, key: &spec::Text) -> Option<Run> {
        let sequence = self.callee(draft, key)?;
        let callee = &self.model.sequences[sequence];
        let help = if !callee.arguments.is_empty() || !callee.modes.is_empty() || callee.is_init() {
            "name a sequence without `takes` or `modes`, other than `init`"
        } else if !draft.sequence.steps.iter().any(Step::may_write) {
            "this sequence writes nothing that could be left behind, so leave this key out"
        } else {
            return Some(Run { sequence, arguments: Vec::new(), waits: callee.waits() });
        };
        self.faults.refuse(
            key.place(),
            format!("`{}` cannot follow a failure here", callee.name),
            help,
        )
    }

    /// A sequence that another can run.
    fn callee(&mut self, draft: &Draft, key: &spec::Text) -> Option<usize> {
        let (name, place) = (key.read(self.faults)?, key.place());
        let (sequences, snake) = (&self.model.sequences, name.to_snake_case());
        let Some(id) = sequences.iter().position(|sequence| sequence.name.snake == snake) else {
            let message = format!("there is no sequence `{name}` above `{}`", draft.sequence.name);
            let help =
                suggest(&name, sequences.iter().map(|sequence| sequence.name.snake.as_str()));
            return self.faults.refuse(place, message, help);
        };
        let callee = &sequences[id];
        if callee.has_result()
            || callee.data(&self.model).is_some()
            || callee.overrides().next().is_some()
        {
            let help = "only a sequence without a result, data or `override` can be";
            return self.faults.refuse(place, format!("`{name}` cannot be run from here"), help);
        }
        let can_refuse = |it: &Compute| {
            it.is_early && (it.accepted.is_some() || self.model.formulas[it.formula].can_fail)
        };
        if callee.computes().any(can_refuse) {
            let help = "its formula can refuse a value, which must happen before anything is sent; repeat its steps here";
            return self.faults.refuse(place, format!("`{name}` cannot be run from here"), help);
        }
        if draft.within.is_some() && !callee.modes.is_empty() {
            let help = "a command's own steps go with it in every mode";
            return self.faults.refuse(place, format!("some modes lack `{name}`"), help);
        }
        Some(id)
    }

    fn fill(&mut self, step: &spec::Step) -> Option<Step> {
        let optional = step.optional.is_set(self.faults);
        let id = self.writable_memory(&step.fill)?;
        let usual = match self.model.memories[id].neutral {
            Some(Neutral::Bytes(_)) => {
                self.forbid("for a memory with neutral `bytes`", &[("value", step.value.span())]);
                return Some(Step::Fill { memory: id, value: 0, optional });
            }
            Some(Neutral::Cell(value)) => value.into(),
            None => 0,
        };
        let value = step.value.read(self.faults).unwrap_or(usual);
        let value = self.cell_value(id, value, step.value.place())?;
        Some(Step::Fill { memory: id, value, optional })
    }
}
