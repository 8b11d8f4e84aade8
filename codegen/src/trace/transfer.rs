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
    /// The level of SPI's data/command pin, if it was recorded.
    pub data_command: Option<Level>,
    pub written: Vec<Byte>,
    /// What came back on MISO during the first bytes of `written`, as far as that was recorded.
    pub back: Vec<Byte>,
    pub reply: Option<Vec<Byte>>,
    /// The last written byte, or without one the address, was not acknowledged.
    pub is_refused: bool,
}

/// As a line of a trace.
impl fmt::Display for Transfer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.address {
            Some(address) => write!(f, "i2c {address:02X}")?,
            None => f.write_str("spi")?,
        }
        if let Some(level) = self.data_command {
            write!(f, " dc={}", u8::from(level == Level::High))?;
        }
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
