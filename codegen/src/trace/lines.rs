//! The lines of a trace, one at a time and each of bounded length.

use std::io::{self, BufRead, BufReader, Read};

use crate::diagnostic::{self, Fault};
use crate::{Error, encoding, limits};

pub struct Lines<'a> {
    name: &'a str,
    input: Box<dyn BufRead + 'a>,
    buffer: Vec<u8>,
    number: usize,
    /// The last line ended in CR, so a LF right after it ends no other.
    after_return: bool,
}

pub struct Line<'a> {
    name: &'a str,
    pub number: usize,
    pub text: &'a str,
}

impl<'a> Lines<'a> {
    pub fn new(name: &'a str, input: impl Read + 'a) -> Self {
        let input = Box::new(BufReader::with_capacity(1 << 16, encoding::as_utf8(input)));
        Self { name, input, buffer: Vec::new(), number: 0, after_return: false }
    }

    pub fn next(&mut self) -> Result<Option<Line<'_>>, Error> {
        if !self.fill().map_err(|cause| Error::io("read", self.name.as_ref(), &cause))? {
            return Ok(None);
        }
        self.number += 1;
        let text = self.buffer.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let line = Line { name: self.name, number: self.number, text };
        if self.buffer.len() > limits::TRACE_LINE_BYTES {
            let help = format!("keep each line to {} MiB", limits::TRACE_LINE_BYTES >> 20);
            return Err(line.error(&text[..0], &Fault::new("this line is too long", help)));
        }
        match encoding::first_fault(&self.buffer) {
            Some((at, fault)) => Err(line.error(&text[at..at], &fault)),
            None => Ok(Some(line)),
        }
    }

    /// Reads up to the next line break. False at the end of the input.
    fn fill(&mut self) -> io::Result<bool> {
        self.buffer.clear();
        while self.buffer.len() <= limits::TRACE_LINE_BYTES {
            let available = self.input.fill_buf()?;
            if available.is_empty() {
                return Ok(!self.buffer.is_empty());
            }
            let skipped =
                usize::from(std::mem::take(&mut self.after_return) && available[0] == b'\n');
            let rest = &available[skipped..];
            let end = rest.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            self.buffer.extend(&rest[..end.unwrap_or(rest.len())]);
            self.after_return = end.is_some_and(|end| rest[end] == b'\r');
            let used = skipped + end.map_or(rest.len(), |end| end + 1);
            self.input.consume(used);
            if end.is_some() {
                break;
            }
        }
        Ok(true)
    }
}

impl Line<'_> {
    /// `word` is a part of this line's text.
    pub fn error(&self, word: &str, fault: &Fault) -> Error {
        let start = word.as_ptr().addr() - self.text.as_ptr().addr();
        diagnostic::in_line(self.name, self.number, self.text, start..start + word.len(), fault)
    }
}
