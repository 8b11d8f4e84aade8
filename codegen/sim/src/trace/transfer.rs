//! What passed on a bus, and how a trace spells it.

use std::fmt::{self, Write};

use crate::model::Level;

/// `None` is a byte that is not known.
pub type Byte = Option<u8>;

/// On I2C a write, a read or one after the other. On SPI one period of chip select, or the part of
/// it in which the data/command pin keeps its level.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Transfer {
    /// `None` on SPI.
    pub address: Option<u8>,
    /// Which of a board's chips or chains on SPI it is for, counted from 0.
    pub chip_select: u8,
    /// The level of SPI's data/command pin, if it was recorded.
    pub data_command: Option<Level>,
    /// On SPI, the bits of each byte are in the other order than the chip means them.
    pub is_reversed: bool,
    pub written: Vec<Byte>,
    /// How many of the lowest bits of the last written byte were not clocked.
    pub missing_bits: u8,
    /// What came back on MISO during the first bytes of `written`, as far as that was recorded.
    pub back: Vec<Byte>,
    pub reply: Option<Vec<Byte>>,
    /// The last written byte, or without one the address, was not acknowledged.
    pub is_refused: bool,
}

impl Transfer {
    /// An SPI transfer of any number of bits.
    pub fn of_bits(bits: &[bool]) -> Self {
        let byte = |bits: &[bool]| {
            bits.iter().zip((0..8).rev()).map(|(&bit, at)| u8::from(bit) << at).sum()
        };
        let written: Vec<_> = bits.chunks(8).map(|bits| Some(byte(bits))).collect();
        Self { missing_bits: (8 * written.len() - bits.len()) as u8, written, ..Self::default() }
    }

    /// What was written, in the order of the clock.
    pub fn bits(&self) -> Vec<Option<bool>> {
        let of_byte =
            |&byte: &Byte| (0..8).rev().map(move |at| byte.map(|byte| byte >> at & 1 != 0));
        let count = (8 * self.written.len()).saturating_sub(self.missing_bits.into());
        self.written.iter().flat_map(of_byte).take(count).collect()
    }
}

/// Where on a bus a transfer goes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Endpoint {
    /// With this chip select.
    Spi(u8),
    I2c(u8),
}

impl Endpoint {
    pub fn of(transfer: &Transfer) -> Self {
        transfer.address.map_or(Self::Spi(transfer.chip_select), Self::I2c)
    }

    pub fn address(self) -> Option<u8> {
        if let Self::I2c(address) = self { Some(address) } else { None }
    }
}

/// As a line of a trace.
impl fmt::Display for Transfer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let select = if self.chip_select > 0 { &format!(" cs={}", self.chip_select) } else { "" };
        if self.missing_bits > 0 {
            let bits = self.bits();
            let digits: String =
                bits.iter().map(|bit| if *bit == Some(true) { '1' } else { '0' }).collect();
            return write!(f, "bits {}{select} w {digits}", bits.len());
        }
        match self.address {
            Some(address) => write!(f, "i2c {address:02X}")?,
            None => write!(f, "spi{select}")?,
        }
        if let Some(level) = self.data_command {
            write!(f, " dc={}", u8::from(level == Level::High))?;
        }
        f.write_str(if self.is_reversed { " bit_order=reversed" } else { "" })?;
        let written =
            Some(&self.written).filter(|written| !written.is_empty() || self.reply.is_none());
        let back = Some(&self.back).filter(|back| !back.is_empty());
        for (mark, bytes) in [(" w", written), (" back", back), (" r", self.reply.as_ref())] {
            if let Some(bytes) = bytes {
                write!(f, "{mark}{}{}", if bytes.is_empty() { "" } else { " " }, hex_bytes(bytes))?;
            }
        }
        f.write_str(if self.is_refused { " nack" } else { "" })
    }
}

pub fn hex_bytes(bytes: &[Byte]) -> String {
    let mut text = String::with_capacity(3 * bytes.len());
    for byte in bytes {
        let _ = match byte {
            Some(byte) => write!(text, "{byte:02X} "),
            None => text.write_str("?? "),
        };
    }
    text.pop();
    text
}

/// As many of them as a message has room for.
pub fn first_bytes(bytes: &[Byte]) -> String {
    const MOST: usize = 8;
    match bytes.get(..=MOST) {
        Some(_) => format!("{} ...", hex_bytes(&bytes[..MOST])),
        None => hex_bytes(bytes),
    }
}
