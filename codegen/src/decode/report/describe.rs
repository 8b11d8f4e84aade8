//! What a transfer touched, in words and in JSON.

use serde_json::{Map, Value, json};

use crate::decode::step::{Direction, Subject, Touch};
use crate::model::{Command, Field, FieldKind, Model};
use crate::sim::machine::known_bits;
use crate::trace::{Byte, counted};

pub fn in_words(model: &Model, touch: &Touch) -> String {
    let lead = match touch.direction {
        _ if touch.is_member => "  ",
        Direction::Write => "",
        Direction::Request | Direction::Read => "read ",
    };
    match &touch.subject {
        Subject::Command(id) => {
            let command = &model.commands[*id];
            match fields_in_words(model, command, &touch.bytes) {
                fields if fields.is_empty() => format!("{lead}{}", command.name),
                fields => format!("{lead}{}: {fields}", command.name),
            }
        }
        Subject::Memory(memory) => {
            let page = memory.page.map(|page| format!(" page {page}")).unwrap_or_default();
            format!(
                "{lead}{}{page}: {}{}",
                memory.name,
                counted(touch.bytes.len() as u64, "byte"),
                memory.cells
            )
        }
    }
}

/// None, where there is no byte at all.
fn fields_of<'a>(command: &'a Command, payload: &[Byte]) -> &'a [Field] {
    if payload.is_empty() { &[] } else { &command.payload.fields }
}

pub fn fields_in_words(model: &Model, command: &Command, payload: &[Byte]) -> String {
    let in_words = |field: &Field| {
        let value = known_bits(field, payload).map(|bits| field.describe(bits, &model.enums));
        format!("{} = {}", field.name, value.as_deref().unwrap_or("?"))
    };
    fields_of(command, payload).iter().map(in_words).collect::<Vec<_>>().join(", ")
}

pub fn fields_in_json(model: &Model, command: &Command, payload: &[Byte]) -> Value {
    let entry = |field: &Field| {
        let code = known_bits(field, payload);
        let mut entry =
            json!({ "code": code, "value": code.and_then(|code| value(model, field, code)) });
        if let Some(scale) = field.scale() {
            entry["unit"] = json!(scale.unit);
        }
        (field.name.snake.clone(), entry)
    };
    fields_of(command, payload).iter().map(entry).collect::<Map<_, _>>().into()
}

/// `None` for a code that stands for no value.
fn value(model: &Model, field: &Field, code: u64) -> Option<Value> {
    let bits = field.canonical(code, &model.enums)?;
    Some(match (&field.kind, field.scale()) {
        (FieldKind::Bool, _) => json!(bits != 0),
        (FieldKind::Enum(id), _) => json!(model.enums[*id].value_of(bits)?.name.snake),
        (_, Some(scale)) => {
            let ratio = scale.value(field.number(bits));
            json!(*ratio.numer() as f64 / *ratio.denom() as f64)
        }
        (_, None) => serde_json::Number::from_i128(field.number(bits))?.into(),
    })
}
