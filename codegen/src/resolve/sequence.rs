//! Sequences: each step can be carried out.

use heck::ToSnakeCase;

use super::{Resolver, prose};
use crate::diagnostic::Fault;
use crate::model::{Access, Name, Origin, Send, Sequence, Step};
use crate::syntax::{At, Map, spec};

impl Resolver<'_> {
    pub(super) fn sequences(&mut self, written: &Map<Name, spec::Sequence>) {
        for (key, sequence) in written.iter() {
            let Some(name) = key.name(self.faults) else { continue };
            let config_name = match name.snake.as_str() {
                "init" => Name { span: name.span, ..Name::new("config") },
                _ => name.join("config"),
            };
            let prose = prose(sequence, self.faults);
            let mut resolved =
                Sequence { name, prose, config_name, keeps: Vec::new(), steps: Vec::new() };
            for kept in sequence.keeps.iter() {
                let command = self.kept_command(kept, &resolved.keeps);
                resolved.keeps.extend(command);
            }
            if sequence.steps.is_empty() {
                self.faults.report(
                    key.place(),
                    "this sequence has no steps",
                    "add some, as in `steps: [send: my_command]`",
                );
            }
            for (index, step) in sequence.steps.iter().enumerate() {
                let step = self.step(step, &resolved, index + 1 == sequence.steps.len());
                resolved.steps.extend(step);
            }
            self.model.sequences.push(resolved);
        }
    }

    fn kept_command(&mut self, key: &spec::Text, earlier: &[usize]) -> Option<usize> {
        let id = self.writable_command(key)?;
        let command = &self.model.commands[id];
        let help = if command.read_back.is_none() {
            "it needs a `read` opcode, or a place in a `reply`"
        } else if Some(id) == self.model.mode_command {
            "leave it out: the driver keeps the mode by itself"
        } else if command.resets {
            "leave it out: writing it back would reset the chip"
        } else if earlier.contains(&id) {
            "list it once"
        } else {
            return Some(id);
        };
        self.faults.refuse(key.place(), format!("`{}` cannot be kept here", command.name), help)
    }

    fn step(&mut self, step: &At<spec::Step>, so_far: &Sequence, is_last: bool) -> Option<Step> {
        let actions = [
            step.send.is_given(),
            step.wait.is_given(),
            step.fill.is_given(),
            step.read.is_given(),
        ];
        if actions.iter().filter(|&&given| given).count() != 1 {
            let help = "give it one of `send`, `wait`, `fill` and `read`";
            return self.faults.refuse(step.place(), "a step does exactly one thing", help);
        }
        if !step.send.is_given() {
            self.forbid(
                "without `send`",
                &[("with", step.with.span), ("override", step.r#override.span())],
            );
        }
        if !step.fill.is_given() {
            self.forbid(
                "without `fill`",
                &[("value", step.value.span()), ("optional", step.optional.span())],
            );
        }
        match actions {
            [true, ..] => self.send(step, so_far).map(Step::Send),
            [_, true, ..] => step.wait.read(self.faults).map(Step::Wait),
            [_, _, true, _] => self.fill(step),
            _ if is_last => self.read(&step.read),
            _ => self.faults.refuse(
                step.read.place(),
                "a step follows this `read`",
                "make it the last step",
            ),
        }
    }

    fn send(&mut self, step: &spec::Step, so_far: &Sequence) -> Option<Send> {
        let command = self.writable_command(&step.send)?;
        let with = self.sent_settings(&step.with, Some(command), &mut None);
        let origin = if Some(command) == self.model.mode_command {
            let selecting = self.model.modes.iter().flat_map(|mode| &mode.when);
            let changes_mode =
                selecting.into_iter().any(|a| with.iter().any(|b| a.field == b.field));
            if changes_mode || step.r#override.is_given() {
                let help =
                    "leave out `override` and the fields that select it; the driver fills them in";
                return self.faults.refuse(
                    step.send.place(),
                    "a sequence cannot choose the mode",
                    help,
                );
            }
            Origin::Mode
        } else if step.r#override.is_set(self.faults) {
            let is_empty = self.model.commands[command].payload.size == 0;
            if is_empty || so_far.overrides().any(|earlier| earlier.command == command) {
                let help = "a command with fields can be overridden, once in a sequence";
                return self.faults.refuse(
                    step.r#override.place(),
                    "this step cannot be overridden",
                    help,
                );
            }
            let fields = self.model.commands[command].payload.fields.iter();
            let writable = fields.filter(|field| field.access != Access::ReadOnly).count();
            if so_far.keeps.contains(&command) && with.len() < writable {
                let message = "this step does not start from what `keeps` has read";
                let help = "the caller's payload is sent whole; remove `override` to keep the other fields";
                self.faults.warn(step.r#override.place(), Fault::new(message, help));
            }
            Origin::Caller
        } else if so_far.keeps.contains(&command) {
            Origin::Kept
        } else {
            Origin::Initial
        };
        Some(Send { command, origin, with })
    }

    fn fill(&mut self, step: &spec::Step) -> Option<Step> {
        let optional = step.optional.is_set(self.faults);
        let id = self.memory_named(&step.fill)?;
        let memory = &self.model.memories[id];
        if memory.write.is_none() {
            let message = format!("`{}` cannot be written", memory.name);
            return self.faults.refuse(step.fill.place(), message, "give it a `write` opcode");
        }
        let value = step.value.read(self.faults).unwrap_or(0);
        let value = self.cell_value(id, value, step.value.place())?;
        Some(Step::Fill { memory: id, value, optional })
    }

    fn read(&mut self, key: &spec::Text) -> Option<Step> {
        let (step, opcode) = match self.model.memory_named(&key.text().to_snake_case()) {
            Some(memory) => (Step::ReadMemory(memory), self.model.memories[memory].read),
            None => {
                let command = self.command_named(key)?;
                (Step::ReadCommand(command), self.model.commands[command].read)
            }
        };
        let message = format!("`{}` cannot be read", key.text());
        opcode
            .map(|_| step)
            .or_else(|| self.faults.refuse(key.place(), message, "give it a `read` opcode"))
    }
}
