//! What the names mean in a formula that a driver can work out.

use heck::ToSnakeCase;

use crate::diagnostic::{Fault, suggest};
use crate::formula::{Meaning, Scope};
use crate::model::{Command, Data, Field, FieldKind, Model, Name, Variable};
use crate::resolve::Resolver;
use crate::resolve::value::value_bits;
use crate::syntax::literal::Literal;

pub(super) struct Names<'a, 'b> {
    pub resolver: &'a Resolver<'b>,
    /// By their places in the spec, the formulas that have not been started.
    pub unread: &'a [Option<Name>],
    /// The formulas that wait for this one, and itself.
    pub waiting: &'a [String],
    /// Set where a name was refused for no fault of this formula.
    pub stop: Option<Stop>,
}

pub(super) enum Stop {
    /// It uses the unread formula with this place.
    Needs(usize),
    /// It uses something whose own fault has been reported.
    UsesDropped,
}

impl Resolver<'_> {
    /// Reads `command.field`, where the command may be one copy, as in `prom[5]`.
    pub(super) fn variable(&self, command: &str, field: &str) -> Result<Variable, Option<Fault>> {
        let Some((command, index)) = command.strip_suffix(']').and_then(|it| it.split_once('['))
        else {
            return self.find_field(self.find_command(command)?, field).map(Variable::Field);
        };
        let id = self.find_field(self.find_command(command)?, field)?;
        let Some(repeat) = self.model.commands[id.command].repeat else {
            return Err(Some(Fault::new(
                format!("`{command}` has no copies"),
                "leave out the index",
            )));
        };
        let number = i128::parse(index).ok().and_then(|number| usize::try_from(number).ok());
        let number = number.filter(|it| (repeat.first..=repeat.last()).contains(it)).ok_or_else(|| {
            let help = format!(
                "use a constant from {} to {}, or leave out the index and `read` the copy in an earlier step",
                repeat.first,
                repeat.last()
            );
            Fault::new(format!("there is no copy {index}"), help)
        })?;
        Ok(Variable::Copy(id, number))
    }

    /// Reads what stands inside `length(...)`.
    pub(super) fn length_of(&self, command: &str) -> Result<Variable, Fault> {
        let id = self.find_command(command)?;
        match self.model.commands[id].data {
            Some(Data::Bytes { .. }) => Ok(Variable::Length(id)),
            _ => Err(Fault::new(
                format!("`{command}` has no data of a limited length"),
                "name a command with a key such as `data: 1..=32`",
            )),
        }
    }
}

/// The code of a named value. `None` unless the field has named values.
pub fn code_named(model: &Model, field: &Field, word: &str) -> Option<Result<i128, Fault>> {
    let is_named = matches!(field.kind, FieldKind::Enum(_));
    is_named.then(|| value_bits(field, word, &model.enums).map(i128::from))
}

pub fn meaning<N>(name: N, field: &Field) -> Meaning<N> {
    if matches!(field.kind, FieldKind::Bool) { Meaning::Truth(name) } else { Meaning::Number(name) }
}

impl Names<'_, '_> {
    fn stopped(&mut self, stop: Stop) -> Fault {
        self.stop = Some(stop);
        Fault::new("", "")
    }

    /// Those of all formulas, read or not.
    fn all(&self) -> impl Iterator<Item = &str> {
        let read = self.resolver.model.formulas.iter().map(|it| it.name());
        let others = read.chain(self.unread.iter().flatten()).map(|it| &it.snake);
        others.chain(self.waiting).map(String::as_str)
    }

    fn formula(&mut self, name: &str) -> Result<usize, Fault> {
        let (model, snake) = (&self.resolver.model, name.to_snake_case());
        let has_field = |it: &&Command| it.payload.fields.iter().any(|it| it.name.snake == snake);
        let is_meant = |it: &Option<Name>| it.as_ref().is_some_and(|it| it.snake == snake);
        let help = if name.starts_with('$') {
            "take the argument as a field of a command with no address, and name that `command.field`".to_owned()
        } else if let Some(id) = model.formulas.iter().position(|it| it.name().snake == snake) {
            return Ok(id);
        } else if let Some(at) = self.unread.iter().position(is_meant) {
            return Err(self.stopped(Stop::Needs(at)));
        } else if self.resolver.dropped.contains(&format!("${snake}")) {
            return Err(self.stopped(Stop::UsesDropped));
        } else if let Some(owner) = model.commands.iter().find(has_field) {
            format!("a field is written with its command, as in `{}.{snake}`", owner.name)
        } else if self.resolver.command_ids.contains_key(&snake) {
            format!("name one of this command's fields, as in `{snake}.value`")
        } else if self.waiting.contains(&snake) {
            let help = "work it out from fields and other formulas";
            return Err(Fault::new(format!("`{name}` depends on itself"), help));
        } else {
            suggest(name, self.all())
        };
        Err(Fault::new(format!("`{name}` is no formula that this one can use"), help))
    }
}

impl Scope for Names<'_, '_> {
    type Name = Variable;

    fn name(&mut self, path: &str) -> Result<Meaning<Variable>, Fault> {
        let model = &self.resolver.model;
        let Some((command, field)) = path.rsplit_once('.') else {
            let id = self.formula(path)?;
            return Ok(meaning(Variable::Formula(id), &model.formulas[id].result));
        };
        let found = self.resolver.variable(command, field);
        let found =
            found.map_err(|fault| fault.unwrap_or_else(|| self.stopped(Stop::UsesDropped)))?;
        let (id, _) = found.field().expect("a path names a field");
        Ok(meaning(found, model.field(id)))
    }

    fn function(
        &mut self,
        name: &str,
        arguments: &[&str],
    ) -> Option<Result<Meaning<Variable>, Fault>> {
        (name == "length")
            .then(|| self.resolver.length_of(&arguments.join(", ")).map(Meaning::Number))
    }

    fn value_of(&mut self, variable: &Variable, word: &str) -> Option<Result<i128, Fault>> {
        let (model, (id, _)) = (&self.resolver.model, variable.field()?);
        code_named(model, model.field(id), word)
            .filter(|code| code.is_ok() || self.all().all(|name| name != word))
    }
}
