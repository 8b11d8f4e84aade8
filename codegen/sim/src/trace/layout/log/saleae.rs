//! The list of all results in Saleae's Logic 1, with rows such as `0.0001,I2C,0xF2 + ACK`. It quotes
//! nothing and is often pasted without its header, so it is read as a log and not as a table.

use std::collections::HashMap;

use super::Kind;
use super::text::untimed;
use crate::Error;
use crate::trace::capture::{Capture, PerBus, Severity};
use crate::trace::guess::{AddressWidth, Notation, TimedWord, Usually, seconds, spi_word};
use crate::trace::i2c::{I2cBus, MISSING_ACK};
use crate::trace::layout::reader::Reader;
use crate::trace::lines::Line;
use crate::trace::spi::{SpiBus, WRONG_POLARITY};
use crate::trace::word::{ParseError, damaged};

pub const KIND: Kind = Kind {
    program: "Saleae Logic",
    recognises: |text| {
        let is_row = || matches!(row_in(text), (time, _, Some(_)) if !time.is_empty());
        text.contains("Protocol Result")
            || (has_result(text) && (text.contains("Setup ") || is_row()))
    },
    sample: 2048,
    open,
};

const MOST_CELLS: usize = 16;

struct Results {
    notation: Notation,
    width: AddressWidth,
    /// The words of each SPI analyser in the sample.
    words: HashMap<String, Vec<TimedWord>>,
    i2c: PerBus<I2cBus>,
    spi: PerBus<SpiBus>,
}

enum Shown<'a> {
    /// A byte, whether it reads if it is an address, and `ACK`, `NAK` or `Missing ACK/NAK`.
    Byte(&'a str, Option<bool>, &'a str),
    /// Of MOSI and MISO.
    Words([&'a str; 2]),
}

fn has_result(text: &str) -> bool {
    [" + ACK", " + NAK", " + Missing", " to [0x", "MOSI: ", "MISO: "]
        .iter()
        .any(|mark| text.contains(mark))
}

/// The time, the analyser's name and the result. A spreadsheet may have changed the delimiter.
fn row_in(text: &str) -> (&str, &str, Option<Shown<'_>>) {
    let text = untimed(text);
    let is_time =
        |cell: &str| cell.starts_with(|c: char| !c.is_alphabetic()) && seconds(cell).is_ok();
    let mut splits = ['\t', ';', ',', ' ']
        .into_iter()
        .filter(|&each| text.contains(each))
        .map(|each| cells_of(text, each));
    let timed = splits.find(|cells| cells.iter().any(|cell| is_time(cell)));
    let cells =
        timed.unwrap_or_else(|| cells_of(text, if text.contains('\t') { '\t' } else { ',' }));
    // A column of row numbers has no fractions.
    let time =
        cells.iter().filter(|cell| is_time(cell)).min_by_key(|cell| !cell.contains(['.', ',']));
    let (before, after) =
        cells.split_at(cells.iter().position(|cell| has_result(cell)).unwrap_or(0));
    let name = before.iter().rev().chain(after).find(|cell| !is_time(cell) && !has_result(cell));
    let shown = cells.iter().find_map(|cell| shown_in(cell));
    (time.unwrap_or(&""), name.unwrap_or(&""), shown)
}

fn cells_of(mut rest: &str, delimiter: char) -> Vec<&str> {
    let mut cells = Vec::new();
    while !rest.is_empty() && cells.len() < MOST_CELLS {
        let quoted = rest.strip_prefix('"').and_then(|inner| inner.split_once('"'));
        let quoted = quoted.filter(|(_, after)| after.is_empty() || after.starts_with(delimiter));
        // A result has spaces in it, and that of SPI has a semicolon.
        let is_last = (delimiter == ' ' && cells.len() == 2)
            || (delimiter == ';' && rest.contains(" MISO: ") && rest.starts_with("MOSI: "));
        let end = rest.find(delimiter).filter(|_| !is_last).unwrap_or(rest.len());
        let (cell, after) = quoted.unwrap_or(rest.split_at(end));
        cells.push(cell.trim());
        rest = after.get(1..).unwrap_or_default().trim_start_matches(' ');
    }
    cells
}

fn shown_in(result: &str) -> Option<Shown<'_>> {
    if let Some((value, answer @ ("ACK" | "NAK" | "Missing ACK/NAK"))) = result.rsplit_once(" + ") {
        let address =
            value.strip_prefix("Setup ").and_then(|rest| rest.strip_suffix(']')?.split_once('['));
        let is_read = address.map(|(direction, _)| direction.contains("Read"));
        return Some(Shown::Byte(address.map_or(value, |(_, address)| address), is_read, answer));
    }
    let Some((mosi, miso)) = result.split_once("MISO: ") else {
        return Some(Shown::Words([result.strip_prefix("MOSI: ")?, ""]));
    };
    let before = || mosi.trim_end().strip_prefix("MOSI: ")?.strip_suffix(';');
    Some(Shown::Words([if mosi.is_empty() { mosi } else { before()? }, miso]))
}

fn open(sample: &[&str], line: usize, capture: &mut Capture) -> Box<dyn Reader> {
    let rows: Vec<_> = sample.iter().map(|text| row_in(text)).collect();
    let values = rows.iter().flat_map(|row| match row.2 {
        Some(Shown::Byte(value, ..)) => [value, ""],
        Some(Shown::Words(words)) => words,
        None => [""; 2],
    });
    let notation = Notation::guess(values, false, line, capture);
    let (mut addresses, mut words) = (Vec::new(), HashMap::<_, Vec<_>>::new());
    for (time, name, shown) in rows {
        if let Some(Shown::Byte(value, Some(is_read), _)) = shown {
            addresses.extend(notation.byte(value).ok().flatten().map(|shown| (shown, is_read)));
        } else if let Some(Shown::Words([mosi, _])) = shown {
            let word = spi_word(seconds(time), notation.word(mosi));
            words.entry(name.to_lowercase()).or_default().extend(word);
        }
    }
    let width = AddressWidth::guess(&addresses, Usually::Eight, (line, &None), capture);
    Box::new(Results { notation, width, words, i2c: PerBus::default(), spi: PerBus::default() })
}

impl Results {
    fn read<'a>(&mut self, line: Line<'a>, capture: &mut Capture) -> Result<(), ParseError<'a>> {
        let (time, name, shown) = row_in(line.text);
        if let Ok(time) = seconds(time) {
            capture.times.note(line.number, time);
        }
        match shown {
            Some(Shown::Byte(value, is_read, answer)) => {
                let (bus, byte) = (self.i2c.get(name, I2cBus::new)?, self.notation.byte(value)?);
                match is_read {
                    Some(is_read) => {
                        let address = self.width.read(value, byte.unwrap_or_default(), is_read)?;
                        bus.address_after_unseen_edge(line.number, address, is_read, capture);
                    }
                    None => bus.data(line.number, byte).map_err(|fault| (value, fault))?,
                }
                if answer == "NAK" {
                    bus.nack();
                } else if answer != "ACK" {
                    capture.note(line.number, &None, MISSING_ACK);
                }
            }
            Some(Shown::Words([mosi, miso])) => {
                let (mosi, miso) = (self.notation.word(mosi)?, self.notation.word(miso)?);
                let bus = self.spi.get(name, |bus| {
                    let sample = self.words.remove(&name.to_lowercase()).unwrap_or_default();
                    SpiBus::timed(bus, &sample, line.number, capture)
                })?;
                bus.word((line.number, line.text), seconds(time), (&mosi, &miso), capture)?;
            }
            None if line.text.contains("The initial (idle) state") => {
                self.spi.all().for_each(|bus| bus.close(capture));
                capture.report_loss(line.number, &None, Severity::Warning, WRONG_POLARITY);
            }
            None if (has_result(line.text)
                && (!time.is_empty() || line.text.contains("Setup ")))
                || !name.is_empty() && (self.i2c.has(name) || self.spi.has(name)) =>
            {
                return damaged(line.text, "this row of Saleae Logic cannot be read");
            }
            None => {}
        }
        Ok(())
    }
}

impl Reader for Results {
    fn feed(&mut self, line: Line, capture: &mut Capture) -> Result<(), Error> {
        self.read(line, capture).map_err(|error| line.error(error))
    }

    fn finish(&mut self, _: Line, capture: &mut Capture) -> Result<(), Error> {
        for bus in self.i2c.all() {
            bus.stop(capture);
            bus.finish(capture);
        }
        self.spi.all().for_each(|bus| bus.close(capture));
        Ok(())
    }
}
