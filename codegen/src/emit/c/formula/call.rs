//! The actions with which a call works out formulas.

use super::term::{cast, outside};
use super::{value_type, wrapped};
use crate::emit::c::Writer;
use crate::emit::c::function::{block, when};
use crate::emit::c::syntax::field_type;
use crate::emit::infix::Spelt;
use crate::model::{ArgumentKind, Name};
use crate::names;
use crate::plan::{Calculation, Call, Function, Local, Refused, Reply, remembered};

fn error_name(error: Refused) -> &'static str {
    if error == Refused::OutOfRange { "ERROR_RANGE" } else { "ERROR_INVALID_READING" }
}

impl Writer<'_> {
    pub(in crate::emit::c) fn calculation(
        &self,
        call: &Call,
        calculation: &Calculation,
    ) -> Vec<String> {
        let (model, local) = (self.model, |name: &Name| names::c::local(self.model, name));
        let unpacked = |name: &Name, id: usize, bytes: &str| {
            let command = &model.commands[id];
            let unpack =
                format!("(void){}_unpack(&{}, {bytes});", self.lower(&command.name), local(name));
            [format!("{} {};", self.fields_type(command), local(name)), unpack]
        };
        match calculation {
            Calculation::Build { name, send } => {
                let (lines, bytes) = self.payload(call, send);
                let [declaration, unpack] = unpacked(name, send.command, &bytes);
                match lines[..] {
                    [] => vec![declaration, unpack],
                    _ => [vec![declaration], block("", [lines, vec![unpack]].concat())].concat(),
                }
            }
            Calculation::Recall { name, slot, is_checked } => {
                let check =
                    if *is_checked { self.check_remembered(slot.command) } else { Vec::new() };
                [check, unpacked(name, slot.command, &self.slot_bytes(*slot)).into()].concat()
            }
            Calculation::Hold { name, command } => {
                let (stem, slot) =
                    (self.lower(&model.commands[*command].name), remembered(*command));
                let pack = format!("{stem}_pack(&{}, {})", local(name), self.slot_bytes(slot));
                let is_filled = when(&pack, self.mark_slots(&[slot], true));
                [self.mark_slots(&[slot], false), is_filled].concat()
            }
            Calculation::Evaluate { value, payloads, values, error } => {
                let (name, kind) = (local(&value.name), value_type(&model.formulas[value.formula]));
                let &Function { has_checks, takes_length, .. } = self.plan.function(value.formula);
                let arguments = payloads
                    .iter()
                    .map(|reply| self.pointer(call, reply))
                    .chain(values.iter().map(local))
                    .chain(takes_length.then(|| "length".to_owned()));
                let arguments: Vec<_> =
                    arguments.chain(has_checks.then(|| format!("&{name}"))).collect();
                let result =
                    format!("{}({})", self.function_name(value.formula), arguments.join(", "));
                match has_checks {
                    true => [
                        vec![format!("{kind} {name};")],
                        self.refuse(&[wrapped(&format!("!{result}"), 10)], error_name(*error)),
                    ]
                    .concat(),
                    false => vec![wrapped(&format!("const {kind} {name} = {result};"), 4)],
                }
            }
            Calculation::Limit { value, accepted, error } => {
                let formula = &model.formulas[value.formula];
                let name = if formula.expr.is_truth {
                    self.value_as(value, "uint8_t")
                } else {
                    local(&value.name)
                };
                self.refuse(
                    &[outside(&name, formula.code.number_type, formula.range(), *accepted)],
                    error_name(*error),
                )
            }
            Calculation::Convert { value, argument } => {
                let own = call.argument(*argument);
                let kind = match own.kind {
                    ArgumentKind::Field(id) => field_type(model.field(id)),
                    _ => "unsigned".to_owned(),
                };
                vec![format!(
                    "const {kind} {} = {};",
                    local(&own.name),
                    self.value_as(value, &kind)
                )]
            }
            Calculation::Wait { value, micros } => {
                let factor = if *micros > 1 { format!(" * {micros}u") } else { String::new() };
                vec![format!(
                    "{}(chip, {}{factor});",
                    self.own("wait_us"),
                    self.value_as(value, "uint32_t")
                )]
            }
            Calculation::Shorten { value, .. } => {
                vec![format!("length = {};", self.value_as(value, "size_t"))]
            }
            Calculation::Give { name, command, values } => {
                let fields = model.commands[*command].payload.fields.iter().zip(values);
                let store = |(field, value)| (field, self.value_as(value, &field_type(field)));
                fields
                    .map(store)
                    .map(|(field, value)| format!("{}->{} = {value};", local(name), field.name.c()))
                    .collect()
            }
        }
    }

    /// A result of the call is a pointer already.
    fn pointer(&self, call: &Call, reply: &Reply) -> String {
        let name = names::c::local(self.model, &reply.name);
        match (call.is_result(&reply.name), reply.member.map(|id| self.model.commands[id].name.c()))
        {
            (true, None) => name,
            (true, Some(member)) => format!("&{name}->{member}"),
            (false, None) => format!("&{name}"),
            (false, Some(member)) => format!("&{name}.{member}"),
        }
    }

    fn value_as(&self, value: &Local, kind: &str) -> String {
        let name = Spelt::atom(names::c::local(self.model, &value.name));
        cast(name, &value_type(&self.model.formulas[value.formula]), kind).text
    }
}
