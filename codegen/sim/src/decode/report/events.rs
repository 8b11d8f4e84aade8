//! A line of JSON for each thing that a transfer touches.

use std::io::{self, Write};

use serde_json::json;

use super::writer::{Ending, Report};
use super::{describe, describe::Values, summary};
use crate::decode::playback::Playback;
use crate::decode::step::{Direction, Step, Subject};
use crate::trace::{Severity, printable};

pub struct Events<W, R> {
    file: String,
    output: W,
    remarks: R,
}

impl<W: Write, R: Write> Events<W, R> {
    pub fn new(file: &str, output: W, remarks: R) -> Self {
        Self { file: printable(file), output, remarks }
    }
}

impl<W: Write, R: Write> Report for Events<W, R> {
    fn step(&mut self, step: Step, playback: &Playback) -> io::Result<()> {
        let model = playback.chips.all[0].model();
        for event in &step.events {
            let (name, page, place, address) = match event.subject {
                Subject::Command(place) => {
                    (model.commands[place.command].name.snake.as_str(), None, Some(place), None)
                }
                Subject::Data(place, address) => {
                    (model.commands[place.command].name.snake.as_str(), None, Some(place), address)
                }
                Subject::Memory(ref memory) => (memory.name.as_str(), memory.page, None, None),
                Subject::GeneralCallReset => ("general_call_reset", None, None, None),
            };
            let fields = match event.subject {
                Subject::Command(place) => {
                    Values::of(&model.commands[place.command], event).in_json(model)
                }
                _ => json!({}),
            };
            let direction = if event.direction == Direction::Read { "read" } else { "write" };
            let mut object = json!({ "line": step.line, "direction": direction, "name": name, "bytes": event.bytes, "fields": fields });
            let extras = [
                ("request", (event.direction == Direction::Request).then_some(json!(true))),
                ("assumed", event.is_assumed.then_some(json!(true))),
                ("since_line", describe::since_line(model, event).map(|line| json!(line))),
                ("index", place.and_then(|place| place.index(model)).map(|index| json!(index))),
                ("storage_address", address.map(|address| json!(address))),
                ("page", page.map(|page| json!(page))),
                ("chip", playback.chips.word_len().map(|_| json!(event.chip))),
                ("chip_name", playback.chips.names.get(event.chip).map(|name| json!(name))),
            ];
            for (key, value) in extras {
                value.into_iter().for_each(|value| object[key] = value);
            }
            writeln!(self.output, "{object}")?;
        }
        self.remarks_of(&step)
    }

    fn remark(&mut self, line: usize, severity: Severity, text: &str) -> io::Result<()> {
        // The events go on even if nobody reads these.
        let _ = writeln!(self.remarks, "{}:{line}: {}: {text}", self.file, severity.label());
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        let _ = self.remarks.flush();
        self.output.flush()
    }

    fn end(&mut self, ending: &Ending) -> io::Result<()> {
        for sentence in summary::skipped(ending.route).into_iter().chain(summary::unreached(ending))
        {
            let _ = writeln!(self.remarks, "{sentence}");
        }
        self.flush()
    }
}
