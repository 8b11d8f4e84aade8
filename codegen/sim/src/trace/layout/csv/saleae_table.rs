//! The data table of Saleae's Logic 2, in which the rows of all analysers mix.

use std::collections::HashMap;

use super::row::{Column, Opener, Row, RowReader};
use crate::trace::capture::{Capture, PerBus, Severity};
use crate::trace::guess::{AddressWidth, Notation, TimedWord, Usually, spi_word};
use crate::trace::i2c::I2cBus;
use crate::trace::spi::{SpiBus, WRONG_POLARITY};
use crate::trace::tally::Tally;
use crate::trace::word::{ParseError, counted, damaged, refuse};

struct SaleaeTable {
    name: Column,
    kind: Column,
    /// The column `error`.
    reason: Column,
    /// ack, address, read and data.
    i2c_columns: [Column; 4],
    /// mosi and miso.
    spi_columns: [Column; 2],
    notation: Notation,
    width: AddressWidth,
    /// The words of each SPI analyser of the sample that has no chip select.
    unselected: HashMap<String, Vec<TimedWord>>,
    i2c: PerBus<I2cBus>,
    spi: PerBus<SpiRows>,
    /// The rows of other analysers.
    others: Tally,
}

struct SpiRows {
    bus: SpiBus,
    has_begun_frame: bool,
}

pub fn recognise(header: &Row) -> Option<Opener> {
    let has = |names: &[&str]| names.iter().any(|name| header.column(name).is_some());
    (has(&["type", "start_time"]) && has(&["address", "mosi", "miso"])).then_some(open)
}

fn open(header: &Row, sample: &[Row], capture: &mut Capture) -> Box<dyn RowReader> {
    let [name, kind, reason] = ["name", "type", "error"].map(|name| header.column(name));
    let i2c_columns @ [ack, address, _, data] =
        ["ack", "address", "read", "data"].map(|name| header.column(name));
    let spi_columns @ [mosi, miso] = ["mosi", "miso"].map(|name| header.column(name));
    let values = sample.iter().flat_map(|row| {
        let is_i2c = if ack.is_some() { !row.cell(ack).is_empty() } else { address.is_some() };
        [address, data.filter(|_| is_i2c), mosi, miso].map(|column| row.raw(column))
    });
    let mut notation = Notation::guess(values, false, header.line, capture);
    notation.has_lossy_stops = true;
    let width = AddressWidth::guess(&[], Usually::Seven, (header.line, &None), capture);

    let mut unselected: HashMap<_, Vec<_>> = HashMap::new();
    for row in
        sample.iter().filter(|row| spi_columns.iter().any(|&column| !row.raw(column).is_empty()))
    {
        let word = spi_word(row.seconds(), notation.word(row.raw(mosi)));
        unselected.entry(row.cell(name).to_owned()).or_default().extend(word);
    }
    for row in sample.iter().filter(|row| row.is(kind, "enable") || row.is(kind, "disable")) {
        unselected.remove(row.cell(name));
    }
    let (i2c, spi, others) = Default::default();
    Box::new(SaleaeTable {
        name,
        kind,
        reason,
        i2c_columns,
        spi_columns,
        notation,
        width,
        unselected,
        i2c,
        spi,
        others,
    })
}

impl SaleaeTable {
    /// Without its column, the cells that are filled tell a row's type.
    fn kind(&self, row: &Row) -> String {
        let has = |column| !row.raw(column).is_empty();
        let [ack, address, _, data] = self.i2c_columns;
        let is_i2c = || {
            let lacks_ack = ack.is_some() && !has(ack) && has(data);
            address.is_some() && (!lacks_ack || self.i2c.has(row.cell(self.name)))
        };
        match row.cell(self.kind).to_lowercase().as_str() {
            "" if has(address) => "address",
            "" if has(data) && address.is_some() => "data",
            "" if self.spi_columns.into_iter().any(has) => "result",
            // Other analysers have rows of these types too: data with no acknowledge bit, and
            // errors with a reason.
            "data" if !is_i2c() => "",
            "error" if has(self.reason) => "",
            kind => kind,
        }
        .to_owned()
    }

    fn i2c_row<'a>(
        &mut self,
        kind: &str,
        row: &'a Row,
        capture: &mut Capture,
    ) -> Result<(), ParseError<'a>> {
        let [ack, address, read, data] = self.i2c_columns;
        let bus = self.i2c.get(row.cell(self.name), I2cBus::new)?;
        match kind {
            "stop" => bus.stop(capture),
            "address" => {
                let Some(is_read) = row.truth(read)? else {
                    return refuse(
                        &row.text,
                        "this address has no direction",
                        "export the column `read` too",
                    );
                };
                let Some(shown) = self.notation.byte(row.raw(address))? else {
                    return refuse(
                        row.cell(address),
                        "ASCII has lost this address",
                        "export the table in hex",
                    );
                };
                bus.address(
                    row.line,
                    self.width.read(row.cell(address), shown, is_read)?,
                    is_read,
                    capture,
                );
            }
            "data" => {
                let byte = self.notation.byte(row.raw(data))?;
                note_loss(byte.is_none(), row, capture);
                bus.data(row.line, byte).map_err(|fault| (&row.text[..], fault))?;
            }
            // After no stop it is a repeated one, and the address that follows does the rest.
            _ => {}
        }
        if row.truth(ack)? == Some(false) {
            bus.nack();
        }
        Ok(())
    }

    fn spi_row<'a>(
        &mut self,
        kind: &str,
        row: &'a Row,
        capture: &mut Capture,
    ) -> Result<(), ParseError<'a>> {
        let name = row.cell(self.name);
        let rows = self.spi.get(name, |bus| {
            let bus = match self.unselected.remove(name) {
                Some(words) => SpiBus::timed(bus, &words, row.line, capture),
                None => SpiBus::new(bus),
            };
            SpiRows { bus, has_begun_frame: false }
        })?;
        if kind == "result" {
            let [mosi, miso] = self.spi_columns.map(|column| self.notation.word(row.raw(column)));
            let (mosi, miso) = (mosi?, miso?);
            note_loss(mosi.contains(&None) || miso.contains(&None), row, capture);
            return rows.bus.word((row.line, &row.text), row.seconds(), (&mosi, &miso), capture);
        }
        if kind == "error" {
            capture.report_loss(row.line, &rows.bus.name, Severity::Warning, WRONG_POLARITY);
        } else if let Some(open) =
            rows.bus.open.take_if(|_| !rows.has_begun_frame && rows.bus.gaps.is_none())
        {
            let left = counted(open.transfer.written.len() as u64, "byte");
            let text = format!(
                "the capture begins inside a transfer, with {left} of it left, so earlier settings are not known"
            );
            capture.report_loss(open.line, &rows.bus.name, Severity::Warning, text);
        }
        rows.has_begun_frame = true;
        rows.bus.close(capture);
        Ok(())
    }
}

fn note_loss(is_lost: bool, row: &Row, capture: &mut Capture) {
    if is_lost {
        let text =
            "in ASCII `.` can be any of several bytes, so it is not known. Export the table in hex";
        capture.note(row.line, &None, text);
    }
}

impl RowReader for SaleaeTable {
    fn feed<'a>(&mut self, row: &'a Row, capture: &mut Capture) -> Result<(), ParseError<'a>> {
        let (name, has_spi) = (row.cell(self.name), self.spi_columns != [None; 2]);
        match self.kind(row).as_str() {
            kind @ ("start" | "stop" | "address" | "data") => self.i2c_row(kind, row, capture),
            kind @ ("enable" | "disable" | "result" | "error") if has_spi => {
                self.spi_row(kind, row, capture)
            }
            _ if self.kind.is_some_and(|kind| row.cells.len() <= kind + 1) => {
                damaged(&row.text, "this row has too few cells")
            }
            _ if self.name.is_some() && (self.i2c.has(name) || self.spi.has(name)) => {
                let kind = row.cell(self.kind);
                damaged(kind, format!("`{name}` has no rows of the type `{kind}`"))
            }
            _ => {
                self.others.add(row.line);
                Ok(())
            }
        }
    }

    fn finish(&mut self, capture: &mut Capture) {
        self.i2c.all().for_each(|bus| bus.finish(capture));
        for rows in self.spi.all() {
            if rows.bus.gaps.is_some() { rows.bus.close(capture) } else { rows.bus.cut(capture) }
        }
        if let Some((line, count)) = self.others.take("row") {
            capture.note(line, &None, format!("skipped {count} of other analysers"));
        }
    }
}
