//! The lines of a trace, one at a time and each of bounded length.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Read};

use super::word::{ParseError, printable};
use crate::diagnostic::{self, Fault};
use crate::{Error, encoding, limits};

pub struct Lines<'a> {
    name: &'a str,
    input: BufReader<Box<dyn Read + 'a>>,
    buffer: Vec<u8>,
    /// The line's text, where that is not its bytes.
    text: String,
    number: usize,
    /// The last line ended in CR, so a LF right after it ends no other.
    after_return: bool,
    break_before: u8,
    is_ended: bool,
}

#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub name: &'a str,
    pub number: usize,
    pub text: &'a str,
    pub bytes: &'a [u8],
    /// The character that parts it from the line before. CR LF counts as LF.
    pub break_before: u8,
    /// Whether a line break follows.
    pub is_ended: bool,
}

/// A line that outlasts the reading of the next.
pub struct KeptLine {
    text: String,
    bytes: Vec<u8>,
    place: Line<'static>,
}

impl KeptLine {
    pub fn line<'a>(&'a self, name: &'a str) -> Line<'a> {
        Line { name, text: &self.text, bytes: &self.bytes, ..self.place }
    }
}

/// What is not UTF-8 has no meaning in any layout, so it reads as a space.
pub fn text_of(bytes: &[u8]) -> Cow<'_, str> {
    match String::from_utf8_lossy(bytes) {
        Cow::Owned(text) => text.replace(char::REPLACEMENT_CHARACTER, "\u{A0}").into(),
        text => text,
    }
}

impl<'a> Lines<'a> {
    pub fn new(name: &'a str, input: impl Read + 'a) -> Result<Self, Error> {
        let mut input = BufReader::new(input);
        let start = input.fill_buf().map_err(|cause| Error::io("read", name.as_ref(), &cause))?;
        // The test for a byte-order mark waits for three bytes. A client that has sent a shorter
        // line to the server would wait for its answer for ever.
        let input: Box<dyn Read> = match start.first().is_some_and(u8::is_ascii) {
            true => Box::new(input),
            false => Box::new(encoding::as_utf8(input)),
        };
        Ok(Self {
            name,
            input: BufReader::with_capacity(1 << 16, input),
            buffer: Vec::new(),
            text: String::new(),
            number: 0,
            after_return: false,
            break_before: b'\n',
            is_ended: true,
        })
    }

    pub fn name(&self) -> &'a str {
        self.name
    }

    pub fn number(&self) -> usize {
        self.number
    }

    /// Whether the next line may have to be waited for.
    pub fn is_drained(&self) -> bool {
        // The first byte may be the LF of a CR LF.
        let ahead = self.input.buffer().get(1..).unwrap_or_default();
        !ahead.contains(&b'\n') && !ahead.contains(&b'\r')
    }

    pub fn next(&mut self) -> Result<Option<Line<'_>>, Error> {
        // Markdown's fences come along with what is copied from a bug report.
        let is_fence =
            |line: &[u8]| line.starts_with(b"```") && !line.contains(&b' ') && line.len() < 20;
        while self.advance()? {
            if !is_fence(self.buffer.trim_ascii()) {
                let line = self.current();
                return line.check_length().map(|()| Some(line)).map_err(|it| line.error(it));
            }
        }
        Ok(None)
    }

    /// Gives a fence too, and the start of a line that is too long.
    pub fn next_of_any_kind(&mut self) -> Result<Option<Line<'_>>, Error> {
        Ok(self.advance()?.then(|| self.current()))
    }

    /// Skips what is left of a line that is too long.
    pub fn skip_rest(&mut self) -> Result<(), Error> {
        while !self.is_ended && self.buffer.len() > limits::TRACE_LINE_BYTES {
            self.fill().map_err(|cause| Error::io("read", self.name.as_ref(), &cause))?;
        }
        Ok(())
    }

    fn advance(&mut self) -> Result<bool, Error> {
        let has_line =
            self.fill().map_err(|cause| Error::io("read", self.name.as_ref(), &cause))?;
        self.number += usize::from(has_line);
        Ok(has_line)
    }

    fn current(&mut self) -> Line<'_> {
        let text = match text_of(&self.buffer) {
            Cow::Borrowed(text) => text,
            Cow::Owned(text) => {
                self.text = text;
                &self.text
            }
        };
        let Self { name, number, break_before, is_ended, .. } = *self;
        Line { name, number, text, bytes: &self.buffer, break_before, is_ended }
    }

    /// Reads up to the next line break. False at the end of the input.
    fn fill(&mut self) -> io::Result<bool> {
        self.buffer.clear();
        self.break_before = if self.after_return { b'\r' } else { b'\n' };
        self.is_ended = false;
        while self.buffer.len() <= limits::TRACE_LINE_BYTES {
            let available = self.input.fill_buf()?;
            if available.is_empty() {
                return Ok(!self.buffer.is_empty());
            }
            let skipped =
                usize::from(std::mem::take(&mut self.after_return) && available[0] == b'\n');
            if skipped > 0 {
                self.break_before = b'\n';
            }
            let rest = &available[skipped..];
            let end = rest.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            self.buffer.extend(&rest[..end.unwrap_or(rest.len())]);
            self.after_return = end.is_some_and(|end| rest[end] == b'\r');
            let used = skipped + end.map_or(rest.len(), |end| end + 1);
            self.input.consume(used);
            if end.is_some() {
                self.is_ended = true;
                break;
            }
        }
        Ok(true)
    }
}

impl<'a> Line<'a> {
    /// A line that was kept as its text alone.
    pub fn kept(name: &'a str, number: usize, text: &'a str) -> Self {
        Self { name, number, text, bytes: text.as_bytes(), break_before: b'\n', is_ended: true }
    }

    pub fn keep(&self) -> KeptLine {
        let place = Line { name: "", text: "", bytes: &[], ..*self };
        KeptLine { text: self.text.to_owned(), bytes: self.bytes.to_vec(), place }
    }

    pub fn check_length(&self) -> Result<(), ParseError<'a>> {
        if self.bytes.len() <= limits::TRACE_LINE_BYTES {
            return Ok(());
        }
        let help = format!("keep each line to {} MiB", limits::TRACE_LINE_BYTES >> 20);
        Err((&self.text[..0], Fault::new("this line is too long", help)))
    }

    /// Refuses what is not plain UTF-8 text, unless it is in a comment.
    pub fn check_encoding(&self) -> Result<(), ParseError<'a>> {
        encoding::first_fault(self.bytes.split(|&byte| byte == b'#').next().unwrap_or_default())
            .map_or(Ok(()), |(at, fault)| Err((&self.text[at..at], fault)))
    }

    /// The word is a part of this line's text, or else a copy of one.
    pub fn error(&self, (word, fault): ParseError) -> Error {
        let offset = word.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        let is_part = self.text.get(offset..).is_some_and(|rest| rest.starts_with(word));
        let (start, length) = match Some(offset).filter(|_| is_part).or(self.text.rfind(word)) {
            Some(start) => (printable(&self.text[..start]).len(), printable(word).len()),
            None => (0, 0),
        };
        let fault = Fault::new(printable(&fault.message), printable(&fault.help));
        let (name, text) = (printable(self.name), printable(self.text));
        diagnostic::in_line(&name, self.number, &text, start..start + length, &fault)
    }
}
