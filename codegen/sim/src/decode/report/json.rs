//! The explanation for programs. Warnings come first, so that they need not be kept.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::writer::{BoardEnding, Ending, Report, comma};
use super::{formulas, registers};
use crate::decode::{playback::Playback, step::Step};
use crate::model::Direction;
use crate::sim::machine::Place;
use crate::trace::Severity;

pub struct Json<W> {
    output: W,
    has_warnings: bool,
    /// Each is made once, so they are few.
    notes: Vec<Value>,
}

impl<W: Write> Json<W> {
    pub fn new(output: W) -> Self {
        Self { output, has_warnings: false, notes: Vec::new() }
    }
}

const OPENING: &str = "{\n\"warnings\": [";

impl<W: Write> Report for Json<W> {
    fn step(&mut self, step: Step, _: &Playback) -> io::Result<()> {
        self.remarks_of(&step)
    }

    fn remark(&mut self, line: usize, severity: Severity, text: &str) -> io::Result<()> {
        let remark = json!({ "line": line, "message": text });
        if severity == Severity::Note {
            self.notes.push(remark);
            return Ok(());
        }
        let before = if std::mem::replace(&mut self.has_warnings, true) { "," } else { OPENING };
        write!(self.output, "{before}\n{remark}")
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    fn end(&mut self, playback: &Playback, ending: Ending) -> io::Result<()> {
        let (chip, route) = (playback.chosen(), &playback.route);
        let model = chip.model();
        let settings = Place::all(model).filter_map(|place| {
            let command =
                Some(&model.commands[place.command]).filter(|command| command.payload.size > 0)?;
            let opcode = Some(command.base(Direction::Write, place.copy)?)
                .filter(|_| model.opcode_len(command) > 0);
            let bytes: Vec<_> = chip.payload(place).into_iter().map(|byte| byte.whole()).collect();
            let mut setting =
                json!({ "name": command.name.snake, "opcode": opcode, "bytes": bytes });
            place.index(model).into_iter().for_each(|index| setting["index"] = json!(index));
            Some(setting)
        });
        let totals = [
            ("formulas", formulas::in_json(playback)),
            ("address", json!(route.address())),
            ("transfers", json!(playback.transfers)),
            (
                "other_transfers",
                json!(route.others.values().map(|passed| passed.count).sum::<u64>()),
            ),
            ("why_unreached", json!(playback.why_unreached())),
            ("notes", std::mem::take(&mut self.notes).into()),
        ];
        write!(self.output, "{}]", if self.has_warnings { "" } else { OPENING })?;
        write!(self.output, ",\n\"settings\": [")?;
        for (at, setting) in settings.enumerate() {
            write!(self.output, "{}{setting}", comma(at))?;
        }
        write!(self.output, "]")?;
        (ending.write_json)(&mut self.output)?;
        for (key, value) in totals {
            write!(self.output, ",\n\"{key}\": {value}")?;
        }
        write!(self.output, ",\n\"registers\": ")?;
        registers::write_json(playback, &mut self.output)?;
        writeln!(self.output, "\n}}")?;
        self.output.flush()
    }

    fn end_board(&mut self, ending: BoardEnding) -> io::Result<()> {
        write!(self.output, "{}]", if self.has_warnings { "" } else { OPENING })?;
        let notes = std::mem::take(&mut self.notes).into();
        let rest = [("why_unreached", json!(ending.why_unreached)), ("notes", notes)];
        for (key, value) in ending.json.into_iter().chain(rest) {
            write!(self.output, ",\n\"{key}\": {value}")?;
        }
        writeln!(self.output, "\n}}")?;
        self.output.flush()
    }
}
