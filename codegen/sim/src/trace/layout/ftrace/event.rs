//! One line of ftrace: `task-1432 [001] ..... 812.304317: i2c_result: i2c-1 n=1 ret=1`.

use crate::limits;
use crate::trace::capture::{Bus, Capture};
use crate::trace::transfer::Byte;
use crate::trace::word::{ParseError, byte, damaged, refuse};

pub struct Event<'a> {
    pub line: usize,
    /// `None` under a trace clock that only counts, whose numbers have no point.
    pub seconds: Option<f64>,
    pub name: &'a str,
    pub details: &'a str,
}

/// The bytes of a transfer that the kernel prints.
pub const MOST_PRINTED: usize = 64;

impl<'a> Event<'a> {
    pub fn parse(line: usize, text: &'a str) -> Option<Self> {
        // A task's name can hold anything, so go by the time before the event's name.
        let (time, after_time) = text.match_indices(": ").find_map(|(at, _)| {
            let time = text[..at].rsplit(' ').next()?;
            let is_time = !time.is_empty() && time.bytes().all(|c| c.is_ascii_digit() || c == b'.');
            is_time.then(|| (time, &text[at + 2..]))
        })?;
        let (name, details) = after_time.trim_start().split_once(':')?;
        let is_name = name.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_');
        let seconds = time.parse().ok().filter(|_| time.contains('.'));
        is_name.then_some(Self { line, seconds, name, details: details.trim() })
    }

    pub fn bus(&self) -> &'a str {
        self.word(0)
    }

    pub fn word(&self, index: usize) -> &'a str {
        self.details.split_whitespace().nth(index).unwrap_or(&self.details[..0])
    }

    pub fn value(&self, key: &str) -> Result<&'a str, ParseError<'a>> {
        match self.details.split_whitespace().find_map(|word| word.strip_prefix(key)) {
            Some(value) => Ok(value),
            None => damaged(self.details, format!("this event has no `{key}`")),
        }
    }

    pub fn number(&self, key: &str, base: u32) -> Result<i32, ParseError<'a>> {
        let value = self.value(key)?;
        i32::from_str_radix(value, base)
            .or_else(|_| damaged(value, format!("`{value}` is not a number")))
    }

    pub fn length(&self, key: &str) -> Result<usize, ParseError<'a>> {
        match usize::try_from(self.number(key, 10)?) {
            Ok(length) if length <= limits::TRACE_LINE_BYTES => Ok(length),
            _ => refuse(
                self.value(key)?,
                "no transfer that can be read has this length",
                "remove the line",
            ),
        }
    }

    /// The bytes in `key[31-01]`, with as many unknown ones as make `length`. `key[]` has none.
    pub fn bytes(
        &self,
        (key, length): (&str, usize),
        bus: &Bus,
        capture: &mut Capture,
    ) -> Result<Vec<Byte>, ParseError<'a>> {
        let value = self.value(&format!("{key}["))?;
        let Some(list) = value.strip_suffix(']') else {
            return damaged(value, "these bytes have no end");
        };
        let mut bytes = list.split_terminator('-').map(byte).collect::<Result<Vec<_>, _>>()?;
        if (1..length).contains(&bytes.len()) {
            let text = format!(
                "ftrace prints only the first {MOST_PRINTED} bytes of a transfer, so the rest are not known"
            );
            capture.note(self.line, bus, text);
            bytes.resize(length, None);
        }
        Ok(bytes)
    }
}
