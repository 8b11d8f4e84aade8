//! The export of Saleae's SPI analyser, with a word on each row. Kingst's has the same header.

use super::row::{Column, Opener, Row, RowReader};
use super::saleae_packets::Packets;
use crate::trace::capture::Capture;
use crate::trace::guess::{Notation, spi_word};
use crate::trace::spi::SpiBus;
use crate::trace::word::ParseError;

struct SaleaeSpi {
    mosi: Column,
    miso: Column,
    notation: Notation,
    packets: Packets,
    bus: SpiBus,
}

pub fn recognise(header: &Row) -> Option<Opener> {
    header.column("Time [s]").and(header.column("MOSI")).map(|_| open as Opener)
}

fn open(header: &Row, sample: &[Row], capture: &mut Capture) -> Box<dyn RowReader> {
    let (mosi, miso) = (header.column("MOSI"), header.column("MISO"));
    let values = sample.iter().flat_map(|row| [row.raw(mosi), row.raw(miso)]);
    let notation = Notation::guess(values, false, header.line, capture);
    let word = |row: &Row| spi_word(row.seconds(), notation.word(row.raw(mosi)));
    let packets = Packets::new(header, sample, word, capture);
    Box::new(SaleaeSpi { mosi, miso, notation, packets, bus: SpiBus::new(None) })
}

impl RowReader for SaleaeSpi {
    fn feed<'a>(&mut self, row: &'a Row, capture: &mut Capture) -> Result<(), ParseError<'a>> {
        let (mosi, miso) =
            (self.notation.word(row.raw(self.mosi))?, self.notation.word(row.raw(self.miso))?);
        if self.packets.begins_at(row)? {
            self.bus.close(capture);
        }
        self.bus.word((row.line, &row.text), row.seconds(), (&mosi, &miso), capture)
    }

    fn finish(&mut self, capture: &mut Capture) {
        self.bus.close(capture);
    }
}
