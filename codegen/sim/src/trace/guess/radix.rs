//! Bytes in the radix that an analyser had on its screen.

use crate::encoding::NO_BREAK_SPACE;
use crate::trace::capture::Capture;
use crate::trace::options::Radix;
use crate::trace::transfer::Byte;
use crate::trace::word::{ParseError, damaged, refuse};

#[derive(Clone, Copy)]
pub struct Notation {
    /// `None` where each value shows its own, as `0x7E` does.
    radix: Option<Radix>,
    /// In ASCII, a full stop also stands for bytes that cannot be printed.
    pub has_lossy_stops: bool,
}

impl Notation {
    pub const HEX: Self = Self { radix: Some(Radix::Hex), has_lossy_stops: false };

    pub fn is_ascii(self) -> bool {
        self.radix == Some(Radix::Ascii)
    }

    /// `has_bare_hex` tells whether the tool writes hex without `0x`.
    pub fn guess<'a>(
        values: impl Iterator<Item = &'a str>,
        has_bare_hex: bool,
        line: usize,
        capture: &mut Capture,
    ) -> Self {
        let values: Vec<_> = values.map(str::trim).filter(|value| !value.is_empty()).collect();
        if capture.options.radix.is_some() || values.iter().any(|value| marked(value).is_some()) {
            return Self { radix: capture.options.radix, has_lossy_stops: false };
        }
        let all = |base: u32, fits: &dyn Fn(usize) -> bool| {
            values.iter().all(|value| fits(value.len()) && value.chars().all(|c| c.is_digit(base)))
        };
        let has_pair_with_letter =
            values.iter().any(|value| value.len() > 1 && value.contains(char::is_alphabetic));
        let (radix, name) = match () {
            _ if all(2, &|digits| digits % 8 == 0) => (Radix::Binary, None),
            _ if all(16, &|_| true) && has_pair_with_letter => (Radix::Hex, None),
            _ if has_bare_hex && all(16, &|digits| digits == 2) => (Radix::Hex, Some("hex")),
            _ if has_bare_hex && all(8, &|digits| digits == 3) => (Radix::Octal, Some("octal")),
            _ if all(10, &|_| true) => (Radix::Decimal, Some("decimal")),
            // One damaged value among numbers does not make a file ASCII.
            _ if 2 * values.iter().filter(|value| ascii(value).is_some()).count()
                > values.len() =>
            {
                (Radix::Ascii, Some("ASCII"))
            }
            _ if has_bare_hex => (Radix::Hex, Some("hex")),
            _ => (Radix::Decimal, Some("decimal")),
        };
        if let Some(name) = name {
            capture.note(
                line,
                &None,
                format!("values are taken to be {name}. --radix says otherwise"),
            );
        }
        Self { radix: Some(radix).filter(|_| !values.is_empty()), has_lossy_stops: false }
    }

    /// A word of any number of whole bytes, the highest first. An empty cell has none.
    pub fn word(self, cell: &str) -> Result<Vec<Byte>, ParseError<'_>> {
        let text = cell.trim();
        let number = match (marked(text), self.radix) {
            (Some((digits, base)), _) if base == 16 && digits.len() % 2 == 1 => None,
            (Some((digits, base)), _) => bytes_of(&digits, base),
            (None, Some(Radix::Ascii)) if text == "." && self.has_lossy_stops => {
                return Ok(vec![None]);
            }
            (None, Some(Radix::Ascii)) if !cell.is_empty() => {
                ascii(cell).or(ascii(text)).map(|byte| vec![byte])
            }
            _ if text.is_empty() => Some(Vec::new()),
            (None, Some(Radix::Hex)) => bytes_of(text, 16),
            (None, Some(Radix::Decimal)) => bytes_of(text, 10),
            (None, Some(Radix::Octal)) => bytes_of(text, 8),
            (None, Some(Radix::Binary)) => bytes_of(text, 2),
            (None, _) => None,
        };
        match number {
            Some(bytes) => Ok(bytes.into_iter().map(Some).collect()),
            None => refuse(
                text,
                format!("`{text}` is not a byte"),
                "export it whole, in hex and with 8 bits to a word, or name its radix with --radix",
            ),
        }
    }

    /// Whether a file that ends in `text` has lost a digit, as far as the radix can show that.
    pub fn is_cut(self, text: &str) -> bool {
        let last = text.rsplit([' ', ',', ';', '\t']).next().unwrap_or(text);
        self.radix == Some(Radix::Hex) && last.len() == 1
    }

    pub fn byte(self, cell: &str) -> Result<Byte, ParseError<'_>> {
        match self.word(cell)?[..] {
            [byte] => Ok(byte),
            [] => damaged(cell, "a byte is missing"),
            _ => damaged(cell, format!("`{cell}` is longer than a byte")),
        }
    }

    /// Words with a space between them.
    pub fn words(self, cell: &str) -> Result<Vec<Byte>, ParseError<'_>> {
        let mut bytes = Vec::new();
        let mut words = cell.split([' ', NO_BREAK_SPACE]).peekable();
        while let Some(word) = words.next() {
            // In ASCII a space is a byte too.
            let is_space = self.is_ascii() && word.is_empty() && words.next_if_eq(&"").is_some();
            bytes.extend(self.word(if is_space { " " } else { word })?);
        }
        Ok(bytes)
    }
}

/// The digits and the base of `0x70`, `p (0x70)` or `0b 0111 0000`.
fn marked(text: &str) -> Option<(String, u32)> {
    let in_brackets = || Some(text.strip_suffix(')')?.rsplit_once("(0x")?.1);
    let hex = text.strip_prefix("0x").or(text.strip_prefix("0X")).or_else(in_brackets);
    let binary = || text.strip_prefix("0b").filter(|digits| digits.len() >= 7);
    hex.map(|digits| (digits.to_owned(), 16)).or_else(|| Some((binary()?.replace(' ', ""), 2)))
}

/// Only hex and binary show a word's width. In other bases it must be one byte.
fn bytes_of(digits: &str, base: u32) -> Option<Vec<u8>> {
    let per_byte = match base {
        16 => 2,
        2 => 8,
        _ => digits.len(),
    };
    let is_whole = digits.len() <= per_byte || digits.len().is_multiple_of(per_byte);
    if digits.is_empty() || !is_whole || !digits.chars().all(|c| c.is_digit(base)) {
        return None;
    }
    let byte = |chunk| u8::from_str_radix(str::from_utf8(chunk).ok()?, base).ok();
    digits.as_bytes().chunks(per_byte).map(byte).collect()
}

/// A character, or one of the ways in which tools spell those that they cannot print.
fn ascii(text: &str) -> Option<u8> {
    let between = |start, end| text.strip_prefix(start)?.strip_suffix(end);
    match text {
        "COMMA" => Some(b','),
        "' '" => Some(b' '),
        "\\0" => Some(0),
        "\\t" => Some(b'\t'),
        "\\n" => Some(b'\n'),
        "\\r" => Some(b'\r'),
        _ => match text.parse::<char>() {
            Ok(character) => character.try_into().ok(),
            Err(_) => match between("[", "]").or(between("\\x", "")) {
                Some(hex) => u8::from_str_radix(hex, 16).ok(),
                None => between("'", "'")?.parse().ok(),
            },
        },
    }
}
