//! Formulas, and the steps that work them out.

use std::collections::BTreeSet;

use super::{
    Access, ArgumentKind, Assignment, Data, Field, FieldId, FieldKind, Model, Name, Origin, Send,
    Sequence, Setting, Step,
};
use crate::formula::{Code, Expr, Interval, NoValue};

#[derive(Debug)]
pub struct Formula {
    /// Its name, doc and scale, as a field that is just wide enough and lies in no payload.
    pub result: Field,
    /// As the spec has it, in one line.
    pub text: String,
    pub expr: Expr<Variable>,
    pub code: Code<Variable>,
    /// The formulas that it needs, directly or not. Each of them needs only earlier ones.
    pub formulas: Vec<usize>,
    /// The same for fields.
    pub fields: Vec<FieldId>,
    /// The same for the fields of one copy, each with that copy's index.
    pub copies: Vec<(FieldId, usize)>,
    /// The same for the commands whose `length` it takes.
    pub lengths: Vec<usize>,
    /// Whether it has a check, or a formula that it needs has one.
    pub can_fail: bool,
    /// The fields that its examples give values, which are thus typical.
    pub examples: Vec<Vec<Setting>>,
    /// It is only a field that a step names, as in `$status.count`. These come after all others.
    pub is_implied: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variable {
    /// Its number, or for named values the code that is written.
    Field(FieldId),
    /// The same in the copy with this index.
    Copy(FieldId, usize),
    Formula(usize),
    /// How many bytes of this command's data the call moves.
    Length(usize),
}

/// A command whose payload a formula needs, or the one of its copies that the formula names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Instance {
    pub command: usize,
    pub index: Option<usize>,
}

impl Instance {
    pub fn of(command: usize) -> Self {
        Self { command, index: None }
    }

    /// As in `prom_5`.
    pub fn name(self, model: &Model) -> Name {
        let name = &model.commands[self.command].name;
        self.index.map_or_else(|| name.clone(), |index| name.join(&index.to_string()))
    }
}

impl Variable {
    /// The field that it stands for, and the payload that has it.
    pub fn field(self) -> Option<(FieldId, Instance)> {
        match self {
            Self::Field(id) => Some((id, Instance::of(id.command))),
            Self::Copy(id, index) => {
                Some((id, Instance { command: id.command, index: Some(index) }))
            }
            Self::Formula(_) | Self::Length(_) => None,
        }
    }
}

/// A step that works out a formula.
#[derive(Debug)]
pub struct Compute {
    pub formula: usize,
    /// For each of the formula's commands, where its payload comes from.
    pub inputs: Vec<(Instance, Input)>,
    pub destination: Destination,
    /// The values that the destination takes, if the formula can give others.
    pub accepted: Option<Interval>,
    /// It rests only on what the user gave, so a call can refuse before it sends anything.
    pub is_early: bool,
}

#[derive(Debug)]
pub enum Input {
    /// The reply with this name, or a member of it.
    Reply { name: Name, is_member: bool },
    /// The sequence's arguments.
    Given(Send),
    /// What was last written or, for a parameter, what a call was last given.
    Remembered,
    /// It is read, unless the driver has done so since `init`.
    Constant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Destination {
    /// Later steps use it as an argument, whose number follows those of the sequence's own.
    Argument(FieldId),
    /// The same for the index of one of this command's copies.
    Index(usize),
    /// A wait of so many microseconds for each count.
    Wait(u32),
    /// The count of bytes of data that the next read takes.
    Length,
    /// A field of the sequence's result.
    Result(FieldId),
}

impl Formula {
    pub fn name(&self) -> &Name {
        &self.result.name
    }

    pub fn range(&self) -> Interval {
        self.code.root.range
    }

    /// Its fields and those of copies, each with the payload that has it.
    pub fn inputs(&self) -> impl Iterator<Item = (FieldId, Instance)> {
        let copies = self.copies.iter().map(|&(id, index)| Variable::Copy(id, index));
        self.fields.iter().copied().map(Variable::Field).chain(copies).filter_map(Variable::field)
    }

    /// Those of its inputs, each once.
    pub fn instances(&self) -> Vec<Instance> {
        BTreeSet::from_iter(self.inputs().map(|(_, instance)| instance)).into_iter().collect()
    }

    /// What a result stands for in the formula's unit.
    pub fn quantity(&self, value: i128) -> f64 {
        self.result
            .scale()
            .map_or(value as f64, |it| (it.offset + it.step * value) as f64 / it.divisor as f64)
    }

    /// A result in its unit, or else as it is.
    pub fn describe(&self, value: i128) -> String {
        match self.result.scale() {
            Some(scale) => scale.describe(value),
            None if self.expr.is_truth => (value != 0).to_string(),
            None => value.to_string(),
        }
    }
}

impl Model {
    /// Those that the spec lists under `formulas`.
    pub fn named_formulas(&self) -> &[Formula] {
        &self.formulas[..self.formulas.partition_point(|it| !it.is_implied)]
    }

    pub fn range_of(&self, variable: Variable) -> Interval {
        match variable {
            Variable::Field(id) | Variable::Copy(id, _) => match self.field(id).kind {
                FieldKind::Enum(named) if !self.enums[named].is_open => {
                    let codes = self.enums[named].values.iter();
                    let codes = codes.map(|value| Interval::of(value.code().into()));
                    codes.reduce(Interval::join).unwrap_or(self.field(id).range())
                }
                _ => self.field(id).range(),
            },
            Variable::Formula(id) => self.formulas[id].range(),
            Variable::Length(id) => match self.commands[id].data {
                Some(Data::Bytes { least, most }) => Interval::new(least as i128, most as i128),
                _ => unreachable!("only a count of bytes is a variable"),
            },
        }
    }

    /// A formula's value, given the bits of each field that is known.
    pub fn evaluate(
        &self,
        formula: usize,
        bits: &dyn Fn(FieldId, Instance) -> Option<u64>,
    ) -> Result<i128, NoValue> {
        self.evaluate_with(formula, bits, &[])
    }

    /// The same, where some formulas and lengths are taken to have the `given` values.
    pub fn evaluate_with(
        &self,
        formula: usize,
        bits: &dyn Fn(FieldId, Instance) -> Option<u64>,
        given: &[(Variable, i128)],
    ) -> Result<i128, NoValue> {
        let mut values = vec![Err(NoValue::Unknown); formula + 1];
        let given = |variable| given.iter().find(|it| it.0 == variable).map(|it| Ok(it.1));
        for &id in self.formulas[formula].formulas.iter().chain([&formula]) {
            let value = |variable: &Variable| match *variable {
                Variable::Formula(id) => values[id],
                Variable::Length(_) => given(*variable).unwrap_or(Err(NoValue::Unknown)),
                Variable::Field(id) | Variable::Copy(id, _) => {
                    let bits = variable.field().and_then(|(id, instance)| bits(id, instance));
                    let (field, bits) = (self.field(id), bits.ok_or(NoValue::Unknown)?);
                    Ok(field.number(field.canonical(bits, &self.enums).ok_or(NoValue::Undefined)?))
                }
            };
            let Formula { expr, code, .. } = &self.formulas[id];
            // A driver works out each input first, whether or not a branch then needs it.
            let mut inputs = expr.names().into_iter().map(value);
            let failure = inputs.find(|input| input.is_err_and(|why| why != NoValue::Unknown));
            let Interval { min, max } = code.limit.range();
            values[id] = given(Variable::Formula(id))
                .or(failure)
                .unwrap_or_else(|| expr.evaluate_within(&(min..=max), &value));
        }
        values[formula]
    }

    /// As a formula has it, such as `prom[5].value`.
    pub fn input_path(&self, id: FieldId, instance: Instance) -> String {
        let (command, field) = (&self.commands[id.command].name, &self.field(id).name);
        instance
            .index
            .map_or_else(|| self.field_path(id), |index| format!("{command}[{index}].{field}"))
    }

    pub fn computes(&self) -> impl Iterator<Item = &Compute> {
        self.sequences.iter().flat_map(Sequence::computes)
    }

    /// Whether a command is on no bus, so that only a sequence's arguments can give it a value.
    pub fn is_parameter(&self, id: usize) -> bool {
        let command = &self.commands[id];
        command.write.or(command.read).is_none() && command.read_back.is_none()
    }

    /// The commands that some step's formula takes from such a source, each once.
    pub fn commands_for_formulas(&self, is_meant: fn(&Input) -> bool) -> Vec<Instance> {
        let inputs = self.computes().flat_map(|compute| &compute.inputs);
        let ids: BTreeSet<_> =
            inputs.filter(|(_, input)| is_meant(input)).map(|(id, _)| *id).collect();
        ids.into_iter().collect()
    }

    /// The parameters that some formula takes from an earlier call.
    pub fn held_parameters(&self) -> Vec<usize> {
        let remembered = self.commands_for_formulas(|input| matches!(input, Input::Remembered));
        remembered.into_iter().map(|it| it.command).filter(|&id| self.is_parameter(id)).collect()
    }
}

impl Sequence {
    pub fn computes(&self) -> impl Iterator<Item = &Compute> {
        self.steps
            .iter()
            .filter_map(|step| if let Step::Compute(it) = step { Some(it) } else { None })
    }

    /// The command whose fields are the formulas that it `gives`.
    pub fn given_formulas(&self) -> Option<usize> {
        self.computes().find_map(|compute| match compute.destination {
            Destination::Result(field) => Some(field.command),
            _ => None,
        })
    }

    /// A parameter's payload, if the arguments give each of its fields exactly once.
    pub fn parameter(&self, model: &Model, command: usize) -> Option<Send> {
        let only = |kind| {
            let mut found = (0..self.arguments.len()).filter(|&id| self.arguments[id].kind == kind);
            found.next().filter(|_| found.next().is_none())
        };
        let assignment = |field| {
            let field = FieldId { command, field };
            let is_settable = model.field(field).access != Access::ReadOnly;
            Some(Assignment { field, argument: only(ArgumentKind::Field(field))?, shift: 0 })
                .filter(|_| is_settable)
        };
        let (origin, assignments) = match only(ArgumentKind::Payload(command)) {
            _ if !model.is_parameter(command) => return None,
            Some(whole) => (Origin::Argument(whole), Vec::new()),
            None => {
                let fields = 0..model.commands[command].payload.fields.len();
                (Origin::Initial, fields.map(assignment).collect::<Option<_>>()?)
            }
        };
        Some(Send { assignments, ..Send::new(command, origin) })
    }
}
