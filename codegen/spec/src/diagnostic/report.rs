//! Lays out faults with an excerpt of their source.

use std::{collections::BTreeSet, ops::Range};

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Fault, MOST_SHOWN, Source, Span, Substring};
use crate::{Error, limits};

pub fn render_all(
    faults: &BTreeSet<(Span, Fault)>,
    level: Level,
    sources: &[Source],
) -> Vec<String> {
    if faults.is_empty() {
        return Vec::new();
    }
    let lines: Vec<_> = sources.iter().map(Lines::new).collect();
    // An excerpt costs as much as its line is long, and a whole spec can stand in one line.
    let mut columns = 0;
    let shown = faults.iter().take(MOST_SHOWN).take_while(|(span, _)| {
        let has_room = columns < limits::SPEC_BYTES / 8;
        columns += span.start as usize - lines[span.file as usize].around(*span).1.start;
        has_room
    });
    let mut reports: Vec<_> =
        shown.map(|(span, fault)| render(&lines, level.clone(), *span, fault)).collect();
    if faults.len() > reports.len() {
        let title = level.primary_title("more faults follow");
        reports.push(Renderer::plain().render(&[Group::with_title(title)]));
    }
    reports
}

fn render(lines: &[Lines], level: Level, span: Span, fault: &Fault) -> String {
    let text = &lines[span.file as usize].source.text;
    let span = fault.part.as_ref().and_then(|part| find(part, text, span)).unwrap_or(span);
    let excerpt = |span: Span, kind, label| lines[span.file as usize].excerpt(span, kind, label);
    let other = fault.other.filter(|(other, _)| *other != span);
    let other = other.map(|(other, label)| excerpt(other, AnnotationKind::Context, Some(label)));
    lay_out(level, fault, [excerpt(span, AnnotationKind::Primary, None)].into_iter().chain(other))
}

/// The place of a part of the value at `span`. A value of several lines has the span of its key.
fn find(part: &Substring, text: &str, span: Span) -> Option<Span> {
    /// Room for the key, and for a comment after it.
    const MOST_SKIPPED: usize = 200;
    let rest = text.get(span.start as usize..)?.char_indices().filter(|(_, c)| !c.is_whitespace());
    let rest: Vec<_> = rest.take(MOST_SKIPPED + part.characters.len()).collect();
    let is_value = |run: &&[(usize, char)]| run.iter().map(|(_, c)| c).eq(&part.characters);
    let is_key = text.get(span.end as usize..)?.trim_start().starts_with(':');
    let skipped = rest.iter().position(|&(_, c)| is_key && c == ':').unwrap_or(0);
    let run = rest[skipped..].windows(part.characters.len().max(1)).find(is_value)?;
    let (&(first, _), &(last, c)) = (run.get(part.start)?, run.last()?);
    Some(Span::new(span.file, span.start as usize + first, last + c.len_utf8() - first))
}

fn lay_out<'a>(
    level: Level<'a>,
    fault: &'a Fault,
    excerpts: impl IntoIterator<Item = Snippet<'a, Annotation<'a>>>,
) -> String {
    let group = level.primary_title(fault.message.as_str()).elements(excerpts);
    Renderer::plain().render(&[group.element(Level::HELP.message(fault.help.as_str()))])
}

/// Finds a span's line without reading the whole file for each fault.
struct Lines<'a> {
    source: &'a Source,
    starts: Vec<u32>,
}

impl<'a> Lines<'a> {
    fn new(source: &'a Source) -> Self {
        Self { source, starts: source.line_starts() }
    }

    /// The number and the bytes of the line in which a span starts.
    fn around(&self, span: Span) -> (usize, Range<usize>) {
        let number = self.starts.partition_point(|&start| start <= span.start);
        let end = self.starts.get(number).map_or(self.source.text.len(), |&next| next as usize - 1);
        (number, self.starts[number - 1] as usize..end)
    }

    fn excerpt(
        &self,
        span: Span,
        kind: AnnotationKind,
        label: Option<&'a str>,
    ) -> Snippet<'a, Annotation<'a>> {
        let (number, bytes) = self.around(span);
        let (line_start, line) = (bytes.start, &self.source.text[bytes]);
        let within = span.start as usize - line_start..span.end as usize - line_start;
        excerpt(number, line, within, kind, label).path(self.source.path.to_string_lossy())
    }
}

/// A fault in one line of a file that is not kept whole.
pub fn in_line(
    file: &str,
    number: usize,
    line: &str,
    within: Range<usize>,
    fault: &Fault,
) -> Error {
    let excerpt = excerpt(number, line, within, AnnotationKind::Primary, None).path(file);
    Error::from_report(lay_out(Level::ERROR, fault, [excerpt]))
}

fn excerpt<'a>(
    number: usize,
    line: &'a str,
    within: Range<usize>,
    kind: AnnotationKind,
    label: Option<&'a str>,
) -> Snippet<'a, Annotation<'a>> {
    /// Enough to fill a terminal, while a line of megabytes stays cheap.
    const SHOWN_AFTER: usize = 400;
    let boundary = |at: usize| {
        (0..=at.min(line.len())).rev().find(|&at| line.is_char_boundary(at)).unwrap_or(0)
    };
    let start = boundary(within.start);
    let cut = boundary(start + SHOWN_AFTER);
    Snippet::source(if line.is_empty() { " " } else { &line[..cut] })
        .line_start(number)
        .annotation(kind.span(start..boundary(within.end).min(cut)).label(label))
}
