//! What the readers may ask about the chip when they have to guess.

use super::transfer::{Byte, Transfer};

pub trait ChipInfo {
    /// The I2C addresses that its spec names.
    fn addresses(&self) -> Vec<u8>;
    /// Whether these bytes ask for a reply.
    fn is_request(&self, written: &[Byte]) -> bool;
    fn has_data_command_pin(&self) -> bool;
    /// Whether the chips with this chip select keep what is shifted in until a latch pin rises.
    fn has_latch(&self, chip_select: u8) -> bool;
    /// Whether it may take a transfer to this I2C address. `chosen` is the address that the user gave.
    fn may_answer_at(&self, address: u8, chosen: Option<u8>) -> bool;
    /// How many of these transfers would get a warning.
    fn count_faulty(&self, transfers: Vec<Transfer>) -> usize;
}
