//! The registers as a trace leaves them.

use serde_json::{Map, Value, json};

use super::describe;
use crate::decode::board::Board;
use crate::decode::history::Sighting;
use crate::decode::step::Direction;
use crate::model::{Command, Setting};
use crate::sim::machine::Place;
use crate::trace::Byte;

/// Unknown registers beyond these are only counted.
const MOST_NAMED: usize = 12;

struct Register<'a> {
    name: String,
    command: &'a Command,
    payload: Vec<Byte>,
    selections: Vec<Setting>,
    seen: Option<&'a Sighting>,
}

fn registers<'a>(board: &'a Board) -> impl Iterator<Item = Register<'a>> {
    let (chip, model) = (board.chosen(), board.chosen().model());
    let has_fields = |place: &Place| !model.commands[place.command].payload.fields.is_empty();
    Place::all(model).filter(has_fields).map(move |place| {
        let (command, seen) = (&model.commands[place.command], board.history.sighting(place, chip));
        // What the chip alone writes does not stay at its reset value.
        let is_known = |index| {
            command.write.is_some()
                || seen.is_some_and(|seen| seen.bytes.get(index).is_some_and(Option::is_some))
        };
        let bytes = chip.payload(place).iter().enumerate();
        let payload = bytes.map(|(index, byte)| byte.filter(|_| is_known(index))).collect();
        Register {
            name: place.name(model),
            command,
            payload,
            selections: chip.selections(place.command),
            seen,
        }
    })
}

pub fn in_words(board: &Board) -> String {
    let (known, unknown): (Vec<_>, Vec<_>) =
        registers(board).partition(|register| register.payload.iter().any(Option::is_some));
    let width = known.iter().map(|register| register.name.len()).max().unwrap_or(0);
    let mut text =
        String::from(if known.is_empty() { "" } else { "\nThe registers at the end:\n" });
    for Register { name, command, payload, selections, seen } in &known {
        let source = match seen {
            Some(seen) if seen.direction == Direction::Read => {
                format!("read on line {}", seen.line)
            }
            Some(seen) => format!("written on line {}", seen.line),
            None if command
                .payload
                .reset
                .iter()
                .flatten()
                .copied()
                .map(Some)
                .eq(payload.iter().copied()) =>
            {
                "as after a reset".to_owned()
            }
            None => "changed with another register".to_owned(),
        };
        let fields =
            describe::fields_in_words(board.chosen().model(), command, payload, selections);
        text += &format!("  {name:width$}  {fields}  ({source})\n");
    }
    let names: Vec<_> =
        unknown.iter().take(MOST_NAMED).map(|register| &register.name[..]).collect();
    match unknown.len() - names.len() {
        _ if names.is_empty() => text,
        0 => format!("{text}Not known: {}.\n", names.join(", ")),
        more => format!("{text}Not known: {}, and {more} more.\n", names.join(", ")),
    }
}

pub fn in_json(board: &Board) -> Value {
    let entry = |Register { name, command, payload, selections, .. }| {
        let fields =
            describe::fields_in_json(board.chosen().model(), command, &payload, &selections);
        (name, json!({ "bytes": payload, "fields": fields }))
    };
    registers(board).map(entry).collect::<Map<_, _>>().into()
}
