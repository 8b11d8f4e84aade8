//! What every report does.

use std::io::{self, Write};

use serde_json::Value;

use crate::decode::{playback::Playback, step::Step};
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
    fn end(&mut self, playback: &Playback, ending: Ending) -> io::Result<()>;
    fn end_board(&mut self, ending: BoardEnding) -> io::Result<()>;

    fn remarks_of(&mut self, step: &Step) -> io::Result<()> {
        step.warnings
            .iter()
            .try_for_each(|text| self.remark(step.line, Severity::Warning, text))?;
        step.notes.iter().try_for_each(|text| self.remark(step.line, Severity::Note, text))
    }
}

/// What the display side adds to the end of a report.
pub struct Ending<'a> {
    /// It takes the place of the registers.
    pub text: Option<String>,
    /// Writes further keys of the JSON object.
    pub write_json: &'a dyn Fn(&mut dyn Write) -> io::Result<()>,
}

/// The whole end of a board's report.
pub struct BoardEnding<'a> {
    pub totals: String,
    pub passed_over: Vec<String>,
    pub why_unreached: Option<&'a str>,
    pub text: String,
    pub json: Vec<(&'static str, Value)>,
}

/// What goes before the item at this place in a list of JSON.
pub fn comma(at: usize) -> &'static str {
    if at == 0 { "" } else { "," }
}
