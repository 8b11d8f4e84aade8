//! The layouts that traces come in, and how each is recognised from its content.

mod annotation;
mod csv;
mod ftrace;
mod log;
mod messages;
pub mod native;
mod pins;
mod plain;
mod pulseview;
mod reader;
mod sigrok;
mod sigrok_spi;
mod undecoded;

use self::log::Log;
use self::plain::Plain;
pub use self::plain::uncommented;
use self::pulseview::PulseView;
use self::reader::Reader;
use super::capture::Capture;
use super::lines::{KeptLine, Line, Lines};
use crate::{Error, limits};

/// The lines that may stand before an export, as a title or as what a command printed.
const MOST_TITLE_LINES: usize = 20;
/// The text that may stand before a log's first line of traffic.
const MOST_BYTES_BEFORE_LOG: usize = 16 << 20;

/// A reader, and those of the lines so far that it has still to be fed.
type Recognised = (Box<dyn Reader>, Vec<KeptLine>);

/// Reads until the layout is known. `None` if the file has only comments.
///
/// An export's title may quote a command or a log, so a log counts only if no export follows soon.
pub fn recognise(lines: &mut Lines, capture: &mut Capture) -> Result<Option<Recognised>, Error> {
    let (name, mut kind, mut is_sure) = (lines.name(), None::<log::Kind>, false);
    let (mut titles, mut held) = (Vec::<KeptLine>::new(), Vec::new());
    let (mut first_error, mut title_lines, mut bytes) = (None, 0, 0);
    loop {
        let line = match lines.next() {
            Ok(Some(line)) => line,
            Ok(None) => break,
            Err(error) => return Err(first_error.filter(|_| kind.is_none()).unwrap_or(error)),
        };
        let is_early = title_lines <= MOST_TITLE_LINES;
        let text = log::cleaned(line.text);
        let is_event = ftrace::recognises(&text);
        if is_early && !is_event {
            let as_plain =
                Plain::default().feed(line, &mut Capture::new(capture.options, capture.chip));
            let only = |reader| Ok(Some((reader, vec![line.keep()])));
            match (csv::recognise(line), plain::recognises(line.text), as_plain) {
                (Some(table), ..) => return only(table),
                (_, true, Ok(())) => {
                    return first_error.map_or_else(|| only(Box::<Plain>::default()), Err);
                }
                (_, false, _) if pulseview::recognises(line.text) => {
                    return only(Box::<PulseView>::default());
                }
                // What is left is a comment, or a title if an export follows it.
                (.., Ok(())) => {}
                (.., Err(error)) => {
                    first_error.get_or_insert(error);
                    title_lines += 1;
                }
            }
        }
        if is_event {
            let head: Vec<_> = titles.iter().map(|title| title.line(name)).collect();
            let reader = Log::of(ftrace::Ftrace::after(&head, capture));
            return Ok(Some((Box::new(reader), vec![line.keep()])));
        } else if titles.len() < 2 * MOST_TITLE_LINES {
            titles.push(line.keep());
        }
        if !is_sure {
            let found = log::recognise(&text);
            (is_sure, kind) = (found.is_some(), found.or(kind).or_else(|| log::suspect(&text)));
            bytes = if kind.is_some() && held.is_empty() { 0 } else { bytes };
        }
        bytes += line.bytes.len() + 1;
        if let Some(kind) = kind {
            held.push(line.keep());
            if (held.len() >= kind.sample && !is_early) || bytes > limits::TRACE_LINE_BYTES {
                break;
            }
        } else if is_early {
            undecoded::refuse_any(line).map_err(|error| line.error(error))?;
        } else if bytes > MOST_BYTES_BEFORE_LOG {
            break;
        }
    }
    let Some(kind) = kind else { return first_error.map_or(Ok(None), Err) };
    let sample: Vec<Line> = held.iter().map(|line| line.line(name)).collect();
    Ok(Some((Box::new(Log::open(kind, &sample, capture)), held)))
}
