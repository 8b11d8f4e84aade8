//! The keywords with which a call takes a field's value in a unit, in place of its code.

use super::call::Body;
use super::names::{Scope, local};
use super::syntax::{Lines, joined};
use crate::model::{ArgumentKind, FieldId};
use crate::wording;

pub struct UnitKeyword {
    /// The argument that it stands for.
    argument: usize,
    pub name: String,
    pub kind: String,
    /// The attribute of the field's class that converts it.
    attribute: String,
}

impl Body<'_> {
    pub(super) fn unit_keywords(&self) -> Vec<UnitKeyword> {
        let config = self.call.config.iter().flat_map(|config| &config.defaults);
        let own = (0..self.call.arguments.len()).map(|at| self.argument(at));
        let taken: Lines = own.chain(config.map(|send| self.keyword(send.command))).collect();
        let (mut scope, mut all) = (Scope::new(taken.iter().map(String::as_str)), Vec::new());
        for (argument, each) in self.call.arguments.iter().enumerate() {
            let ArgumentKind::Field(id) = each.kind else { continue };
            let units = self.model.field(id).conversions();
            for (unit, (attribute, kind)) in units.iter().zip(self.unit_attributes(id)) {
                let name = scope.claim(local(format!("{}_{}", each.name, unit.name)));
                all.push(UnitKeyword { argument, name, kind, attribute });
            }
        }
        all
    }

    fn units_of(&self, argument: usize) -> impl Iterator<Item = &UnitKeyword> {
        self.units.iter().filter(move |it| it.argument == argument)
    }

    /// An argument with a unit has a default, so Python wants one for each later parameter too.
    pub(super) fn default(&self, position: usize) -> &'static str {
        if self.units.iter().any(|it| it.argument <= position) { " = _OMITTED" } else { "" }
    }

    /// The number that the caller gave for a field, in whichever way.
    pub(super) fn field_argument(&self, index: usize, id: FieldId) -> String {
        let (name, class) = (self.argument(index), &self.names.classes[id.command]);
        if self.units_of(index).next().is_none() {
            return format!("{}.parse({name}, \"{name}\")", self.at(id));
        }
        let units = self.units_of(index).map(|it| (&it.name, &it.attribute));
        let ways = [(&name, &class.fields[id.field])].into_iter().chain(units);
        let ways = ways.map(|(name, attribute)| format!("(\"{name}\", {name}, \"{attribute}\")"));
        format!("{}._one_of({})", class.name, joined(ways, ", "))
    }

    pub(super) fn units_doc(&self) -> String {
        let sentences = (0..self.call.arguments.len()).filter_map(|at| {
            let names: Lines = self.units_of(at).map(|it| it.name.clone()).collect();
            (!names.is_empty()).then(|| {
                let (code, names) = (self.argument(at), wording::series(&names, "or"));
                format!("Give either {code}, which is the number that the chip holds, or {names}.")
            })
        });
        joined(sentences, " ")
    }
}
