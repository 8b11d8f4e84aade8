//! What a transfer touched, in words and in JSON.

use serde_json::{Map, Value, json};

use crate::decode::step::{Direction, Subject, Touch};
use crate::model::{Command, Field, FieldKind, Model, Setting};
use crate::sim::machine::known_bits;
use crate::trace::{Byte, counted};

pub fn in_words(model: &Model, touch: &Touch) -> String {
    let lead = match touch.direction {
        _ if touch.is_member => "  ",
        Direction::Write => "",
        Direction::Request | Direction::Read => "read ",
    };
    match &touch.subject {
        Subject::Command(place) => {
            match fields_in_words(
                model,
                &model.commands[place.command],
                &touch.bytes,
                &touch.selections,
            ) {
                fields if fields.is_empty() => format!("{lead}{}", place.name(model)),
                fields => format!("{lead}{}: {fields}", place.name(model)),
            }
        }
        Subject::Data(place, address) => {
            let at = address.map(|address| format!(" at 0x{address:X}")).unwrap_or_default();
            format!(
                "{lead}{}: {}{at}",
                place.name(model),
                counted(touch.bytes.len() as u64, "byte")
            )
        }
        Subject::Memory(memory) => {
            let page = memory.page.map(|page| format!(" page {page}")).unwrap_or_default();
            format!(
                "{lead}{}{page}: {}{}",
                memory.name,
                counted(touch.bytes.len() as u64, memory.unit),
                memory.cells
            )
        }
    }
}

/// None, where there is no byte at all.
fn fields_of<'a>(command: &'a Command, payload: &[Byte]) -> &'a [Field] {
    if payload.is_empty() { &[] } else { &command.payload.fields }
}

pub fn fields_in_words(
    model: &Model,
    command: &Command,
    payload: &[Byte],
    selections: &[Setting],
) -> String {
    let in_words = |field: &Field| {
        let value = known_bits(field, payload)
            .map(|bits| field.describe_under(selections, bits, &model.enums));
        format!("{} = {}", field.name, value.as_deref().unwrap_or("?"))
    };
    fields_of(command, payload).iter().map(in_words).collect::<Vec<_>>().join(", ")
}

pub fn fields_in_json(
    model: &Model,
    command: &Command,
    payload: &[Byte],
    selections: &[Setting],
) -> Value {
    let entry = |field: &Field| {
        let code = known_bits(field, payload);
        let mut entry = json!({ "code": code, "value": code.and_then(|code| value(model, field, code, selections)) });
        if let Some(scale) = field.scale_under(selections) {
            entry["unit"] = json!(scale.unit);
        }
        (field.name.snake.clone(), entry)
    };
    fields_of(command, payload).iter().map(entry).collect::<Map<_, _>>().into()
}

/// `None` for a code that stands for no value.
fn value(model: &Model, field: &Field, code: u64, selections: &[Setting]) -> Option<Value> {
    let bits = field.canonical(code, &model.enums)?;
    Some(match (&field.kind, field.scale_under(selections)) {
        (FieldKind::Bool, _) => json!(bits != 0),
        (FieldKind::Enum(id), _) => {
            model.enums[*id].value_of(bits).map_or(json!(bits), |value| json!(value.name.snake))
        }
        (_, Some(scale)) => {
            let ratio = scale.value(field.number(bits));
            json!(*ratio.numer() as f64 / *ratio.denom() as f64)
        }
        (_, None) => serde_json::Number::from_i128(field.number(bits))?.into(),
    })
}
