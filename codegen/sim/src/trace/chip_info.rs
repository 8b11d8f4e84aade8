//! What the readers may ask about the chip when they have to guess.

use super::transfer::Byte;

pub trait ChipInfo {
    /// The I2C addresses that its spec names.
    fn addresses(&self) -> Vec<u8>;
    /// Whether these bytes ask for a reply.
    fn is_request(&self, written: &[Byte]) -> bool;
    fn has_data_command_pin(&self) -> bool;
    /// How many of these SPI frames it would find fault with.
    fn count_faulty(&self, frames: &[&[Byte]]) -> usize;
}
