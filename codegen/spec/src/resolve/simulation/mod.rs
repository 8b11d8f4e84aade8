//! The timers, formulas and events of the simulated chip.

mod scope;

use std::collections::HashMap;

use self::scope::{BUILT_IN, Terms};
use super::{Resolver, prose};
use crate::diagnostic::Span;
use crate::formula::{self, Mistake};
use crate::limits;
use crate::model::{Access, Behaviour, FieldId, Name};
use crate::syntax::spec::{self, Text};
use crate::syntax::{At, Key};

/// The inputs, timers and formulas by name.
pub type Names = HashMap<String, Named>;

#[derive(Clone, Copy)]
pub enum Named {
    Input(usize),
    Timer(usize),
    /// By its place in the model.
    Formula(usize),
    /// One of the spec's own `formulas`.
    OfDriver(usize),
    /// A formula that has not been read yet, by its place in the spec.
    Unread(usize),
    /// A formula that waits for those that it uses.
    Waiting,
    /// A formula with a fault. To use it is not a second one.
    Dropped,
}

/// What a formula must be for its key.
#[derive(Clone, Copy)]
pub struct Role {
    pub is_condition: bool,
    pub may_use_time: bool,
    pub may_use_led: bool,
    /// The field that it sets, whose values it may name.
    pub target: Option<FieldId>,
}

impl Role {
    pub const OF_LED: Self =
        Self { is_condition: false, may_use_time: true, may_use_led: true, target: None };
    pub const OF_CHIP: Self = Self { may_use_led: false, ..Self::OF_LED };
    const SWITCH: Self = Self { is_condition: true, may_use_time: false, ..Self::OF_CHIP };
}

/// Why a formula was not read.
enum Stop {
    Mistake(Mistake),
    /// It uses the formula with this place in the spec.
    Needs(usize),
    UsesDropped,
}

impl Resolver<'_> {
    pub(super) fn simulation(&mut self, written: &spec::Simulation) -> Names {
        self.model.simulation.prose = prose(written, self.faults);
        self.model.simulation.clock = written.clock.read(self.faults);
        if self.model.simulation.clock.is_some_and(|clock| clock.hertz == 0) {
            self.faults.report(
                written.clock.place(),
                "this clock never ticks",
                "use at least 1 Hz",
            );
        }
        let shared = self.model.named_formulas().iter().enumerate();
        let shared = shared.map(|(id, it)| (it.name().snake.clone(), Named::OfDriver(id)));
        let dropped = self.dropped.iter().filter_map(|name| name.strip_prefix('$'));
        let mut names: Names =
            dropped.map(|name| (name.to_owned(), Named::Dropped)).chain(shared).collect();
        for (key, start) in written.inputs.iter() {
            let id = self.model.simulation.inputs.len();
            let name = self.declare(key, Named::Input(id), &mut names);
            let start = start.within(i64::MIN..=i64::MAX, self.faults).unwrap_or(0);
            self.model.simulation.inputs.extend(name.map(|name| (name, start.into())));
        }
        let timers = written.timers.iter().enumerate();
        let timers: Vec<_> =
            timers.map(|(id, (key, _))| self.declare(key, Named::Timer(id), &mut names)).collect();
        self.named_formulas(&written.formulas, &mut names);
        for (name, (_, condition)) in timers.into_iter().zip(written.timers.iter()) {
            let condition = self.given_behaviour(
                condition,
                name.as_ref().map(|it| it.span),
                Role::SWITCH,
                &names,
            );
            self.model.simulation.timers.extend(name.zip(condition));
        }
        self.model.simulation.runs_while =
            self.behaviour(&written.runs_while, Role::SWITCH, &names);
        for (path, text) in written.fields.iter() {
            let target = self.field_of_the_chip(path);
            let role = Role { target, ..Role::OF_CHIP };
            let value = target.and_then(|_| self.given_behaviour(text, path.span(), role, &names));
            self.model.simulation.fields.extend(target.zip(value));
        }
        written.events.iter().for_each(|event| self.event(event, &names));
        names
    }

    fn declare(&mut self, key: &Key<Name>, named: Named, names: &mut Names) -> Option<Name> {
        let name = key.name(self.faults)?;
        if names.contains_key(&name.snake) || BUILT_IN.contains(&name.snake.as_str()) {
            let message = format!("`{name}` already means something else in a formula");
            return self.faults.refuse(key.place(), message, "choose another name");
        }
        names.insert(name.snake.clone(), named);
        Some(name)
    }

    /// Reads each formula after those that it uses, so that an included file can use a later one.
    fn named_formulas(&mut self, written: &[(Key<Name>, Text)], names: &mut Names) {
        let all = written.iter().enumerate();
        let declared: Vec<_> =
            all.map(|(at, (key, _))| self.declare(key, Named::Unread(at), names)).collect();
        for first in 0..written.len() {
            let mut waiting = vec![first];
            while let Some(at) = waiting.pop() {
                let Some(name) = &declared[at] else { continue };
                if !matches!(names[&name.snake], Named::Unread(_) | Named::Waiting) {
                    continue;
                }
                names.insert(name.snake.clone(), Named::Waiting);
                let (text, formulas) = (&written[at].1, self.model.simulation.formulas.len());
                let named = match self.parsed(text, Role::OF_LED, names) {
                    Err(Stop::Needs(other)) => {
                        waiting.extend([at, other]);
                        continue;
                    }
                    outcome => {
                        self.checked(outcome, text, Role::OF_LED).map_or(Named::Dropped, |it| {
                            self.model.simulation.formulas.push((name.clone(), it));
                            Named::Formula(formulas)
                        })
                    }
                };
                names.insert(name.snake.clone(), named);
            }
        }
    }

    fn field_of_the_chip(&mut self, path: &Text) -> Option<FieldId> {
        let id = self.single_field(path)?;
        self.refuse_change_of_constant(id, path);
        self.is_set_by_chip(id, path.place()).then_some(id)
    }

    /// A driver trusts what it wrote to any other field.
    fn is_set_by_chip(&mut self, id: FieldId, place: Span) -> bool {
        let field = self.model.field(id);
        let is_set = self.model.commands[id.command].write.is_none()
            || field.access == Access::ReadOnly
            || field.is_volatile
            || field.clearing.is_some();
        if !is_set {
            let message = format!("the chip does not change `{}`", self.model.field_path(id));
            self.faults.report(
                place,
                message,
                "give that field `volatile: true` or `access: read_only`",
            );
        }
        is_set
    }

    fn event(&mut self, event: &At<spec::Event>, names: &Names) {
        if !event.each.is_given() || event.set.is_empty() {
            let help = "write it as in `{ each: converting >= 1000, set: { status.ready: true } }`";
            return self.faults.report(event.place(), "an event needs both `each` and `set`", help);
        }
        let settings = event.set.iter().filter_map(|(path, value)| {
            let field = self.field_of_the_chip(path)?;
            self.setting(field, value)
        });
        let settings = settings.collect();
        let each = self.behaviour(&event.each, Role::OF_CHIP, names);
        self.model.simulation.events.extend(each.map(|each| (each, settings)));
    }

    /// The value in a map, which may not be left empty.
    fn given_behaviour(
        &mut self,
        text: &Text,
        key: Option<Span>,
        role: Role,
        names: &Names,
    ) -> Option<Behaviour> {
        if !text.is_given() {
            return self.faults.refuse(key?, "the formula is missing", "write one after the colon");
        }
        self.behaviour(text, role, names)
    }

    /// `None` if the spec leaves it out, or after a fault.
    pub(super) fn behaviour(
        &mut self,
        text: &Text,
        role: Role,
        names: &Names,
    ) -> Option<Behaviour> {
        text.read(self.faults)?;
        self.checked(self.parsed(text, role, names), text, role)
    }

    fn parsed(&self, text: &Text, role: Role, names: &Names) -> Result<Behaviour, Stop> {
        let mut terms = Terms::new(self, names, role.target);
        let expr = formula::parse(text.text(), &mut terms);
        let expr = expr.map_err(|mistake| terms.stop.take().unwrap_or(Stop::Mistake(mistake)))?;
        let depends = terms.dependence(&expr);
        Ok(Behaviour {
            text: text.text().split_whitespace().collect::<Vec<_>>().join(" "),
            expr,
            depends,
        })
    }

    fn checked(
        &mut self,
        outcome: Result<Behaviour, Stop>,
        text: &Text,
        role: Role,
    ) -> Option<Behaviour> {
        let behaviour = match outcome {
            Ok(behaviour) => behaviour,
            Err(Stop::Mistake(mistake)) => {
                self.faults.add_within(text.place(), text.text(), mistake);
                return None;
            }
            Err(Stop::Needs(_) | Stop::UsesDropped) => return None,
        };
        let (message, help) = match behaviour.depends {
            _ if role.is_condition && !behaviour.expr.is_truth => (
                "this is a number, where a condition is needed",
                "compare it, as in `x != 0`".to_owned(),
            ),
            it if it.on_led && !role.may_use_led => (
                "this formula is about the whole chip, but depends on an LED",
                "use no `x`, `y` or cell".to_owned(),
            ),
            it if it.on_time && !role.may_use_time => (
                "this condition starts and stops timers, but depends on one",
                "use only fields and inputs".to_owned(),
            ),
            it if it.depth > limits::SIMULATION_DEPTH => (
                "this formula is too deep, with the formulas that it uses",
                format!("keep to {} operations inside each other", limits::SIMULATION_DEPTH),
            ),
            _ => {
                return self
                    .faults
                    .count(text.place(), super::size::paragraph(text.text()))
                    .then_some(behaviour);
            }
        };
        self.faults.refuse(text.place(), message, help)
    }
}
