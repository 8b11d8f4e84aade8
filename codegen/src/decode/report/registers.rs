//! The registers as a trace leaves them.

use serde_json::{Map, Value, json};

use super::describe;
use crate::decode::board::Board;
use crate::decode::history::Sighting;
use crate::decode::step::Direction;
use crate::model::Command;
use crate::trace::Byte;

/// Unknown registers beyond these are only counted.
const MOST_NAMED: usize = 12;

struct Register<'a> {
    command: &'a Command,
    payload: Vec<Byte>,
    seen: Option<&'a Sighting>,
}

fn registers<'a>(board: &'a Board) -> impl Iterator<Item = Register<'a>> {
    let chip = board.chosen();
    let commands = chip.model().commands.iter().enumerate();
    commands.filter(|(_, command)| !command.payload.fields.is_empty()).map(move |(id, command)| {
        let seen = board.history.sighting(id, chip);
        // What the chip alone writes does not stay at its reset value.
        let is_known = |index| {
            command.write.is_some()
                || seen.is_some_and(|seen| seen.bytes.get(index).is_some_and(Option::is_some))
        };
        let payload = chip
            .setting(id)
            .iter()
            .zip(0..)
            .map(|(byte, index): (_, usize)| byte.filter(|_| is_known(index)))
            .collect();
        Register { command, payload, seen }
    })
}

pub fn in_words(board: &Board) -> String {
    let (known, unknown): (Vec<_>, Vec<_>) =
        registers(board).partition(|register| register.payload.iter().any(Option::is_some));
    let width = known.iter().map(|register| register.command.name.snake.len()).max().unwrap_or(0);
    let mut text =
        String::from(if known.is_empty() { "" } else { "\nThe registers at the end:\n" });
    for Register { command, payload, seen } in &known {
        let source = match seen {
            Some(seen) if seen.direction == Direction::Read => {
                format!("read on line {}", seen.line)
            }
            Some(seen) => format!("written on line {}", seen.line),
            None => "as after a reset".to_owned(),
        };
        let fields = describe::fields_in_words(board.chosen().model(), command, payload);
        text += &format!("  {:width$}  {fields}  ({source})\n", command.name.snake);
    }
    let names: Vec<_> =
        unknown.iter().take(MOST_NAMED).map(|register| &register.command.name.snake[..]).collect();
    match unknown.len() - names.len() {
        _ if names.is_empty() => text,
        0 => format!("{text}Not known: {}.\n", names.join(", ")),
        more => format!("{text}Not known: {}, and {more} more.\n", names.join(", ")),
    }
}

pub fn in_json(board: &Board) -> Value {
    let entry = |Register { command, payload, .. }| {
        let fields = describe::fields_in_json(board.chosen().model(), command, &payload);

        (command.name.snake.clone(), json!({  "bytes": payload, "fields": fields }))
    };
    registers(board).map(entry).collect::<Map<_, _>>().into()
}
