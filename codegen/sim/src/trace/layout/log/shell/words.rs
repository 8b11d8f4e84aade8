//! Finds the commands of i2c-tools in a line of a shell, with their options and arguments.

use crate::trace::layout::log::text::untimed;
use crate::trace::word::{ParseError, refuse};

const TOOLS: [&str; 5] = ["i2cset", "i2cget", "i2ctransfer", "i2cdump", "i2cdetect"];

#[derive(Default)]
pub struct Words<'a> {
    pub tool: &'a str,
    /// The letters of its options, and the value of the one that takes any.
    pub options: String,
    pub value: Option<&'a str>,
    /// From the bus on.
    pub arguments: Vec<&'a str>,
    /// Its output goes to a pipe, a file or a variable.
    pub is_redirected: bool,
}

/// A `#` that starts a line is root's prompt in a session, and starts a comment in a script.
pub fn commands(text: &str, is_script: bool) -> impl Iterator<Item = Words<'_>> {
    let text = untimed(text);
    let is_prompt = |at: usize| match text[..at].split_whitespace().next_back() {
        None => !is_script || text.contains("i2cd"),
        Some(word) if word.ends_with('$') => false,
        Some(word) => !text[..at].ends_with(' ') || word.contains(['/', '~']),
    };
    let text = text.find('#').filter(|&at| is_prompt(at)).map_or(text, |at| &text[at + 1..]);
    let mut rest = text.split('#').next().unwrap_or(text);
    let parts = std::iter::from_fn(move || {
        let end = rest.find([';', '&', '|', ')', '`', '>', '<']).unwrap_or(rest.len());
        let (part, after) = rest.split_at(end);
        let is_of_errors = part.ends_with(" 2") && after.starts_with('>');
        let is_redirected =
            !is_of_errors && after.starts_with(['|', '>', ')']) && !after.starts_with("||");
        let is_end = rest.is_empty();
        rest = after.get(1..).unwrap_or_default();
        (!is_end).then_some((&part[..end - usize::from(is_of_errors)], is_redirected))
    });
    parts.filter_map(|(part, is_redirected)| Some(Words { is_redirected, ..Words::of(part)? }))
}

impl<'a> Words<'a> {
    /// `None` where a tool is only spoken of.
    fn of(part: &'a str) -> Option<Self> {
        let all: Vec<_> =
            part.split_whitespace().map(|word| word.trim_matches(['"', '\''])).collect();
        let name = |word: &'a str| word.rsplit(['/', '(', '$', '=']).next().unwrap_or(word);
        let at = all.iter().rposition(|word| TOOLS.contains(&name(word)))?;
        if all[..at].contains(&"echo") && !part.contains("$(") {
            return None;
        }
        let mut found = Self { tool: name(all[at]), ..Self::default() };
        let valued = if found.tool == "i2cdump" { 'r' } else { 'm' };
        let mut rest = all[at + 1..].iter().copied();
        while let Some(word) = rest.next() {
            // A web page may have made a dash of the hyphen.
            let Some(letters) = word.strip_prefix(['-', '–', '—']) else {
                found.arguments.push(word);
                continue;
            };
            let (letters, value) =
                letters.split_once(valued).map_or((letters, None), |(a, b)| (a, Some(b)));
            found.options.push_str(letters);
            found.value = if value == Some("") { rest.next() } else { value.or(found.value) };
        }
        let is_number = |at: usize| {
            found
                .arguments
                .get(at)
                .is_some_and(|word| word.starts_with(|c: char| c.is_ascii_digit() || c == '$'))
        };
        let is_sure = found.options.contains('y') || found.tool == "i2cdetect";
        let has_more =
            found.arguments.get(1).is_some_and(|word| word.contains('@')) || is_number(1);
        ((is_sure || has_more)
            && (is_number(0) || (is_sure || found.arguments[0].contains("i2c-")) && has_more))
            .then_some(found)
    }

    /// As the kernel names it.
    pub fn bus(&self) -> String {
        let bus = self.arguments.first().copied().unwrap_or_default();
        number(bus, u16::MAX).map_or_else(|_| bus.replace("/dev/", ""), |bus| format!("i2c-{bus}"))
    }
}

/// As C reads it, so a leading 0 makes it octal.
pub fn number(word: &str, most: u16) -> Result<u16, ParseError<'_>> {
    let (digits, base) = match word.strip_prefix("0x").or(word.strip_prefix("0X")) {
        Some(digits) => (digits, 16),
        None => (word, if word.starts_with('0') { 8 } else { 10 }),
    };
    match u16::from_str_radix(digits, base) {
        Ok(number) if number <= most => Ok(number),
        _ if word.contains('$') => refuse(
            word,
            format!("the value of `{word}` is not known"),
            "run the script with `sh -x`, which prints each command with its values",
        ),
        _ => refuse(
            word,
            format!("`{word}` is not a number up to 0x{most:X}"),
            "correct the command, or remove it",
        ),
    }
}

pub fn byte(word: &str) -> Result<u8, ParseError<'_>> {
    number(word, 0xFF).map(|byte| byte as u8)
}

pub fn address(word: &str) -> Result<u8, ParseError<'_>> {
    number(word, 0x7F).map(|address| address as u8)
}
