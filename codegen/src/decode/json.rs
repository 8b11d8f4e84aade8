//! The explanation for programs. Warnings come first, so that they need not be kept.

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::Report;
use super::board::{Board, Step};

pub struct Json<W> {
    output: W,
    has_warnings: bool,
}

impl<W: Write> Json<W> {
    pub fn new(output: W) -> Self {
        Self { output, has_warnings: false }
    }
}

const OPENING: &str = "{\n\"warnings\": [";

impl<W: Write> Report for Json<W> {
    fn step(&mut self, line: usize, step: &Step, _: &Board) -> io::Result<()> {
        for warning in &step.warnings {
            let before =
                if std::mem::replace(&mut self.has_warnings, true) { "," } else { OPENING };
            write!(
                self.output,
                "{before}\n{{\"line\":{line},\"message\":{}}}",
                Value::from(warning.as_str())
            )?;
        }
        Ok(())
    }

    fn end(&mut self, board: &Board) -> io::Result<()> {
        let (chip, picture) = (board.chosen(), board.picture());
        let model = chip.model();
        let writable = model
            .commands
            .iter()
            .enumerate()
            .filter(|(_, command)| command.write.is_some() && command.payload.size > 0);
        let settings = writable.map(|(id, command)| {
            json!({ "name": command.name.snake, "opcode": command.write.filter(|_| !model.is_shift_register()), "bytes": chip.setting(id) })
        });
        let lit = picture
            .levels()
            .iter()
            .map(|line| line.iter().map(|level| level.map(|level| level > 0)).collect::<Value>());
        let keys = [
            ("settings", settings.collect()),
            (
                "mode",
                json!(
                    model.mode_command.and(chip.mode()).map(|mode| &model.modes[mode].name.snake)
                ),
            ),
            ("memories", memories(board)),
            ("lit", lit.collect()),
            (
                "why_dark",
                json!(if picture.lit_cells().is_empty() { chip.why_dark() } else { Vec::new() }),
            ),
            ("address", json!(board.place.flatten())),
            ("transfers", json!(board.transfers)),
            ("other_transfers", json!(board.others.values().sum::<u64>())),
        ];
        write!(self.output, "{}]", if self.has_warnings { "" } else { OPENING })?;
        keys.iter().try_for_each(|(key, value)| write!(self.output, ",\n\"{key}\": {value}"))?;
        writeln!(self.output, "\n}}")?;
        self.output.flush()
    }
}

/// Each memory of the mode in force, as pages of lines. The chips of a chain lie one below the other.
fn memories(board: &Board) -> Value {
    let chip = board.chosen();
    let present =
        chip.model().memories.iter().enumerate().filter(|(id, _)| chip.layout(*id).is_some());
    let pages = |id| {
        let page = |page| {
            json!(
                board
                    .chips
                    .iter()
                    .filter_map(|chip| chip.cells(id, page))
                    .flatten()
                    .collect::<Vec<_>>()
            )
        };
        (0..chip.pages(id)).map(page).collect()
    };
    present.map(|(id, memory)| (memory.name.snake.clone(), pages(id))).collect::<Map<_, _>>().into()
}
