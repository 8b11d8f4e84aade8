//! How each item is reached from Rust and from C.

use crate::model::Model;
use crate::names;
use crate::plan::{Call, Plan};

pub fn of_command(model: &Model, plan: &Plan, id: usize) -> String {
    let command = &model.commands[id];
    let (prefix, name, stem) = (&model.name, &command.name, command.name.within(&model.name));
    let c = [
        Some(format!("`{}_*`", stem.upper)),
        (command.payload.size > 0).then(|| format!("`{stem}_fields_t`")),
        plan.write(id).filter(|write| write.is_public).map(|_| format!("`{prefix}_write_{name}`")),
        plan.read(id).map(|_| format!("`{prefix}_read_{name}`")),
    ];
    let c = c.into_iter().flatten().collect::<Vec<_>>().join(", ");
    format!("Rust: `command::{}`. C: {c}.", name.pascal)
}

pub fn of_call(model: &Model, call: &Call) -> String {
    let (mut rust, mut c) = (call.name.rust(), call.name.within(&model.name).snake);
    if !call.is_named_by_spec() {
        rust = names::rust::yielded(model).apply(&rust).into_owned();
        c = names::c::yielded(model).apply(&c).into_owned();
    }
    format!("Rust: `Driver::{rust}`. C: `{c}`.")
}
