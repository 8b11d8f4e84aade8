//! What `i2cdump` prints: a table of registers, each of which it read.

use super::reader::Reader;
use crate::Error;
use crate::trace::capture::{Capture, Captured, Weight};
use crate::trace::lines::Line;
use crate::trace::transfer::{Byte, Transfer};
use crate::trace::word::{Misread, counted, refuse};

#[derive(Default)]
pub struct Dump {
    /// As the command or its prompt tells it.
    address: Option<u8>,
    has_words: bool,
    has_begun: bool,
    /// The line of the first register that the spec cannot read, and how many there are.
    unknown: Option<(usize, u64)>,
}

/// Whether the table has words, if this is its head.
fn head(text: &str) -> Option<bool> {
    let mut words = text.split_whitespace();
    match [words.next()?, words.next()?, words.next()?] {
        ["0", "1", "2"] => Some(false),
        ["0,8", "1,9", "2,a"] => Some(true),
        _ => None,
    }
}

pub fn recognises(text: &str) -> bool {
    head(text).is_some()
}

/// The address in `i2cdump -y -r 0x70-0x71 1 0x68 w`, or in the warning that it prints.
fn address_in(text: &str) -> Option<u8> {
    let word = match text.split_once("i2cdump ") {
        Some((_, arguments)) => {
            // The range after `-r` has a hyphen too.
            arguments
                .split_whitespace()
                .filter(|word| word.starts_with("i2c-") || !word.contains('-'))
                .nth(1)?
        }
        None => text.split_once(", address ")?.1.split(',').next()?,
    };
    let number = word.strip_prefix("0x").map_or(word.parse(), |hex| u8::from_str_radix(hex, 16));
    number.ok().filter(|&address| address <= 0x7F)
}

impl Dump {
    /// `before` are the lines before the table.
    pub fn after<'a>(before: impl Iterator<Item = Line<'a>>) -> Self {
        Self { address: before.filter_map(|line| address_in(line.text)).last(), ..Self::default() }
    }

    fn read<'a>(&mut self, line: Line<'a>, capture: &mut Capture) -> Result<(), Misread<'a>> {
        let row = line.text.trim_start().split_once(':').filter(|(first, _)| first.len() == 2);
        let Some((Ok(first), cells)) =
            row.map(|(first, cells)| (u8::from_str_radix(first, 16), cells))
        else {
            self.has_words = head(line.text).unwrap_or(self.has_words);
            self.address = address_in(line.text).or(self.address);
            return Ok(());
        };
        let address = self.address(line, capture)?;
        if !std::mem::replace(&mut self.has_begun, true) {
            let text = "a dump is of a running chip, so no setting is taken for granted";
            capture.lose(line.number, &None, Weight::Note, text);
        }
        // Registers outside the range are blank, so a cell's place tells which it is.
        let (count, width) = if self.has_words { (8, 5) } else { (16, 3) };
        for (register, start) in (first..=u8::MAX).zip((0..count).map(|cell| cell * width)) {
            let cell = cells.get(start..(start + width).min(cells.len())).unwrap_or_default();
            if cell.trim().is_empty() {
                continue;
            }
            let reply = reply_in(cell, width)?;
            if !capture.chip.is_request(&[Some(register)]) {
                self.unknown.get_or_insert((line.number, 0)).1 += 1;
                continue;
            }
            let failure =
                reply.contains(&None).then(|| "i2cdump could not read this register".to_owned());
            let (address, written, reply) = (Some(address), vec![Some(register)], Some(reply));
            let transfer = Transfer { address, written, reply, ..Transfer::default() };
            let warnings = failure.into_iter().collect();
            capture.add(Captured { warnings, ..Captured::new(line.number, &None, transfer) });
        }
        Ok(())
    }

    fn address<'a>(&self, line: Line<'a>, capture: &mut Capture) -> Result<u8, Misread<'a>> {
        if let Some(address) = self.address.or(capture.choices.address) {
            return Ok(address);
        }
        let Some(&address) = capture.chip.addresses().first() else {
            return refuse(
                &line.text[..0],
                "the dump does not tell its address",
                "give it with --address",
            );
        };
        let text = format!("the dump is taken to be of 0x{address:02X}. --address says otherwise");
        capture.note(line.number, &None, text);
        Ok(address)
    }
}

/// A cell's bytes as they came on the bus, which in a word is the low one first.
fn reply_in(cell: &str, width: usize) -> Result<Vec<Byte>, Misread<'_>> {
    let digits = cell.strip_prefix(' ').filter(|digits| digits.len() == width - 1);
    match digits.map(|digits| (digits, u16::from_str_radix(digits, 16))) {
        Some((_, Ok(number))) => {
            Ok(number.to_le_bytes().into_iter().take(width / 2).map(Some).collect())
        }
        Some(("XX" | "XXXX", _)) => Ok(vec![None; width / 2]),
        _ => refuse(
            cell,
            "this is not a cell of the table",
            "keep the lines whole, with their spaces",
        ),
    }
}

impl Reader for Dump {
    fn feed(&mut self, line: Line, capture: &mut Capture) -> Result<(), Error> {
        self.read(line, capture).map_err(|misread| line.error(misread))
    }

    fn finish(&mut self, _: Line, capture: &mut Capture) -> Result<(), Error> {
        if let Some((line, count)) = self.unknown {
            let text =
                format!("passed over {} that the spec cannot read", counted(count, "register"));
            capture.note(line, &None, text);
        }
        Ok(())
    }
}
