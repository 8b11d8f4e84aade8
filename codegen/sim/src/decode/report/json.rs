//! The explanation for programs. Warnings come first, so that they need not be kept.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::writer::{Ending, Report, write_key};
use crate::decode::{playback::Playback, step::Step};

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

    fn end(&mut self, ending: &Ending) -> io::Result<()> {
        write!(self.output, "{}]", if self.has_warnings { "" } else { OPENING })?;
        (ending.write_json)(&mut self.output)?;
        let others: u64 = ending.route.others.values().map(|skipped| skipped.count).sum();
        for (key, value) in [
            ("transfers", json!(ending.transfers)),
            ("other_transfers", json!(others)),
            ("why_unreached", json!(ending.why_unreached)),
            ("notes", std::mem::take(&mut self.notes).into()),
        ] {
            write_key(&mut self.output, key, &value)?;
        }
        writeln!(self.output, "\n}}")?;
        self.output.flush()
    }
}
