//! What a transfer touched, in words and in JSON.

use std::ops::Range;

use serde_json::{Map, Value, json};

use crate::decode::step::{Direction, Event, Subject};
use crate::model::{Access, Command, Field, FieldKind, Model, Setting};
use crate::sim::machine::{PartialByte, known_bits};
use crate::trace::{Byte, counted, first_bytes};

pub fn in_words(model: &Model, event: &Event) -> String {
    let lead = match event.direction {
        _ if event.is_member => "  ",
        Direction::Write => "",
        Direction::Request | Direction::Read => "read ",
    };
    match &event.subject {
        Subject::Command(place) => {
            let fields = Values::of(&model.commands[place.command], event).in_words(model);
            let name = place.name(model);
            match since_line(model, event) {
                _ if fields.is_empty() => format!("{lead}{name}"),
                Some(line) => format!("{lead}{name}: {fields}  (since line {line})"),
                None => format!("{lead}{name}: {fields}"),
            }
        }
        Subject::Data(place, address) => {
            let at = address.map(|address| format!(" at 0x{address:X}")).unwrap_or_default();
            let (name, count) = (place.name(model), counted(event.bytes.len() as u64, "byte"));
            format!("{lead}{name}: {count}{at}{}", data_in_words(&event.bytes))
        }
        Subject::GeneralCallReset => "reset by general call".to_owned(),
        Subject::Memory(memory) => {
            let page = memory.page.map(|page| format!(" page {page}")).unwrap_or_default();
            format!(
                "{lead}{}{page}: {}{}",
                memory.name,
                counted(event.bytes.len() as u64, memory.unit),
                memory.cells
            )
        }
    }
}

/// The start of some data, as text if that is what it seems to be.
fn data_in_words(data: &[Byte]) -> String {
    const MOST_CHARACTERS: usize = 64;
    const LEAST_CHARACTERS: usize = 3;
    let is_text = |byte: &u8| byte.is_ascii_graphic() || b" \r\n".contains(byte);
    let text: Vec<_> = data.iter().map_while(|byte| byte.filter(is_text)).collect();
    // Zeros may fill a buffer up.
    if text.len() >= LEAST_CHARACTERS && data[text.len()..].iter().all(|&byte| byte == Some(0)) {
        let shown = String::from_utf8_lossy(&text[..text.len().min(MOST_CHARACTERS)]);
        format!(", {shown:?}{}", if text.len() > MOST_CHARACTERS { " ..." } else { "" })
    } else if data.iter().any(Option::is_some) {
        format!(", {}", first_bytes(data))
    } else {
        String::new()
    }
}

/// The first line of the transfers that a field's value is put together from, if they are several.
pub fn since_line(model: &Model, event: &Event) -> Option<usize> {
    let (Subject::Command(place), Some(assembled)) = (&event.subject, &event.assembled) else {
        return None;
    };
    let values = Values::of(&model.commands[place.command], event);
    let is_assembled =
        |field| values.bits(field).is_some() && known_bits(field, &event.bytes).is_none();
    values.fields().any(is_assembled).then_some(assembled.since_line)
}

/// The fields of a payload that a transfer has moved, or that the chip holds.
pub struct Values<'a, B> {
    pub command: &'a Command,
    pub payload: &'a [B],
    /// A field with no bit in these bytes has no value.
    pub moved: Range<usize>,
    pub selections: &'a [Setting],
    /// `None` for what the chip holds.
    pub direction: Option<Direction>,
}

impl<'a> Values<'a, Byte> {
    pub fn of(command: &'a Command, event: &'a Event) -> Self {
        Self {
            command,
            payload: event.assembled.as_ref().map_or(&event.bytes, |it| &it.payload),
            moved: event.moved.clone(),
            selections: &event.selections,
            direction: Some(event.direction),
        }
    }
}

impl<'a, B: Copy + Into<PartialByte>> Values<'a, B> {
    /// None, where there is no byte at all. A bit with two meanings has the one of the direction, and
    /// without a direction the one that is read, as that is what the chip holds.
    fn fields(&self) -> impl Iterator<Item = &'a Field> + use<'a, B> {
        let (meant, other) = match self.direction {
            Some(Direction::Write) => (Access::WriteOnly, Access::ReadOnly),
            _ => (Access::ReadOnly, Access::WriteOnly),
        };
        let payload = &self.command.payload;
        let fields = if self.payload.is_empty() { &[][..] } else { &payload.fields };
        let taken = fields.iter().any(|it| it.access == other).then(|| payload.mask_of(&[meant]));
        fields.iter().filter(move |it| {
            it.access != other || taken.as_ref().is_none_or(|taken| it.bits(taken) == 0)
        })
    }

    fn is_moved(&self, field: &Field) -> bool {
        field.pieces.iter().any(|piece| self.moved.contains(&piece.byte))
    }

    fn bits(&self, field: &Field) -> Option<u64> {
        known_bits(field, self.payload).filter(|_| self.is_moved(field))
    }

    /// Without the fields that were not moved, or that mean nothing in this direction.
    pub fn in_words(&self, model: &Model) -> String {
        let idle = self.direction.map(|direction| match direction {
            Direction::Write => Access::ReadOnly,
            _ => Access::WriteOnly,
        });
        let mut text = String::new();
        for field in
            self.fields().filter(|field| Some(field.access) != idle && self.is_moved(field))
        {
            let value = self.bits(field).map(|bits| match field.integer() {
                Some(_) if field.is_per_bit => binary(bits, field.width),
                Some(_) if !field.identity.is_empty() => format!("0x{bits:02X}"),
                _ if self.lacks_scale(field) => {
                    field.describe(bits, &model.enums) + " (scale not known)"
                }
                _ => field.describe_under(self.selections, bits, &model.enums),
            });
            let gap = if text.is_empty() { "" } else { ", " };
            text.extend([gap, &field.name.snake, " = ", value.as_deref().unwrap_or("?")]);
        }
        text
    }

    pub fn in_json(&self, model: &Model) -> Value {
        let entry = |field: &Field| {
            let code = self.bits(field);
            let value = code.filter(|_| !self.lacks_scale(field));
            let value = value.and_then(|code| value_of(model, field, code, self.selections));
            let mut entry = json!({ "code": code, "value": value });
            if let Some(scale) = field.scale_under(self.selections) {
                entry["unit"] = json!(scale.unit);
            }
            (field.name.snake.clone(), entry)
        };
        self.fields().map(entry).collect::<Map<_, _>>().into()
    }

    /// Whether a setting selects the field's scale, and it is not known which.
    fn lacks_scale(&self, field: &Field) -> bool {
        let selected = field.integer().and_then(|integer| integer.selected.as_ref());
        selected.is_some_and(|selected| self.selections.iter().all(|it| it.field != selected.by))
    }
}

fn binary(bits: u64, width: u32) -> String {
    let digit = |at: u32| {
        let gap = if at > 0 && at.is_multiple_of(8) { "_" } else { "" };
        format!("{}{gap}", bits >> at & 1)
    };
    format!("0b{}", (0..width).rev().map(digit).collect::<String>())
}

/// What came back during the opcode, on a bus where that is a status.
pub fn status_in_words(model: &Model, byte: u8) -> Option<String> {
    let command = &model.commands[model.buses.spi.as_ref()?.status?];
    let direction = Some(Direction::Read);
    let fields = Values { command, payload: &[byte], moved: 0..1, selections: &[], direction }
        .in_words(model);
    Some(format!("  with {}: {fields}", command.name))
}

/// `None` for a code that stands for no value.
fn value_of(model: &Model, field: &Field, code: u64, selections: &[Setting]) -> Option<Value> {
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
