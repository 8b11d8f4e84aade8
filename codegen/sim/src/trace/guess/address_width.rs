//! Whether a tool shows I2C addresses with their read/write bit.

use crate::trace::capture::{Bus, Capture};
use crate::trace::word::{ParseError, refuse};

/// What a tool shows unless it is told otherwise.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Usually {
    /// So nearly always that only an address above 7F says otherwise.
    Seven,
    Eight,
    /// It depends on the tool's version.
    Either,
}

#[derive(Clone, Copy)]
pub struct AddressWidth {
    has_eight_bits: bool,
}

impl AddressWidth {
    /// `shown` has addresses as they stand in the file, each with whether it reads.
    pub fn guess(
        shown: &[(u8, bool)],
        usually: Usually,
        (line, bus): (usize, &Bus),
        capture: &mut Capture,
    ) -> Self {
        if let Some(bits) = capture.options.address_bits {
            return Self { has_eight_bits: bits == 8 };
        }
        let own = capture.options.address.map_or_else(|| capture.chip.addresses(), |own| vec![own]);
        let any = |test: &dyn Fn(u8, bool) -> bool| shown.iter().any(|&(a, reads)| test(a, reads));
        let (has_eight_bits, is_sure) = match () {
            _ if any(&|address, _| address > 0x7F) => (true, false),
            _ if usually == Usually::Seven || shown.is_empty() => (false, true),
            _ if any(&|address, reads| address & 1 == 1 && !reads) => (false, true),
            _ if any(&|address, _| own.contains(&address)) => (false, false),
            _ if any(&|address, _| own.contains(&(address >> 1))) => (true, false),
            _ => (usually == Usually::Eight, false),
        };
        if !is_sure {
            let text = match has_eight_bits {
                true => {
                    "addresses are taken to include the read/write bit. If they do not, add --address-bits 7"
                }
                false => {
                    "addresses are taken to have 7 bits. If they include the read/write bit, add --address-bits 8"
                }
            };
            capture.note(line, bus, text);
        }
        Self { has_eight_bits }
    }

    /// The 7-bit address that `word` shows as `shown`.
    pub fn read(self, word: &str, shown: u8, is_read: bool) -> Result<u8, ParseError<'_>> {
        let (message, help) = match self.has_eight_bits {
            true if is_read || shown & 1 == 0 => return Ok(shown >> 1),
            false if shown <= 0x7F => return Ok(shown),
            true => ("has the read bit, but this is a write", "add --address-bits 7"),
            false => ("is not a 7-bit address", "add --address-bits 8"),
        };
        refuse(word, format!("`{word}` {message}"), help)
    }
}
