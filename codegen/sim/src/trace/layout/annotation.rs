//! The annotations of sigrok's I2C decoder, which sigrok-cli, PulseView and DSView all show.

use std::ops::RangeInclusive;

use crate::trace::capture::{Bus, Capture};
use crate::trace::guess::{AddressWidth, Usually};
use crate::trace::i2c::I2cBus;
use crate::trace::transfer::Byte;
use crate::trace::word::{ParseError, refuse};

#[derive(Clone, Copy)]
pub enum Annotation<'a> {
    Start,
    RepeatedStart,
    Stop,
    Address {
        value: &'a str,
        is_read: bool,
    },
    Data(&'a str),
    Nack,
    Bit,
    /// What other annotations say too.
    Implied,
}

impl<'a> Annotation<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let (kind, value) = text.split_once(": ").unwrap_or((text, &text[text.len()..]));
        Some(match kind.trim().to_ascii_lowercase().as_str() {
            "start" => Self::Start,
            "start repeat" => Self::RepeatedStart,
            "stop" => Self::Stop,
            "address read" => Self::Address { value, is_read: true },
            "address write" => Self::Address { value, is_read: false },
            "data read" | "data write" => Self::Data(value),
            "nack" => Self::Nack,
            "0" | "1" => Self::Bit,
            "ack" | "read" | "write" => Self::Implied,
            _ => return None,
        })
    }
}

/// The first byte of a 10-bit address. No device has it in either width.
const TEN_BIT_HEADS: RangeInclusive<u8> = 0xF0..=0xF7;

/// One decoder's annotations.
pub struct Annotated {
    bus: I2cBus,
    /// Guessed at the first address, unless it was before.
    pub width: Option<AddressWidth>,
    /// The line of the first bit, while there has been nothing but bits.
    only_bits_from: Option<usize>,
    has_more_than_bits: bool,
    /// Newer decoders call the second byte of a 10-bit address an address too.
    is_in_ten_bit_address: bool,
}

impl Annotated {
    pub fn new(name: Bus) -> Self {
        Self {
            bus: I2cBus::new(name),
            width: None,
            only_bits_from: None,
            has_more_than_bits: false,
            is_in_ten_bit_address: false,
        }
    }

    pub fn feed<'a>(
        &mut self,
        line: usize,
        annotation: Annotation<'a>,
        byte: impl Fn(&'a str) -> Result<Byte, ParseError<'a>>,
        capture: &mut Capture,
    ) -> Result<(), ParseError<'a>> {
        self.has_more_than_bits |= !matches!(annotation, Annotation::Bit);
        let annotation = match annotation {
            Annotation::Bit | Annotation::Implied | Annotation::Nack => annotation,
            _ => match (std::mem::take(&mut self.is_in_ten_bit_address), annotation) {
                (true, Annotation::Address { value, .. }) => Annotation::Data(value),
                _ => annotation,
            },
        };
        match annotation {
            Annotation::Start => self.bus.close(capture),
            Annotation::Stop => self.bus.stop(capture),
            Annotation::Address { value, is_read } => {
                let Some(shown) = byte(value)? else {
                    return refuse(value, "the address is not known", "remove this transfer");
                };
                if TEN_BIT_HEADS.contains(&shown) {
                    self.is_in_ten_bit_address = true;
                    self.bus.address(line, shown >> 1, is_read, capture);
                    return Ok(());
                }
                let place = (line, &self.bus.name);
                let width = self.width.get_or_insert_with(|| {
                    AddressWidth::guess(&[(shown, is_read)], Usually::Seven, place, capture)
                });
                self.bus.address(line, width.read(value, shown, is_read)?, is_read, capture);
            }
            Annotation::Data(value) => {
                self.bus.data(line, byte(value)?).map_err(|fault| (value, fault))?;
            }
            Annotation::Nack => self.bus.nack(),
            Annotation::Bit => self.only_bits_from = self.only_bits_from.or(Some(line)),
            Annotation::RepeatedStart | Annotation::Implied => {}
        }
        Ok(())
    }

    pub fn finish(&mut self, capture: &mut Capture) {
        if let Some(line) = self.only_bits_from.filter(|_| !self.has_more_than_bits) {
            let text = "these are single bits. Export the row of addresses and data: \
                        for sigrok-cli, `-A i2c=addr-data`";
            capture.warn(line, &self.bus.name, text);
        }
        self.bus.finish(capture);
    }
}
