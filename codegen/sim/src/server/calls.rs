//! The lines that are not a trace's. Each is named after the library's call that it makes.

use serde_json::{Value, json};

use super::value;
use super::wiring::Wiring;
use super::words::{Refusal, Words, refuse};
use crate::diagnostic::suggest;
use crate::limits::TRACE_LINE_BYTES;
use crate::sim::{Chip, Face, Picture, board::of_each};

const USAGES: [&str; 25] = [
    "set COMMAND.FIELD VALUE",
    "inject_field COMMAND.FIELD CODE",
    "inject_field_after COMMAND.FIELD CODE READS",
    "inject_fault TEST X Y",
    "inject_cell MEMORY X Y VALUE",
    "inject_data COMMAND BYTES",
    "inject_storage ADDRESS BYTES",
    "inject_bad_checksum",
    "inject_busy TRANSFERS",
    "power_cycle",
    "fail_after SUCCESSES",
    "face NAME",
    "picture",
    "lit_cells",
    "light NAME",
    "why_dark",
    "warnings",
    "notes",
    "mode",
    "field COMMAND.FIELD",
    "formula NAME",
    "payload COMMAND",
    "cells MEMORY PAGE",
    "take_data COMMAND",
    "storage ADDRESS COUNT",
];

/// `ok`, or for a question its answer in JSON.
pub fn answer(wiring: &mut Wiring, mut words: Words) -> Result<String, Refusal> {
    if words.is_empty() {
        return Ok("ok".to_owned());
    }
    words.usage = "chip NAME LINE";
    let chips = wiring.chips(words.skip("chip").then(|| words.word()).transpose()?)?;
    let name = words.word()?.to_ascii_lowercase();
    let name_of = |usage: &'static str| usage.split(' ').next().unwrap_or(usage);
    let Some(usage) = USAGES.into_iter().find(|usage| name_of(usage) == name) else {
        let names = ["i2c", "spi", "bits", "pin", "wait"].into_iter().chain(USAGES.map(name_of));
        return refuse(format!("no line starts with `{name}`"), suggest(&name, names));
    };
    words.usage = usage;
    let picture = || Picture::stacked(chips.iter().map(|(_, chip)| chip.picture()));
    let answer = match name.as_str() {
        "fail_after" => {
            let (successes, ()) = (words.number()?, words.end()?);
            wiring.fail_after(successes);
            None
        }
        "power_cycle" => {
            words.end()?;
            chips.iter().for_each(|(_, chip)| chip.power_cycle());
            None
        }
        "face" => {
            let Some(board) = &wiring.board else {
                return refuse("only a board has a face", "ask for `picture` or `lit_cells`");
            };
            Some(of_face(&board.face(), Face::to_json, &mut words)?)
        }
        "picture" => Some(json!(picture().levels())),
        "lit_cells" => Some(json!(picture().lit_cells())),
        "light" => Some(match wiring.board.as_ref().filter(|_| !words.is_empty()) {
            Some(board) => of_face(&board.face(), Face::light_in_json, &mut words)?,
            None => chips.iter().flat_map(|(_, chip)| chip.light()).collect(),
        }),
        "why_dark" => Some(json!(of_each(&chips, Chip::why_dark))),
        "warnings" => Some(json!(of_each(&chips, Chip::warnings))),
        "notes" => Some(json!(of_each(&chips, Chip::notes))),
        _ => match &chips[..] {
            [(_, chip)] => call(chip, &name, &mut words)?,
            _ => {
                let help = format!("name it, as in `chip {} {usage}`", chips[0].0);
                return refuse(format!("`{name}` is for one chip"), help);
            }
        },
    };
    words.end()?;
    Ok(answer.map_or("ok".to_owned(), |answer| answer.to_string()))
}

/// The whole answer, or its entry for the element that the line names.
fn of_face(face: &Face, ask: fn(&Face) -> Value, words: &mut Words) -> Result<Value, Refusal> {
    if words.is_empty() {
        return Ok(ask(face));
    }
    Ok(ask(face)[&face.element(words.word()?)?.name.snake].take())
}

/// A call that changes the chip reads all its words first, so that a bad line changes nothing.
fn call(chip: &Chip, name: &str, words: &mut Words) -> Result<Option<Value>, Refusal> {
    match name {
        "set" => {
            let (path, first) = (words.word()?, words.word()?);
            value::set(chip, path, format!("{first} {}", words.rest()).trim_end())?;
        }
        "inject_field" | "inject_field_after" => {
            let (path, code) = (words.word()?, words.number()?);
            let reads = if name == "inject_field" { 0 } else { words.number()? };
            words.end()?;
            chip.inject_field_after(path, code, reads)?;
        }
        "inject_fault" => {
            let (test, x, y, ()) = (words.word()?, words.number()?, words.number()?, words.end()?);
            chip.inject_fault(test, x, y)?;
        }
        "inject_cell" => {
            let (memory, x, y) = (words.word()?, words.number()?, words.number()?);
            let (value, ()) = (words.number()?, words.end()?);
            chip.inject_cell(memory, x, y, value)?;
        }
        "inject_data" => chip.inject_data(words.word()?, &words.bytes()?)?,
        "inject_storage" => chip.inject_storage(words.number()?, &words.bytes()?)?,
        "inject_busy" => {
            let transfers = words.number()?;
            words.end()?;
            chip.inject_busy(transfers)?;
        }
        "inject_bad_checksum" => {
            words.end()?;
            chip.inject_bad_checksum()?;
        }
        _ => return ask(chip, name, words).map(Some),
    }
    Ok(None)
}

fn ask(chip: &Chip, name: &str, words: &mut Words) -> Result<Value, Refusal> {
    Ok(match name {
        "field" => json!(chip.field(words.word()?)?),
        "formula" => json!(chip.formula(words.word()?)?),
        "payload" => json!(chip.payload(words.word()?)?),
        "cells" => json!(chip.cells(words.word()?, words.number()?)?),
        "take_data" => {
            let (command, ()) = (words.word()?, words.end()?);
            json!(chip.take_data(command)?)
        }
        "storage" => {
            let (address, count): (u32, u32) = (words.number()?, words.number()?);
            if count as usize > TRACE_LINE_BYTES {
                let help = format!("ask for up to {TRACE_LINE_BYTES}");
                return refuse(format!("{count} bytes are too many"), help);
            }
            json!(chip.storage(address..address.saturating_add(count))?)
        }
        _ => json!(chip.mode()),
    })
}
