//! DSView's export of decoder results, with a column such as `1:SPI: MOSI transfer` for each row.

use super::row::{Column, Opener, Row, RowReader};
use crate::limits;
use crate::trace::capture::{Capture, bus_named};
use crate::trace::guess::{AddressWidth, Notation, Usually, spi_word};
use crate::trace::layout::annotation::{Annotated, Annotation};
use crate::trace::spi::SpiBus;
use crate::trace::transfer::Byte;
use crate::trace::word::{ParseError, damaged, refuse};

struct DsView {
    notation: Notation,
    i2c: Vec<(usize, Annotated)>,
    spi: Vec<SpiColumns>,
    /// The header's.
    column_count: usize,
}

struct SpiColumns {
    mosi: Column,
    miso: Column,
    bus: SpiBus,
}

pub fn recognise(header: &Row) -> Option<Opener> {
    let has_room = header.cells.len() <= limits::TRACE_BUSES;
    header.column("Id").and(header.column("Time[ns]")).filter(|_| has_room).map(|_| open as Opener)
}

/// The columns of rows with this name, each with its decoder's name.
fn columns<'a>(header: &'a Row, row: &'a str) -> impl Iterator<Item = (usize, &'a str)> {
    (0..header.cells.len()).filter_map(move |column| {
        let (decoder, name) = header.cell(Some(column)).rsplit_once(':')?;
        name.trim().to_lowercase().starts_with(row).then_some((column, decoder))
    })
}

/// Nothing is quoted, so in ASCII a comma ends the last cell early.
fn cell(row: &Row, column: usize, column_count: usize) -> &str {
    let text = row.raw(Some(column));
    let is_split = column + 1 == column_count && text.ends_with(": ") && row.text.ends_with(": ,");
    if is_split { row.text.splitn(column_count, ',').nth(column).unwrap_or(text) } else { text }
}

/// DSView leaves a transfer of this many bytes in hex, whatever the radix.
const LEAST_UNCONVERTED: usize = 86;

/// What a transfer without a byte is exported as. In ASCII it is a byte too.
const NO_BYTES: &str = "@";

fn is_unconverted(cell: &str) -> bool {
    cell.split_whitespace().nth(LEAST_UNCONVERTED - 1).is_some()
}

fn spi_bytes(cell: &str, notation: Notation) -> Result<Vec<Byte>, ParseError<'_>> {
    match cell {
        NO_BYTES if !notation.is_ascii() => Ok(Vec::new()),
        _ if is_unconverted(cell) => Notation::HEX.words(cell),
        _ => notation.words(cell),
    }
}

fn open(header: &Row, sample: &[Row], capture: &mut Capture) -> Box<dyn RowReader> {
    let column_count = header.cells.len();
    let annotations = |column| {
        sample.iter().filter_map(move |row| Annotation::parse(cell(row, column, column_count)))
    };
    let i2c_values = columns(header, "address/data").flat_map(|(column, _)| annotations(column));
    let i2c_values = i2c_values.filter_map(|annotation| match annotation {
        Annotation::Address { value, .. } | Annotation::Data(value) => Some(value),
        _ => None,
    });
    let spi_columns = ["mosi transfer", "miso transfer", "mosi data", "miso data"]
        .map(|row| columns(header, row));
    let spi_values = spi_columns.into_iter().flatten().flat_map(|(column, _)| {
        let cells = sample.iter().map(move |row| row.raw(Some(column)));
        cells
            .filter(|&cell| cell != NO_BYTES && !is_unconverted(cell))
            .flat_map(str::split_whitespace)
    });
    let mut values = i2c_values.chain(spi_values).peekable();
    let notation = match values.peek() {
        None if capture.options.radix.is_none() => Notation::HEX,
        _ => Notation::guess(values, true, header.line, capture),
    };

    let mut i2c = Vec::new();
    for (column, decoder) in columns(header, "address/data") {
        let shown = annotations(column).filter_map(|annotation| match annotation {
            Annotation::Address { value, is_read } => Some((notation.byte(value).ok()??, is_read)),
            _ => None,
        });
        let place = (header.line, &bus_named(decoder));
        let mut annotated = Annotated::new(bus_named(decoder));
        annotated.width =
            Some(AddressWidth::guess(&shown.collect::<Vec<_>>(), Usually::Eight, place, capture));
        i2c.push((column, annotated));
    }
    let spi = spi_columns_of(header, sample, notation, capture);
    if i2c.is_empty() && spi.is_empty() {
        let text =
            "no column has a bus's bytes. Export `Address/Data` of I2C, or `MOSI transfer` of SPI";
        capture.warn(header.line, &None, text);
    }
    Box::new(DsView { notation, i2c, spi, column_count })
}

fn spi_columns_of(
    header: &Row,
    sample: &[Row],
    notation: Notation,
    capture: &mut Capture,
) -> Vec<SpiColumns> {
    let of = |decoder: &str, row| {
        columns(header, row).find(|(_, own)| *own == decoder).map(|(column, _)| column)
    };
    let filled = |column| sample.iter().filter(move |row| !row.raw(column).is_empty());
    // The row of transfers stays empty until the decoder's option for it is on.
    let has_transfers = |decoder: &str| {
        let is_filled = |row| filled(of(decoder, row)).next().is_some();
        of(decoder, "mosi transfer").is_some()
            && (is_filled("mosi transfer") || !is_filled("mosi data"))
    };
    let mut all = Vec::new();
    for (mosi, decoder) in columns(header, "mosi transfer").filter(|(_, it)| has_transfers(it)) {
        let (miso, bus) = (of(decoder, "miso transfer"), SpiBus::new(bus_named(decoder)));
        all.push(SpiColumns { mosi: Some(mosi), miso, bus });
    }
    for (mosi, decoder) in columns(header, "mosi data").filter(|(_, it)| !has_transfers(it)) {
        let word = |row: &Row| spi_word(row.seconds(), spi_bytes(row.raw(Some(mosi)), notation));
        let words: Vec<_> = filled(Some(mosi)).filter_map(word).collect();
        let bus = SpiBus::timed(bus_named(decoder), &words, header.line, capture);
        all.push(SpiColumns { mosi: Some(mosi), miso: of(decoder, "miso data"), bus });
    }
    all
}

impl RowReader for DsView {
    fn feed<'a>(&mut self, row: &'a Row, capture: &mut Capture) -> Result<(), ParseError<'a>> {
        let is_overfull = row.cells.iter().skip(self.column_count).any(|cell| !cell.is_empty());
        if row.cells.len() < self.column_count {
            return damaged(&row.text, "this row has too few cells");
        } else if !row.is_ended && self.notation.is_cut(&row.text) {
            return damaged(&row.text, "the file ends inside a byte");
        } else if is_overfull && !self.spi.is_empty() {
            return refuse(&row.text, "this row has too many cells", "export the file in hex");
        }
        for (column, bus) in &mut self.i2c {
            let text = cell(row, *column, self.column_count);
            match Annotation::parse(text) {
                Some(annotation) => {
                    bus.feed(row.line, annotation, |value| self.notation.byte(value), capture)?
                }
                None if text.trim().is_empty() => {}
                None => return damaged(text, format!("`{text}` is not an I2C annotation")),
            }
        }
        for SpiColumns { mosi, miso, bus } in &mut self.spi {
            let (mosi, miso) = (
                spi_bytes(row.raw(*mosi), self.notation)?,
                spi_bytes(row.raw(*miso), self.notation)?,
            );
            if !miso.is_empty() && miso.len() != mosi.len() {
                return damaged(&row.text, "MOSI and MISO differ in length");
            }
            if bus.gaps.is_none() {
                bus.frame(row.line, (&mosi, &miso), capture)
                    .map_err(|fault| (&row.text[..], fault))?;
            } else if !mosi.is_empty() {
                bus.word((row.line, &row.text), row.seconds(), (&mosi, &miso), capture)?;
            }
        }
        Ok(())
    }

    fn finish(&mut self, capture: &mut Capture) {
        self.i2c.iter_mut().for_each(|(_, bus)| bus.finish(capture));
        self.spi.iter_mut().for_each(|columns| columns.bus.close(capture));
    }
}
