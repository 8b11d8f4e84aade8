//! The functions that work out formulas, and the actions that call them.

use super::Writer;
use super::call::Body;
use super::condition::error;
use super::module::Module;
use super::names::local;
use super::syntax::{Lines, block, docstring, hex, joined, raise_if, tuple};
use crate::formula::{Binary, Operation, Term, Unary};
use crate::model::{FieldId, Variable};
use crate::plan::{Calculation, Function, Local, Reply, remembered};
use crate::wording;

impl Writer<'_> {
    pub(super) fn formulas(&self, module: &mut Module) {
        for function in &self.plan.functions {
            let own = &self.model.formulas[function.formula];
            let names = function
                .payloads
                .iter()
                .map(|it| &it.1)
                .chain(function.values.iter().map(|it| &it.name));
            let names = names.map(local).chain(function.takes_length.then(|| "length".to_owned()));
            let parameters = joined(names.map(|name| name + ": int"), ", ");
            let mut body = docstring(&wording::formula(own));
            let variables =
                function.variables.iter().map(|it| (format!("{} =", local(&it.name)), it.formula));
            for (start, id) in variables.chain([("return".to_owned(), function.formula)]) {
                let code = &self.model.formulas[id].code;
                let range = code.number_type.range();
                let limits = format!(
                    "{}_LIMITS_{}",
                    if range.min < 0 { "_SIGNED" } else { "" },
                    code.number_type.bits
                );
                if !module.names_in(None).any(|name| name == limits) {
                    module.constant(&limits, tuple([range.min, range.max]));
                }
                body.push(format!("{start} {}", self.term(function, &code.root, &limits).0));
            }
            module.add(block(&format!("def _compute_{}({parameters}) -> int", own.name()), body));
        }
    }

    /// An expression, and whether it needs parentheses as an operand. Python ranks and chains some
    /// operators in its own way, so every such operand gets them.
    fn term(&self, function: &Function, term: &Term<Variable>, limits: &str) -> (String, bool) {
        let plain = |at: usize| self.term(function, &term.operands[at], limits).0;
        let operand = |at: usize| match self.term(function, &term.operands[at], limits) {
            (text, true) => format!("({text})"),
            (text, false) => text,
        };
        let call = |name: &str| {
            (format!("{name}({})", joined((0..term.operands.len()).map(plain), ", ")), false)
        };
        let (text, is_loose) = match term.operation {
            Operation::Constant(value) => (value.to_string(), value < 0),
            Operation::Name(Variable::Formula(id)) => (local(function.value(id)), false),
            Operation::Name(variable @ (Variable::Field(id) | Variable::Copy(id, _))) => {
                (self.number(id, &local(function.payload(variable))), true)
            }
            Operation::Name(Variable::Length(_)) => ("length".to_owned(), false),
            Operation::Unary(Unary::Abs) => call("abs"),
            Operation::Unary(Unary::Sqrt) => call("_root"),
            Operation::Unary(Unary::Not) => (format!("not {}", operand(0)), true),
            Operation::Unary(Unary::Negate) => (format!("-{}", operand(0)), true),
            Operation::Binary(Binary::Divide) => call("_quotient"),
            Operation::Binary(Binary::Remainder) if term.is_checked => {
                // The quotient can overflow, and then the remainder fails too.
                (format!("_remainder({}, {}, {limits})", plain(0), plain(1)), false)
            }
            Operation::Binary(Binary::Remainder) => call("_remainder"),
            Operation::Binary(operator @ (Binary::Min | Binary::Max)) => call(operator.symbol()),
            Operation::Binary(operator) => {
                let sign = operator.symbol().replace("&&", "and").replace("||", "or");
                (format!("{} {sign} {}", operand(0), operand(1)), true)
            }
            Operation::If => {
                (format!("{} if {} else {}", operand(1), operand(0), operand(2)), true)
            }
        };
        if term.is_checked {
            (format!("_within({text}, {limits})"), false)
        } else {
            (text, is_loose)
        }
    }
}

impl Body<'_> {
    pub(super) fn calculation(&self, calculation: &Calculation) -> Lines {
        let (me, got) = (self.me, |value: &Local| format!("got_{}", value.name));
        vec![match calculation {
            Calculation::Build { name, send } => {
                let (lines, payload) = self.payload(send);
                return [lines, vec![format!("got_{name} = {payload}")]].concat();
            }
            Calculation::Recall { name, slot, .. } => {
                let command = &self.model.commands[slot.command].name;
                format!("got_{name} = _recalled({}, \"{command}\")", self.slot(me, *slot))
            }
            Calculation::Hold { name, command } => {
                format!("{} = got_{name}", self.slot(me, remembered(*command)))
            }
            Calculation::Evaluate { value, payloads, values, error: refused } => {
                let formula = self.model.formulas[value.formula].name();
                let arguments = payloads
                    .iter()
                    .map(|it| self.input(it))
                    .chain(values.iter().map(|it| format!("got_{it}")))
                    .chain(
                        self.plan.function(value.formula).takes_length.then(|| "length".to_owned()),
                    );
                let line =
                    format!("{} = _compute_{formula}({})", got(value), joined(arguments, ", "));
                if !self.plan.function(value.formula).has_checks {
                    return vec![line];
                }
                let failure =
                    format!("raise {}(\"{formula} has no value\") from None", error(*refused));
                return [block("try", vec![line]), block("except ArithmeticError", vec![failure])]
                    .concat();
            }
            Calculation::Limit { value, accepted, error: refused } => {
                let reason = format!(
                    "{} must be from {} to {}",
                    self.model.formulas[value.formula].name(),
                    accepted.min,
                    accepted.max
                );
                return raise_if(
                    &format!("not {} <= {} <= {}", accepted.min, got(value), accepted.max),
                    error(*refused),
                    &reason,
                );
            }
            Calculation::Convert { value, argument } => {
                format!("{} = {}", self.given(*argument), got(value))
            }
            Calculation::Wait { value, micros } => self.wait(format!("{} * {micros}", got(value))),
            Calculation::Shorten { value, .. } => format!("length = {}", got(value)),
            Calculation::Give { name, command, values } => {
                let initial = hex(&self.model.commands[*command].payload.initial);
                let fields = (0..).map(|field| FieldId { command: *command, field });
                let numbers: Vec<_> = fields.zip(values.iter().map(got)).collect();
                format!("got_{name} = {}", self.put(&initial, &numbers))
            }
        }]
    }

    fn input(&self, reply: &Reply) -> String {
        let name = format!("got_{}", reply.name);
        let mut replies = self.call.actions.iter().filter_map(|it| it.fetch()?.reply.as_ref());
        let block = replies.find(|(own, _)| own.snake == reply.name.snake).map(|it| it.1);
        let member = block.and_then(|block| {
            let found = self.model.commands[block]
                .members
                .iter()
                .find(|it| Some(it.command) == reply.member)?;
            Some(self.member(&name, block, found.offset, found.command))
        });
        member.unwrap_or(name)
    }
}
