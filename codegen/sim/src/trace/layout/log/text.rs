//! A line of a log, as it is after a terminal and a web page.

use std::borrow::Cow;

use crate::encoding::NO_BREAK_SPACE;
use crate::trace::transfer::Byte;
use crate::trace::word::{ParseError, byte, damaged};

/// The escape character, and what is left of it after a copy.
const ESCAPES: [&str; 6] = ["\x1B", "␛", "\\033", "\\x1b", "\\e", "^["];

/// Without colour codes, no-break spaces and Markdown's marks for quotes and code.
pub fn cleaned(text: &str) -> Cow<'_, str> {
    let (mut kept, mut start) = (String::new(), 0);
    for (at, _) in text.match_indices('[') {
        let code = &text.as_bytes()[at + 1..];
        let length = code.iter().take_while(|c| c.is_ascii_digit() || b";?".contains(c)).count();
        let Some(last) = code.get(length).filter(|last| last.is_ascii_alphabetic()) else {
            continue;
        };
        let before = ESCAPES.iter().find_map(|escape| text[start..at].strip_suffix(escape));
        if before.is_some() || (*last == b'm' && length > 0) {
            kept.push_str(before.unwrap_or(&text[start..at]));
            start = at + length + 2;
        }
    }
    match start == 0 && !text.contains(NO_BREAK_SPACE) {
        true => unquoted(text).into(),
        false => unquoted(&(kept + &text[start..]).replace(NO_BREAK_SPACE, " ")).to_owned().into(),
    }
}

fn unquoted(text: &str) -> &str {
    let text = text.trim_start_matches([' ', '\t', '>', '`']).trim_end();
    // After a colon it is a byte in ASCII.
    if text.ends_with(": `") { text } else { text.trim_end_matches('`').trim_end() }
}

/// Without what a terminal puts before each line: `[ 12.345]`, `12:00:01.250 ->` or `00>`.
pub fn untimed(mut text: &str) -> &str {
    while text.starts_with(|c: char| c.is_ascii_digit() || c == '[' || c == '-') {
        let end = match text.strip_prefix('[') {
            Some(rest) => rest.find(']').map_or(0, |at| at + 2),
            None => text.find(char::is_whitespace).unwrap_or(text.len()),
        };
        let (word, rest) = text.split_at(end);
        let is_numeric = word.chars().all(|c| c.is_ascii_digit() || ":.,-+/>TZ".contains(c));
        let is_time =
            is_numeric && (word.matches([':', '-', '/']).count() > 1 || word.ends_with('>'));
        if !(is_time || (word.starts_with('[') && word.contains(|c: char| c.is_ascii_digit()))) {
            break;
        }
        text = rest.trim_start_matches([' ', '\t', ':']);
    }
    text
}

/// If `text` starts with the words of `pattern`, what it has in place of each `{}`. A last `..`
/// stands for the rest of the text. The width of a space does not count.
pub fn scan<'a, const N: usize>(mut text: &'a str, pattern: &str) -> Option<[&'a str; N]> {
    let mut found = [&text[..0]; N];
    let mut places = found.iter_mut();
    for wanted in pattern.split(' ') {
        text = text.trim_start();
        let (word, rest) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
        match wanted.find('{') {
            Some(at) => {
                *places.next()? =
                    word.strip_prefix(&wanted[..at])?.strip_suffix(&wanted[at + 2..])?;
            }
            None if wanted == ".." => *places.next()? = text,
            None if wanted == word => {}
            None => return None,
        }
        text = rest;
    }
    Some(found)
}

pub fn number(word: &str, base: u32) -> Result<usize, ParseError<'_>> {
    usize::from_str_radix(word, base)
        .or_else(|_| damaged(word, format!("`{word}` is not a number")))
}

/// Pairs of hex digits, with nothing or one of `separators` between them.
pub fn hex<'a>(text: &'a str, separators: &[char]) -> Result<Vec<Byte>, ParseError<'a>> {
    let mut bytes = Vec::new();
    for word in text.split(separators) {
        if word.len() % 2 == 1 || !word.bytes().all(|digit| digit.is_ascii_hexdigit()) {
            return damaged(word, format!("`{word}` is not made of whole bytes"));
        }
        bytes.extend((0..word.len()).step_by(2).flat_map(|at| byte(&word[at..at + 2])));
    }
    Ok(bytes)
}
