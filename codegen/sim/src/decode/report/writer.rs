//! What every report does.

use std::io::{self, Write};

use serde_json::Value;

use crate::decode::{playback::Playback, route::Route, step::Step};
use crate::trace::Severity;

/// Receives a trace as it is played.
pub trait Report {
    fn step(&mut self, step: Step, playback: &Playback) -> io::Result<()>;
    fn remark(&mut self, line: usize, severity: Severity, text: &str) -> io::Result<()>;
    fn flush(&mut self) -> io::Result<()>;
    /// No step follows, so nothing need be held back.
    fn release(&mut self) -> io::Result<()> {
        self.flush()
    }
    fn end(&mut self, ending: &Ending) -> io::Result<()>;

    fn remarks_of(&mut self, step: &Step) -> io::Result<()> {
        step.warnings
            .iter()
            .try_for_each(|text| self.remark(step.line, Severity::Warning, text))?;
        step.notes.iter().try_for_each(|text| self.remark(step.line, Severity::Note, text))
    }
}

/// How a trace has left a chip or a board.
pub struct Ending<'a> {
    /// What was followed, as in `tmp117 at 0x48`.
    pub subject: String,
    pub transfers: u64,
    pub warnings: u64,
    /// It has counted the transfers for other chips.
    pub route: &'a Route<'a>,
    pub why_unreached: Option<String>,
    /// Writes the state for people.
    pub write_text: &'a dyn Fn(&mut dyn Write) -> io::Result<()>,
    /// Writes the state as keys of the JSON object.
    pub write_json: &'a dyn Fn(&mut dyn Write) -> io::Result<()>,
}

/// Adds a key to the JSON object of the report.
pub fn write_key(output: &mut dyn Write, key: &str, value: &Value) -> io::Result<()> {
    write!(output, ",\n\"{key}\": {value}")
}

/// What goes before the item at this place in a list of JSON.
pub fn comma(at: usize) -> &'static str {
    if at == 0 { "" } else { "," }
}
