//! The arguments of a sequence, and the places where steps use them.

use heck::ToSnakeCase;

use super::Draft;
use crate::diagnostic::{Fault, Span};
use crate::limits;
use crate::model::{
    Argument, ArgumentKind, Assignment, BitRange, FieldId, FieldKind, Name, Operand,
};
use crate::resolve::Resolver;
use crate::resolve::value::{can_take, find};
use crate::syntax::{Map, literal::Literal, spec};

/// What a call's other parameters are called.
pub const TAKEN_NAMES: [&str; 5] = ["chip", "config", "data", "delay", "length"];

impl Resolver<'_> {
    pub(super) fn arguments(&mut self, draft: &mut Draft, written: &Map<Name, spec::Text>) {
        for (count, (key, kind)) in written.iter().enumerate() {
            if count == limits::ARGUMENTS {
                let help = format!("keep to {}; a whole payload is one", limits::ARGUMENTS);
                return self.faults.report(key.place(), "too many arguments", help);
            }
            let Some(name) = key.name(self.faults) else { continue };
            let mut earlier =
                draft.sequence.arguments.iter().map(|argument| argument.name.snake.as_str());
            if TAKEN_NAMES.contains(&name.snake.as_str())
                || earlier.any(|other| other == name.snake)
            {
                self.faults.report(
                    key.place(),
                    format!("the call already has a `{name}`"),
                    "rename this argument",
                );
            }
            match self.argument_kind(kind) {
                Some(kind) => draft.add_argument(name, kind),
                None => drop(self.dropped.insert(format!("{}${name}", draft.sequence.name))),
            }
        }
    }

    fn argument_kind(&mut self, key: &spec::Text) -> Option<ArgumentKind> {
        let text = key.read(self.faults)?;
        if text.contains('.') {
            return self.field_named(key, None).map(ArgumentKind::Field);
        }
        let indexed = text.strip_prefix("index of ");
        let id = self.command_at(indexed.unwrap_or(&text), key.place())?;
        let command = &self.model.commands[id];
        let (kind, lack) = match indexed {
            Some(_) => (ArgumentKind::Index(id), command.repeat.is_none().then_some("copies")),
            None => {
                (ArgumentKind::Payload(id), command.payload.fields.is_empty().then_some("fields"))
            }
        };
        let Some(lack) = lack else { return Some(kind) };
        let help =
            "a type is `command.field`, a command with fields, or `index of` one with `repeat`";
        self.faults.refuse(key.place(), format!("`{}` has no {lack}", command.name), help)
    }

    fn argument_named(&mut self, draft: &mut Draft, name: &str, key: &spec::Text) -> Option<usize> {
        if draft.within.is_some() {
            return self.faults.refuse(
                key.place(),
                "a command's own steps have no arguments",
                "give a value",
            );
        }
        if self.is_formula(draft, key) {
            let message = format!("`{}` is a formula, which cannot stand here", key.text());
            return self.faults.refuse(key.place(), message, "give a constant or an argument");
        }
        let found =
            find(name, "argument", draft.sequence.arguments.iter().map(|argument| &argument.name));
        let is_dropped =
            self.dropped.contains(&format!("{}${}", draft.sequence.name, name.to_snake_case()));
        let id = found
            .map_err(|fault| (!is_dropped).then(|| self.faults.add(key.place(), fault)))
            .ok()?;
        draft.is_used[id] = true;
        Some(id)
    }

    /// Reads `$name`, which must be an argument that can stand for a `wanted` one.
    pub(super) fn argument_for(
        &mut self,
        draft: &mut Draft,
        wanted: ArgumentKind,
        key: &spec::Text,
    ) -> Option<usize> {
        let id = self.argument_named(draft, key.text().trim_start_matches('$'), key)?;
        let (model, commands) = (&self.model, &self.model.commands);
        let (suits, name) = match (wanted, draft.sequence.arguments[id].kind) {
            (ArgumentKind::Field(to), from) => (
                matches!(from, ArgumentKind::Field(from) if can_take(model.field(to), model.field(from))),
                model.field_path(to),
            ),
            (ArgumentKind::Payload(to), from) => (from == wanted, commands[to].name.to_string()),
            (ArgumentKind::Address, from) => (from == wanted, "address".to_owned()),
            (ArgumentKind::Index(to), from) => {
                let from =
                    if let ArgumentKind::Index(from) = from { commands[from].repeat } else { None };
                let both = commands[to].repeat.zip(from);
                let is_within = both
                    .is_some_and(|(to, from)| to.first <= from.first && from.last() <= to.last());
                (is_within, format!("index of {}", commands[to].name))
            }
        };
        if let (ArgumentKind::Field(to), ArgumentKind::Field(from)) =
            (wanted, draft.sequence.arguments[id].kind)
            && let Some((to, from)) = model.field(to).scale().zip(model.field(from).scale())
            && !from.agrees_with(to)
        {
            let message = format!(
                "`{}` is sent as its code, so {} becomes {}",
                key.text(),
                from.describe(1),
                to.describe(1)
            );
            let help = format!("take an argument of the type `{name}`, or convert it in a formula");
            self.faults.warn(key.place(), Fault::new(message, help));
        }
        let message = format!("`{}` is not of the type that is needed here", key.text());
        suits
            .then_some(id)
            .or_else(|| self.faults.refuse(key.place(), message, format!("take it as `{name}`")))
    }

    /// Reads `$name` or `$name bits 7:5` as the value of a field.
    pub(super) fn assignment(
        &mut self,
        draft: &mut Draft,
        field: FieldId,
        key: &spec::Text,
    ) -> Option<Assignment> {
        if self.is_formula(draft, key) {
            return self.computed_field(draft, field, key);
        }
        let Some((name, bits)) = key.text().split_once(" bits ") else {
            let argument = self.argument_for(draft, ArgumentKind::Field(field), key)?;
            return Some(Assignment { field, argument, shift: 0 });
        };
        let argument = self.argument_named(draft, name.trim_start_matches('$'), key)?;
        let run =
            BitRange::parse(bits).map_err(|fault| self.faults.add(key.place(), fault)).ok()?;
        let target = self.model.field(field);
        let is_there = matches!(draft.sequence.arguments[argument].kind, ArgumentKind::Field(source)
            if self.model.field(source).is_unsigned_binary() && run.high < self.model.field(source).width as usize);
        let is_plain = matches!(target.kind, FieldKind::Bool) || target.is_unsigned_binary();
        if !is_there
            || !is_plain
            || !target.is_total(&self.model.enums)
            || run.width() != target.width as usize
        {
            let help = format!(
                "take a {}-bit run of an unsigned number, for a field without a range",
                target.width
            );
            return self.faults.refuse(
                key.place(),
                format!("these bits are no value of `{}`", target.name),
                help,
            );
        }
        Some(Assignment { field, argument, shift: run.low as u32 })
    }

    /// Which copy of a command a step means. The outer `None` is a fault.
    pub(super) fn index(
        &mut self,
        draft: &mut Draft,
        id: usize,
        step: &spec::Step,
        place: Span,
    ) -> Option<Option<Operand>> {
        let command = &self.model.commands[id];
        match (command.repeat, step.index.is_given(), draft.within) {
            (None, ..) => {
                self.forbid("for a command without `repeat`", &[("index", step.index.span())]);
                Some(None)
            }
            (Some(_), true, _)
                if step.index.text().starts_with('$') && self.is_formula(draft, &step.index) =>
            {
                self.computed_index(draft, id, &step.index).map(Some)
            }
            (Some(_), true, _) => {
                self.operand(draft, ArgumentKind::Index(id), &step.index).map(Some)
            }
            (Some(_), false, Some((own, index))) if own == id => Some(index),
            (Some(repeat), false, _) => {
                let help = format!("add `index`, from {} to {}", repeat.first, repeat.last());
                self.faults.refuse(place, format!("`{}` has copies", command.name), help)
            }
        }
    }

    fn operand(
        &mut self,
        draft: &mut Draft,
        kind: ArgumentKind,
        key: &spec::Text,
    ) -> Option<Operand> {
        if key.text().starts_with('$') {
            return self.argument_for(draft, kind, key).map(Operand::Argument);
        }
        let fault = match kind {
            ArgumentKind::Field(field) => {
                return Some(Operand::Constant(self.setting(field, key)?.bits));
            }
            ArgumentKind::Payload(_) | ArgumentKind::Address => {
                Fault::new("a payload is passed on as an argument", "write `$name`")
            }
            ArgumentKind::Index(id) => {
                let repeat = self.model.commands[id].repeat?;
                match i128::parse(&key.read(self.faults)?) {
                    Ok(index)
                        if (repeat.first as i128..=repeat.last() as i128).contains(&index) =>
                    {
                        return Some(Operand::Constant(index as u64));
                    }
                    Ok(index) => Fault::new(
                        format!("there is no copy {index}"),
                        format!("use an index from {} to {}", repeat.first, repeat.last()),
                    ),
                    Err(fault) => fault,
                }
            }
        };
        self.faults.add(key.place(), fault);
        None
    }

    /// What a `run` gives each argument of the sequence `callee`.
    pub(super) fn passed(
        &mut self,
        draft: &mut Draft,
        callee: usize,
        step: &spec::Step,
    ) -> Option<Vec<Operand>> {
        let wanted: Vec<_> = self.model.sequences[callee]
            .arguments
            .iter()
            .map(|argument| (argument.name.clone(), argument.kind))
            .collect();
        let mut given: Vec<_> = wanted.iter().map(|_| None).collect();
        for (key, value) in step.with.iter() {
            match find(key.text(), "argument", wanted.iter().map(|(name, _)| name)) {
                Ok(id) => given[id] = Some(self.operand(draft, wanted[id].1, value)),
                Err(fault) => self.faults.add(key.place(), fault),
            }
        }
        for ((name, _), _) in wanted.iter().zip(&given).filter(|(_, given)| given.is_none()) {
            let help = format!("add it, as in `with: {{ {name}: ... }}`");
            self.faults.report(step.run.place(), format!("the argument `{name}` is missing"), help);
        }
        given.into_iter().map(Option::flatten).collect()
    }
}

impl Draft {
    /// `name` may be spelt as in a step, where `a.b` is a field.
    pub fn has_argument(&self, name: &str) -> bool {
        let snake = name.to_snake_case();
        !name.contains('.') && self.sequence.arguments.iter().any(|it| it.name.snake == snake)
    }

    pub fn add_argument(&mut self, name: Name, kind: ArgumentKind) {
        self.sequence.arguments.push(Argument { name, kind });
        self.is_used.push(false);
    }
}
