//! What `i2cset`, `i2cget` and `i2ctransfer` put on the bus.

use super::words::{Words, address, byte, number};
use crate::model::Checksum;
use crate::trace::layout::messages::{Failure, Message, check_size};
use crate::trace::transfer::Byte;
use crate::trace::word::{ParseError, counted, damaged, refuse};

/// SMBus's packet error code, which a `p` after the mode adds to each transfer.
const PEC: Checksum = Checksum { polynomial: 0x07, start: 0, every: None, only: None };
const LONGEST_BLOCK: u16 = 32;
const CORRECT: &str = "correct the command, or remove it";

#[derive(Clone, Default)]
pub struct Command {
    pub bus: String,
    pub messages: Vec<Message>,
    pub failure: Option<Failure>,
    /// The places of the reads that it will print, in reverse order.
    pub unanswered: Vec<usize>,
    /// The place of the write that `i2cset` is about.
    pub write: Option<usize>,
    /// What follows it is not its own output.
    pub is_redirected: bool,
    mode: u8,
    has_pec: bool,
}

impl Command {
    pub fn parse<'a>(line: usize, words: &Words<'a>) -> Result<Self, ParseError<'a>> {
        let is_redirected = words.is_redirected || words.options.contains('b');
        let mut command = Self { bus: words.bus(), is_redirected, ..Self::default() };
        match (words.tool, &words.arguments[1..]) {
            ("i2ctransfer", list @ [_, ..]) => command.transfer(line, list)?,
            ("i2cget", [to, rest @ ..]) if rest.len() < 4 => {
                command.get(line, address(to)?, rest)?
            }
            ("i2cset", [to, register, rest @ ..]) => {
                command.set(
                    Message::write(line, address(to)?, vec![Some(byte(register)?)]),
                    rest,
                    words,
                )?;
            }
            (tool, _) => {
                return refuse(
                    tool,
                    format!("`{tool}` does not take this many arguments"),
                    CORRECT,
                );
            }
        }
        let all = command.messages.iter().enumerate().skip(command.write.unwrap_or(0));
        let reads = all.filter(|(_, message)| message.is_read && !message.bytes.is_empty());
        command.unanswered = reads.map(|(at, _)| at).rev().collect();
        Ok(command)
    }

    fn set_mode<'a>(&mut self, word: &'a str) -> Result<(), ParseError<'a>> {
        match word.as_bytes() {
            [mode @ (b'b' | b'w' | b'c' | b's' | b'i'), pec @ ..] if matches!(pec, [] | [b'p']) => {
                (self.mode, self.has_pec) = (*mode, !pec.is_empty());
                Ok(())
            }
            _ => {
                refuse(word, format!("`{word}` is not one of the modes b, w, c, s and i"), CORRECT)
            }
        }
    }

    fn get<'a>(&mut self, line: usize, to: u8, rest: &[&'a str]) -> Result<(), ParseError<'a>> {
        self.set_mode(rest.get(1).unwrap_or(&"b"))?;
        if let Some(register) = rest.first() {
            let request = Message::write(line, to, vec![Some(byte(register)?)]);
            self.messages.push(Message { has_stop: self.mode == b'c', ..request });
        }
        let length = match self.mode {
            b'w' => 2,
            b'i' => {
                rest.get(2).map_or(Ok(LONGEST_BLOCK), |length| number(length, LONGEST_BLOCK))?
            }
            _ => 1,
        };
        self.messages.push(Message::read(line, to, vec![None; length.into()]));
        Ok(())
    }

    fn set<'a>(
        &mut self,
        request: Message,
        rest: &[&'a str],
        words: &Words<'a>,
    ) -> Result<(), ParseError<'a>> {
        let (values, mode, has_mask) = match rest {
            [] => (rest, "c", false),
            [mode @ ("c" | "cp")] => (&rest[..0], *mode, false),
            [_] => (rest, "b", false),
            // Up to version 3.0, a mask may follow the mode.
            [_, mode @ ("b" | "w" | "bp" | "wp"), _] => (&rest[..1], *mode, true),
            [values @ .., mode] => (values, *mode, false),
        };
        self.set_mode(mode)?;
        let mut data = match (self.mode, values) {
            (b'w', [value]) => number(value, u16::MAX)?.to_le_bytes().to_vec(),
            (b'b', [_]) | (b'c', []) | (b's' | b'i', _) if values.len() <= LONGEST_BLOCK.into() => {
                values.iter().map(|value| byte(value)).collect::<Result<_, _>>()?
            }
            _ => return refuse(mode, "this mode does not take this many values", CORRECT),
        };
        data.splice(..0, (self.mode == b's').then_some(data.len() as u8));
        let reply = vec![None; if self.mode == b'w' { 2 } else { 1 }];
        let reply =
            Message { has_stop: true, ..Message::read(request.line, request.address, reply) };
        let mut read = vec![request.clone(), reply];
        read.drain(..usize::from(self.mode == b'c'));
        let mut write = Message { has_stop: true, ..request };
        write.bytes.extend(data.into_iter().map(Some));
        // With a mask, it reads the register first and keeps the other bits.
        if has_mask || words.value.is_some() {
            self.messages.extend(read.clone());
            write.bytes[usize::from(self.mode != b'c')..].fill(None);
        }
        self.write = Some(self.messages.len());
        self.messages.push(write);
        self.messages.extend(read.into_iter().filter(|_| words.options.contains('r')));
        Ok(())
    }

    /// Messages such as `w2@0x50 0x00 0x10 r8`.
    fn transfer<'a>(&mut self, line: usize, list: &[&'a str]) -> Result<(), ParseError<'a>> {
        let mut words = list.iter().copied();
        while let Some(word) = words.next() {
            let (kind, to) =
                word.split_once('@').map_or((word, None), |(kind, to)| (kind, Some(to)));
            let to = to.map(address).transpose()?.or(self.messages.last().map(|last| last.address));
            let flagless = kind.trim_start_matches(['i', 'n', 'p', 's']);
            let (Some(to), Some((direction @ ("r" | "w"), length))) =
                (to, flagless.split_at_checked(1))
            else {
                return refuse(
                    word,
                    format!("`{word}` is not a message such as `w2@0x68`"),
                    CORRECT,
                );
            };
            // With `r?`, the first byte tells the length.
            self.mode = if length == "?" { b'?' } else { self.mode };
            let length = if flagless == "r?" { 1 } else { number(length, u16::MAX)?.into() };
            check_size(&self.messages, length, word)?;
            let mut bytes = vec![None; if direction == "r" { length } else { 0 }];
            while bytes.len() < length {
                let Some(value) = words.next() else {
                    return refuse(
                        word,
                        format!("this message has {} of its {length} bytes", bytes.len()),
                        CORRECT,
                    );
                };
                let digits = value.strip_suffix(['=', '+', '-', 'p']).unwrap_or(value);
                let next = |&last: &u8| match &value[digits.len()..] {
                    "=" => Some(last),
                    "+" => Some(last.wrapping_add(1)),
                    "-" => Some(last.wrapping_sub(1)),
                    "p" => Some((last ^ 27).wrapping_add(13).rotate_left(1)),
                    _ => None,
                };
                bytes.extend(
                    std::iter::successors(Some(byte(digits)?), next)
                        .take(length - bytes.len())
                        .map(Some),
                );
            }
            let (is_read, has_stop) = (direction == "r", kind.contains('p'));
            let has_start = !kind.contains('s') || self.messages.is_empty();
            self.messages.push(Message { line, address: to, is_read, bytes, has_start, has_stop });
        }
        Ok(())
    }

    /// The bytes of printed values, as they came on the bus.
    fn bytes_of<'a>(&self, values: &'a str) -> Result<Vec<Byte>, ParseError<'a>> {
        let mut bytes = Vec::new();
        let size = if self.mode == b'w' { 2 } else { 1 };
        for value in values.split_whitespace() {
            if value.len() != 2 + 2 * size {
                return damaged(value, format!("the command prints {} hex digits", 2 * size));
            }
            bytes.extend(number(value, u16::MAX)?.to_le_bytes().into_iter().take(size).map(Some));
        }
        Ok(bytes)
    }

    pub fn take_written<'a>(&mut self, value: &'a str) -> Result<(), ParseError<'a>> {
        let Some(write) = self.write else { return Ok(()) };
        let (value, bytes) = (self.bytes_of(value)?, &mut self.messages[write].bytes);
        if bytes.contains(&None) {
            bytes.splice(bytes.len().saturating_sub(value.len()).., value);
        }
        Ok(())
    }

    /// Takes what it printed for the read at this place.
    pub fn answer<'a>(&mut self, at: usize, values: &'a str) -> Result<(), ParseError<'a>> {
        let mut bytes = self.bytes_of(values)?;
        let length = self.messages[at].bytes.len();
        if self.mode == b's' && self.write.is_none() {
            bytes.insert(0, Some(bytes.len() as u8));
        } else if self.mode != b'?' && bytes.len() != length {
            let message = format!(
                "the command reads {}, not {}",
                counted(length as u64, "byte"),
                bytes.len()
            );
            return damaged(values, message);
        }
        check_size(&self.messages, bytes.len(), values)?;
        self.messages[at].bytes = bytes;
        Ok(())
    }

    /// The kernel computes these codes, and fails a read whose code is another.
    pub fn add_error_codes(&mut self) {
        let own = self.write.map_or(0..self.messages.len(), |write| write..write + 1);
        let own = if self.has_pec { &mut self.messages[own] } else { &mut [] };
        for transfer in own.split_inclusive_mut(|message| message.has_stop) {
            let covered =
                transfer.iter().flat_map(|Message { address, is_read, bytes, .. }| {
                    [Some(address << 1 | u8::from(*is_read))]
                        .into_iter()
                        .chain(bytes.iter().copied())
                });
            let code = covered.collect::<Option<Vec<_>>>().map(|bytes| PEC.of(bytes));
            transfer.last_mut().into_iter().for_each(|last| last.bytes.push(code));
        }
    }
}
