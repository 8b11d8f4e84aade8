//! The files around the crate's sources: Cargo.toml, README.md and the licence of the runtime.

use serde_json::json;

use crate::emit::template::{Templates, include_templates};
use crate::emit::text;
use crate::model::{Clearing, Model, Name, Package, Prose};
use crate::plan::{Call, Plan};

pub fn files(model: &Model, plan: &Plan) -> impl Iterator<Item = (&'static str, String)> {
    let templates = Templates::new(include_templates!("rust": "README.md"));
    let readme = templates.render("README.md", &readme(model, plan));
    around(&model.name, &model.prose, &model.package, !model.memories.is_empty(), readme)
}

/// The files of a chip's crate or a board's.
pub fn around(
    name: &Name,
    prose: &Prose,
    package: &Package,
    has_graphics: bool,
    readme: String,
) -> impl Iterator<Item = (&'static str, String)> + use<> {
    let summary = prose.doc.as_deref().and_then(|doc| doc.lines().next());
    let view = json!({
        "name": name.rust(),
        "version": package.version,
        "description": text::toml(summary.unwrap_or(&format!("A driver for the {name}."))),
        "license": package.license.as_deref().map(text::toml),
        "repository": package.repository.as_deref().map(text::toml),
        "has_memory": has_graphics,
    });
    let templates = Templates::new(include_templates!("rust": "Cargo.toml"));
    [
        ("Cargo.toml", templates.render("Cargo.toml", &view)),
        ("README.md", readme),
        ("LICENSE-regsmith.md", crate::emit::LICENCE.to_owned()),
    ]
    .into_iter()
}

fn readme(model: &Model, plan: &Plan) -> serde_json::Value {
    let init = plan.calls.iter().find(|call| call.is_plain_init(model));
    let display = model.display().map(|id| &model.memories[id]);
    let drawable = display.filter(|memory| {
        memory.cell.is_none() && (memory.write.is_some() || model.is_shift_register())
    });
    let brightest =
        drawable.and_then(|memory| memory.layout_in(0)).map(|layout| match layout.grid.cell_bits {
            1 => "true".to_owned(),
            8 => "255".to_owned(),
            16 => "65535".to_owned(),
            9.. => format!("{}::U16::MAX", model.name.rust()),
            _ => format!("{}::U8::MAX", model.name.rust()),
        });
    let first_address = |i2c: &crate::model::I2c| match i2c.addresses.first() {
        Some((name, _)) => format!("Address::{}", name.pascal),
        None => "Address(0x20)".to_owned(),
    };
    // The example must be safe to paste, so without `init` it writes nothing and clears nothing.
    let first_command = model.commands.iter().enumerate().find(|(id, command)| {
        plan.read(*id).is_some_and(|read| read.source == *id)
            && command.repeat.is_none()
            && command.on_read.is_empty()
            && !command.is_block()
            && command.payload.fields.iter().all(|field| field.clearing != Some(Clearing::Read))
    });
    json!({
        "name": model.name.rust(),
        "type": model.name.pascal,
        "doc": model.prose.doc.as_deref().map(text::markdown_paragraphs).unwrap_or_default(),
        "source": model.source.as_deref().map(text::markdown),
        "shifts": model.is_shift_register(),
        "address": model.buses.i2c.as_ref().map(first_address),
        "has_spi": model.buses.spi.is_some(),
        "has_pin": model.buses.i2c.is_none() && model.data_command_pin().is_some(),
        "is_paced": model.is_paced(),
        "three_wire": model.buses.spi.as_ref().is_some_and(|spi| spi.three_wire),
        "mode": model.mode_command.map(|_| &model.modes[0].name.pascal),
        "has_memory": !model.memories.is_empty(),
        "init": init.is_some(),
        "init_arguments": init.map(|init| super::example::arguments_of_init(model, init)),
        "init_waits": init.is_some_and(Call::waits),
        "brightest": brightest,
        "command": first_command.map(|(_, command)| &command.name.pascal),
    })
}
