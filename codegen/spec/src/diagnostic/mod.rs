//! Faults in a spec: collected with their places, and reported together.

mod report;

use std::{collections::BTreeSet, fmt, ops::Range, path::PathBuf};

use annotate_snippets::Level;

pub use self::report::in_line;
use self::report::render_all;
use crate::{Error, encoding::printable, limits};

/// More faults than this help nobody, and would take long to lay out.
const MOST_SHOWN: usize = 500;

/// What one item of `limits::ITEMS` counts in [`Faults::count`]. To compare two things counts 1.
pub const ITEM: usize = 256;

/// A stretch of one source file, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: u32,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(file: u32, start: usize, length: usize) -> Self {
        Self { file, start: start as u32, end: (start + length) as u32 }
    }
}

/// What is wrong, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fault {
    pub message: String,
    pub help: String,
    other: Option<(Span, &'static str)>,
    part: Option<Box<Substring>>,
}

/// Some characters of a value. White space is left out, as YAML may have folded it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Substring {
    /// The value, up to the end of the part.
    characters: Vec<char>,
    start: usize,
}

impl Fault {
    pub fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        Self {
            message: abridged(message.into()),
            help: abridged(help.into()),
            other: None,
            part: None,
        }
    }

    /// Points at a second place that takes part in the fault.
    pub fn beside(self, span: Span, label: &'static str) -> Self {
        Self { other: Some((span, label)), ..self }
    }
}

/// Messages quote the input, which may be of any length.
pub fn abridged(mut text: String) -> String {
    const MOST_CHARACTERS: usize = 600;
    if let Some((end, _)) = text.char_indices().nth(MOST_CHARACTERS) {
        text.replace_range(end.., "...");
    }
    text
}

/// The remedy for a word that is not among `known`: the nearest of them, or else the list.
pub fn suggest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    const MOST_LISTED: usize = 24;
    const MOST_COMPARED: usize = 64;
    let known: Vec<_> = known.into_iter().collect();
    let word: String = word.chars().take(2 * limits::NAME_LENGTH).collect();
    let word = word.to_lowercase();
    let distance = |name: &str| strsim::osa_distance(&word, name);
    // The distance is slow to work out, so only the names that start and end most alike get one.
    let mut likely: Vec<_> = known.iter().map(|name| unshared(&word, name)).zip(0..).collect();
    if likely.len() > MOST_COMPARED {
        likely.select_nth_unstable(MOST_COMPARED);
        likely.truncate(MOST_COMPARED);
    }
    let nearest = likely.iter().map(|&(_, id)| id).min_by_key(|&id| (distance(known[id]), id));
    match nearest.map(|id| known[id]) {
        Some(near) if distance(near) <= (word.len() / 3).max(1) => {
            format!("did you mean `{near}`?")
        }
        Some(_) if known.len() <= MOST_LISTED => format!("use one of: {}", known.join(", ")),
        Some(_) => format!("use one of: {}, ...", known[..MOST_LISTED].join(", ")),
        None => "there are none yet, so define it first".to_owned(),
    }
}

/// How many bytes of the longer text lie between the start and the end that both have.
fn unshared(one: &str, other: &str) -> usize {
    let start = one.bytes().zip(other.bytes()).take_while(|(a, b)| a == b).count();
    let end = one.bytes().rev().zip(other.bytes().rev()).take_while(|(a, b)| a == b).count();
    one.len().max(other.len()).saturating_sub(start + end)
}

/// A file that spans point into.
pub struct Source {
    pub path: PathBuf,
    pub text: String,
}

impl Source {
    pub fn line_starts(&self) -> Vec<u32> {
        let after_breaks = self.text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        std::iter::once(0).chain(after_breaks).collect()
    }
}

/// The faults found so far, in source order. A fault reached through two aliases counts once.
///
/// It also ends the work on a spec that is too large or has too many faults. From then on every
/// key reads as faulty, so the rest is quick, and nothing more is reported.
#[derive(Default)]
pub struct Faults {
    errors: BTreeSet<(Span, Fault)>,
    warnings: BTreeSet<(Span, Fault)>,
    size: usize,
    has_given_up: bool,
    /// For a caller that mends the faults itself, and so needs them all.
    pub keeps_all: bool,
}

impl Faults {
    pub fn add(&mut self, span: Span, fault: Fault) {
        if !self.has_given_up {
            self.errors.insert((span, fault));
            self.has_given_up = self.errors.len() > MOST_SHOWN && !self.keeps_all;
        }
    }

    /// Adds a fault in the bytes `at` of a value's `text`, such as a formula.
    pub fn add_within(&mut self, span: Span, text: &str, (at, fault): (Range<usize>, Fault)) {
        let visible = |end| text[..end].chars().filter(|c| !c.is_whitespace());
        let part =
            Substring { characters: visible(at.end).collect(), start: visible(at.start).count() };
        self.add(span, Fault { part: Some(Box::new(part)), ..fault });
    }

    pub fn has_given_up(&self) -> bool {
        self.has_given_up
    }

    /// Adds to the size of the spec, and tells whether to go on.
    pub fn count(&mut self, span: Span, size: usize) -> bool {
        self.size = self.size.saturating_add(size);
        if self.size > limits::ITEMS * ITEM {
            let help = format!(
                "keep to {} items, counting what `like`, an enum or a command's steps share at each use; \
                 split the spec if need be",
                limits::ITEMS
            );
            self.report(span, "the spec grows too large here", help);
            self.has_given_up = true;
        }
        !self.has_given_up
    }

    /// Whether a list or a map is short enough to be read at all.
    pub fn has_room_for(&mut self, span: Span, items: usize) -> bool {
        let size = items.saturating_mul(ITEM);
        self.count(
            span,
            if self.size.saturating_add(size) > limits::ITEMS * ITEM { size } else { 0 },
        )
    }

    /// Notes something doubtful in a spec that is accepted all the same.
    pub fn warn(&mut self, span: Span, fault: Fault) {
        if self.warnings.len() <= MOST_SHOWN {
            self.warnings.insert((span, fault));
        }
    }

    pub fn report(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        self.add(span, Fault::new(message, help));
    }

    /// Reports a fault in a function that then has no value to give.
    pub fn refuse<T>(
        &mut self,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Option<T> {
        self.report(span, message, help);
        None
    }

    /// Whether nothing stops the spec from being accepted. Warnings do not.
    pub fn is_empty(&self) -> bool {
        self.errors.is_empty()
    }

    pub fn errors(&self) -> impl Iterator<Item = &(Span, Fault)> {
        self.errors.iter()
    }

    pub fn warnings(&self) -> impl Iterator<Item = &(Span, Fault)> {
        self.warnings.iter()
    }

    /// Leaves out the warnings, which may be about the stand-ins for what was refused.
    pub fn into_error(self, sources: &[Source]) -> Error {
        Error::from_report(render_all(&self.errors, Level::ERROR, sources).join("\n\n"))
    }

    pub fn into_warnings(self, sources: &[Source]) -> Vec<Warning> {
        let reports = render_all(&self.warnings, Level::WARNING, sources);
        reports.iter().map(|report| Warning(printable(report))).collect()
    }
}

/// Something doubtful in a spec that was accepted. It prints as an error does, with its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning(String);

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
