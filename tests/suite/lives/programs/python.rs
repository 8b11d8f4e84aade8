//! The firmware in Python: `tests/lives/firmware.py`, with a list of the chip's own calls.

use std::path::Path;
use std::process::Command;

use regsmith::model::{Access, ArgumentKind, Field, FieldKind, Model, Sequence};
use regsmith::plan::{Feature, Plan};
use regsmith::{Output, generate};
use regsmith_tests::repository;
use serde_json::{Map, Value, json};

use crate::lives::values::too_wide;
use crate::lives::{Cast, Flavor, Wiring};

/// `.ci/install` fetches MicroPython.
pub fn interpreter(flavor: Flavor) -> Command {
    let mut command = match flavor {
        Flavor::MicroPython => Command::new(repository("target/xtask/micropython/bin/micropython")),
        _ => Command::new("python3"),
    };
    command.env("PYTHONDONTWRITEBYTECODE", "1");
    command
}

pub fn command(flavor: Flavor, folder: &Path) -> Command {
    let mut command = interpreter(flavor);
    command.arg(repository("tests/lives/firmware.py")).arg(folder);
    command
}

pub fn build(cast: &Cast, plan: &Plan, folder: &Path) {
    let model = cast.model();
    let generated = generate(std::slice::from_ref(&cast.device), &[Output::Python]).unwrap();
    generated.write(folder.join("out")).unwrap();
    let mut modules =
        generated.files().filter_map(|it| it.0["python/".len()..].strip_suffix(".py"));
    let module = modules.find(|&name| name != "regsmith_sim");
    let commands = model.commands.iter().map(|command| {
        let members = command.members.iter().map(|it| &model.commands[it.command].name.snake);
        let facts = json!({
            "class": command.name.pascal,
            "size": command.payload.size,
            "has_copies": command.repeat.is_some(),
            "fields": Vec::from_iter(command.payload.fields.iter().map(|it| field(model, it))),
            "members": Vec::from_iter(members),
        });
        (command.name.snake.clone(), facts)
    });
    let sequences = model.sequences.iter().map(|it| (it.name.snake.clone(), sequence(model, it)));
    let chip = json!({
        "module": module,
        "class": model.name.pascal,
        "address": cast.i2c_address(),
        "chips": cast.chips(),
        "daisies": Wiring::DAISIES,
        "can_read": plan.has(Feature::WriteOnlySpi),
        "modes": Vec::from_iter(model.modes.iter().map(|it| &it.name.snake)),
        "memories": Vec::from_iter(model.memories.iter().map(|it| &it.name.snake)),
        "commands": Map::from_iter(commands),
        "sequences": Map::from_iter(sequences),
    });
    std::fs::write(folder.join(format!("{}.json", cast.device.name())), chip.to_string()).unwrap();
}

fn field(model: &Model, field: &Field) -> Value {
    let values =
        if let FieldKind::Enum(id) = field.kind { &model.enums[id].values[..] } else { &[] };
    json!({
        "name": field.name.snake,
        "is_settable": field.access != Access::ReadOnly,
        "byte": field.pieces[0].byte,
        "mask": field.pieces[0].mask(),
        "too_wide": too_wide(field),
        "codes": Map::from_iter(values.iter().map(|it| (it.name.snake.clone(), it.code().into()))),
    })
}

fn sequence(model: &Model, sequence: &Sequence) -> Value {
    let name = |id: usize| &model.commands[id].name.snake;
    let arguments = sequence.arguments.iter().map(|argument| match argument.kind {
        ArgumentKind::Field(id) => [Some(name(id.command)), Some(&model.field(id).name.snake)],
        ArgumentKind::Payload(id) => [Some(name(id)), None],
        ArgumentKind::Index(_) | ArgumentKind::Address => [None, None],
    });
    let results =
        sequence.results().filter_map(|read| read.result).chain(sequence.given_formulas());
    json!({
        "arguments": Vec::from_iter(arguments),
        "data": sequence.data(model).map(|(_, direction)| format!("{direction:?}")),
        "config": Vec::from_iter(sequence.overrides().map(|send| name(send.command))),
        "results": Vec::from_iter(results.map(name)),
    })
}
