//! The chips that a trace is about, and which of its transfers reach them.

use std::collections::BTreeMap;

use super::Decoder;
use crate::limits;
use crate::sim::machine::{Machine, Meaning};
use crate::sim::{Picture, chain::Shifter};
use crate::trace::Transfer;

/// An I2C address, or `None` for SPI.
type Place = Option<u8>;

pub struct Board<'a> {
    decoder: &'a Decoder,
    /// One chip, or those of a chain from the controller's end.
    pub chips: Vec<Machine>,
    shifter: Option<Shifter>,
    /// Where the chip is, once that is settled.
    pub place: Option<Place>,
    pub transfers: u64,
    /// How many transfers went elsewhere.
    pub others: BTreeMap<Place, u64>,
}

/// A transfer that was for the chips.
pub struct Step {
    pub transfer: Transfer,
    /// What it was to each chip.
    pub meanings: Vec<Meaning>,
    pub warnings: Vec<String>,
}

impl<'a> Board<'a> {
    pub fn new(decoder: &'a Decoder) -> Self {
        let mut board = Self {
            decoder,
            chips: Vec::new(),
            shifter: Shifter::new(decoder.device.model()),
            place: decoder.address.map(Some),
            transfers: 0,
            others: BTreeMap::new(),
        };
        board.lengthen(decoder.chain_length.unwrap_or(1));
        board
    }

    /// The chip whose settings are reported.
    pub fn chosen(&self) -> &Machine {
        &self.chips[self.decoder.chip]
    }

    pub fn picture(&self) -> Picture {
        Picture::stacked(self.chips.iter().map(Machine::picture))
    }

    /// Whether a chip of this kind can be there.
    pub fn could_be_at(&self, place: Place) -> bool {
        let model = self.decoder.device.model();
        match (place, &model.buses.i2c, &model.buses.spi) {
            (Some(address), Some(i2c), _) => {
                i2c.addresses.is_empty() || i2c.addresses.iter().any(|(_, own)| *own == address)
            }
            (None, _, Some(_)) => true,
            (_, None, None) => place.is_none() || !model.is_shift_register(),
            _ => false,
        }
    }

    fn lengthen(&mut self, chips: usize) {
        while self.chips.len() < chips {
            self.chips.push(Machine::watched(&self.decoder.device));
        }
        self.shifter.iter_mut().for_each(|shifter| shifter.lengthen(chips));
    }

    /// `None` if the transfer was for another device.
    pub fn play(&mut self, mut transfer: Transfer) -> Option<Step> {
        if !self.is_ours(&transfer) {
            *self.others.entry(transfer.address).or_default() += 1;
            return None;
        }
        self.transfers += 1;
        let mut warnings = Vec::new();
        let mut delivered = transfer.written.len();
        if transfer.is_refused {
            let refuses_data = transfer.reply.is_none() && delivered > 0;
            delivered -= usize::from(refuses_data);
            warnings.push(match refuses_data {
                true => format!("NACK: the chip refused byte {delivered}"),
                false => format!(
                    "NACK: nothing answered at address 0x{:02X}",
                    transfer.address.unwrap_or(0)
                ),
            });
        }
        let meanings = if self.shifter.is_some()
            && transfer.address.is_none()
            && transfer.reply.is_none()
        {
            self.shift(&transfer, &mut warnings)
        } else {
            self.split_spi_reply(&mut transfer);
            let written = &transfer.written[..delivered.min(transfer.written.len())];
            vec![
                self.chips[0]
                    .transfer(written, transfer.reply.as_deref().filter(|_| !transfer.is_refused)),
            ]
        };
        let is_chain = self.chips.len() > 1;
        for (index, chip) in self.chips.iter_mut().enumerate() {
            warnings.extend(chip.warnings.drain(..).map(|warning| {
                if is_chain { format!("chip {index}: {warning}") } else { warning }
            }));
        }
        Some(Step { transfer, meanings, warnings })
    }

    fn is_ours(&mut self, transfer: &Transfer) -> bool {
        let broadcast =
            self.decoder.device.model().buses.i2c.as_ref().and_then(|i2c| i2c.broadcast);
        if broadcast.is_some() && transfer.address == broadcast {
            return self.place != Some(None);
        }
        if let Some(place) = self.place {
            return place == transfer.address;
        }
        let is_possible = self.could_be_at(transfer.address);
        // A scan of the bus, or a try at an empty address, does not say which chip is meant.
        let carries_bytes = !transfer.written.is_empty()
            || transfer.reply.as_ref().is_some_and(|reply| !reply.is_empty());
        if is_possible && carries_bytes {
            self.place = Some(transfer.address);
        }
        is_possible
    }

    fn shift(&mut self, transfer: &Transfer, warnings: &mut Vec<String>) -> Vec<Meaning> {
        let (sent, word_len) =
            (transfer.written.len(), self.shifter.as_ref().map_or(1, Shifter::word_len));
        if self.decoder.chain_length.is_none() {
            self.lengthen((sent / word_len).min(limits::CHAIN_LENGTH));
        }
        let held = self.chips.len() * word_len;
        if sent != held {
            warnings.push(format!(
                "{} payload: the chain holds {held} bytes, not {sent}",
                if sent < held { "short" } else { "long" }
            ));
        }
        let Some(shifter) = &mut self.shifter else { return Vec::new() };
        transfer.written.iter().for_each(|&byte| shifter.shift(byte));
        self.chips
            .iter_mut()
            .zip(shifter.words())
            .map(|(chip, word)| chip.transfer(word, None))
            .collect()
    }

    /// A capture of one data line shows a read as one run of bytes.
    fn split_spi_reply(&self, transfer: &mut Transfer) {
        let request = self.chips[0]
            .request_length(&transfer.written)
            .filter(|&length| length < transfer.written.len());
        if let (Some(length), None, None) = (request, transfer.address, &transfer.reply) {
            let mut reply = transfer.written.split_off(length);
            if transfer.back.len() > length {
                let sent = std::mem::replace(&mut reply, transfer.back.split_off(length));
                reply.resize(sent.len(), None);
            // With four wires these bytes are only the controller's filler.
            } else if !self
                .decoder
                .device
                .model()
                .buses
                .spi
                .as_ref()
                .is_some_and(|spi| spi.three_wire)
            {
                reply.fill(None);
            }
            transfer.reply = Some(reply);
        }
    }
}
