//! The export of Saleae's SPI analyser, with a word on each row. Kingst's has the same header.

use super::row::{Column, Opener, Row, RowReader};
use super::saleae_packets::Packets;
use crate::trace::capture::Capture;
use crate::trace::guess::Notation;
use crate::trace::spi::SpiBus;
use crate::trace::word::{ParseError, refuse};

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
    let packets = Packets::new(header, sample, |_, _| true, capture);
    Box::new(SaleaeSpi { mosi, miso, notation, packets, bus: SpiBus::new(None) })
}

impl RowReader for SaleaeSpi {
    fn feed<'a>(&mut self, row: &'a Row, capture: &mut Capture) -> Result<(), ParseError<'a>> {
        let (mosi, miso) =
            (self.notation.word(row.raw(self.mosi))?, self.notation.word(row.raw(self.miso))?);
        if mosi.is_empty() && miso.is_empty() {
            return refuse(
                &row.text,
                "this row has no byte",
                "it may be cut off: export the file again",
            );
        }
        if self.packets.begins_at(row)? {
            self.bus.close(capture);
        }
        self.bus.exchange(row.line, &mosi, &miso).map_err(|fault| (&row.text[..], fault))
    }

    fn finish(&mut self, capture: &mut Capture) {
        self.bus.close(capture);
    }
}
