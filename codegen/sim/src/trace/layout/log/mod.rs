//! Logs as people paste them: lines of traffic among other lines, which are skipped.

mod esphome;
mod saleae;
mod shell;
mod text;
mod zephyr;

pub use self::text::cleaned;
use super::reader::Reader;
use crate::Error;
use crate::trace::capture::Capture;
use crate::trace::lines::Line;

#[derive(Clone, Copy)]
pub struct Kind {
    program: &'static str,
    recognises: fn(&str) -> bool,
    /// How many lines its reader wants to see before it is made.
    pub sample: usize,
    open: fn(&[&str], usize, &mut Capture) -> Box<dyn Reader>,
}

const KINDS: [Kind; 4] = [esphome::KIND, zephyr::KIND, shell::KIND, saleae::KIND];

/// A bug report may quote several programs, and a longer file is one program's own.
const MOST_MIXED_LINES: usize = 1000;

/// The kind of log that has traffic on this line.
pub fn recognise(text: &str) -> Option<Kind> {
    KINDS.into_iter().find(|kind| (kind.recognises)(text))
}

/// The kind that this line suggests, unless traffic of another kind follows.
pub fn suspect(text: &str) -> Option<Kind> {
    shell::may_begin(text)
        .then_some(shell::KIND)
        .or(zephyr::may_begin(text).then_some(zephyr::KIND))
}

/// Gives its reader each line without colour codes and Markdown.
pub struct Log {
    reader: Box<dyn Reader>,
    /// The other kinds of log, which the file has not shown so far.
    others: Vec<Kind>,
}

impl Log {
    pub fn of(reader: impl Reader + 'static) -> Self {
        Self { reader: Box::new(reader), others: Vec::new() }
    }

    pub fn open(kind: Kind, sample: &[Line], capture: &mut Capture) -> Self {
        let texts: Vec<_> = sample.iter().map(|line| cleaned(line.text)).collect();
        let texts: Vec<_> = texts.iter().map(|text| &**text).collect();
        let reader = (kind.open)(&texts, sample.first().map_or(1, |line| line.number), capture);
        let others = KINDS.into_iter().filter(|other| other.program != kind.program).collect();
        Self { reader, others }
    }
}

impl Reader for Log {
    fn feed(&mut self, line: Line, capture: &mut Capture) -> Result<(), Error> {
        let text = &*cleaned(line.text);
        if line.number > MOST_MIXED_LINES {
            self.others.clear();
        }
        if let Some(at) = self.others.iter().position(|other| (other.recognises)(text)) {
            let program = self.others.remove(at).program;
            let note =
                format!("the lines of {program} are skipped. Put them in a file of their own");
            capture.note(line.number, &None, note);
        }
        self.reader.feed(Line { text, ..line }, capture)
    }

    fn finish(&mut self, end: Line, capture: &mut Capture) -> Result<(), Error> {
        self.reader.finish(end, capture)
    }
}
