//! The export of Saleae's I2C analyser, with a byte and its address on each row.

use super::row::{Column, Opener, Row, RowReader};
use super::saleae_packets::Packets;
use crate::trace::capture::Capture;
use crate::trace::guess::{AddressWidth, Notation, Usually};
use crate::trace::i2c::{I2cBus, MISSING_ACK};
use crate::trace::transfer::Transfer;
use crate::trace::word::{ParseError, damaged};

struct SaleaeI2c {
    columns: [Column; 4],
    notation: Notation,
    width: AddressWidth,
    packets: Packets,
    bus: I2cBus,
    /// The address and direction of the row before, if the next one can go on from it.
    last: Option<(u8, bool)>,
}

const COLUMNS: [&str; 4] = ["Address", "Data", "Read/Write", "ACK/NAK"];

pub fn recognise(header: &Row) -> Option<Opener> {
    COLUMNS.iter().all(|name| header.column(name).is_some()).then_some(open)
}

fn open(header: &Row, sample: &[Row], capture: &mut Capture) -> Box<dyn RowReader> {
    let columns @ [address, data, direction, _] = COLUMNS.map(|name| header.column(name));
    let values = sample.iter().flat_map(|row| [row.raw(address), row.raw(data)]);
    let notation = Notation::guess(values, false, header.line, capture);
    let shown =
        |row: &Row| Some((notation.byte(row.raw(address)).ok()??, row.is(direction, "Read")));
    let addresses: Vec<_> = sample.iter().filter_map(shown).collect();
    let width = AddressWidth::guess(&addresses, Usually::Either, (header.line, &None), capture);
    let word = |row: &Row| {
        let ((shown, is_read), bytes) = (shown(row)?, notation.word(row.raw(data)).ok()?);
        let address = width.read("", shown, is_read).ok();
        let (written, reply) = if is_read { (Vec::new(), Some(bytes)) } else { (bytes, None) };
        Some((row.seconds().ok()?, Transfer { address, written, reply, ..Transfer::default() }))
    };
    let packets = Packets::new(header, sample, word, capture);
    Box::new(SaleaeI2c { columns, notation, width, packets, bus: I2cBus::new(None), last: None })
}

impl RowReader for SaleaeI2c {
    fn feed<'a>(&mut self, row: &'a Row, capture: &mut Capture) -> Result<(), ParseError<'a>> {
        let [address, data, direction, answer] = self.columns;
        let is_read = row.is(direction, "Read");
        if !is_read && !row.is(direction, "Write") {
            return damaged(row.cell(direction), "this row neither reads nor writes");
        }
        let is_refused = row.is(answer, "NAK") || row.is(answer, "NACK");
        let is_unanswered = row.is(answer, "Missing ACK/NAK");
        if !(is_refused || is_unanswered || row.is(answer, "ACK")) {
            return damaged(row.cell(answer), "this row has no ACK or NAK");
        }
        let shown = self.notation.byte(row.raw(address))?.unwrap_or_default();
        let address = self.width.read(row.cell(address), shown, is_read)?;
        let has_data = !self.notation.word(row.raw(data))?.is_empty();

        // A stop or a start came in place of the missing bit, and has already ended the packet.
        let begins =
            if is_unanswered { self.packets.follows_gap(row) } else { self.packets.begins_at(row) };
        if begins? || !has_data || self.last != Some((address, is_read)) {
            self.bus.address_after_unseen_edge(row.line, address, is_read, capture);
        }
        if has_data {
            let byte = self.notation.byte(row.raw(data))?;
            self.bus.data(row.line, byte).map_err(|fault| (&row.text[..], fault))?;
        }
        if is_refused {
            self.bus.nack();
        } else if is_unanswered {
            capture.note(row.line, &None, MISSING_ACK);
        }
        let is_last = !has_data || is_unanswered || (is_read && is_refused);
        self.last = (!is_last).then_some((address, is_read));
        Ok(())
    }

    fn finish(&mut self, capture: &mut Capture) {
        self.bus.stop(capture);
    }
}
