//! Warns of conditions on the commands that a driver sends by itself, as it cannot refuse those.

use crate::diagnostic::{Fault, Faults};
use crate::model::Model;

pub fn warn_of_conditions_on_selects(model: &Model, faults: &mut Faults) {
    let fields = [(model.page_select, "page"), (model.banks.map(|banks| banks.select), "bank")];
    let fields = fields.into_iter().filter_map(|(field, what)| Some((field?, what)));
    for (field, what) in fields.clone() {
        for rule in model.rules.iter().filter(|rule| rule.fields().any(|it| it == field)) {
            let message =
                format!("the driver selects the {what} by itself, which can break this rule");
            let help = format!("leave `{}` out of the rule", model.field_path(field));
            faults.warn(rule.name.span, Fault::new(message, help));
        }
    }
    let commands = fields.map(|(field, what)| (field.command, what));
    for (id, what) in commands.chain(model.mode_command.map(|id| (id, "mode"))) {
        let command = &model.commands[id];
        if !command.only_when.is_empty() {
            let message = format!(
                "the driver selects the {what} by itself, and does not test `only_when` then"
            );
            let help = "give the chip those settings in `init`, and do not change them afterwards";
            faults.warn(command.name.span, Fault::new(message, help));
        }
    }
}
