//! What a file can leave open: what the user says about it, and what the spec suggests.

use std::time::Duration;

use super::transfer::Byte;

/// How an export spells its bytes, where they have no prefix such as `0x`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Radix {
    /// `7E`
    Hex,
    /// `126`
    Decimal,
    /// `176`
    Octal,
    /// `01111110`
    Binary,
    /// `~`
    Ascii,
}

/// What a capture of SPI has on its MISO channel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Miso {
    /// Nothing of use, or there is no such channel.
    Unused,
    /// What the chip sends.
    Data,
    /// The data/command pin.
    DataCommand,
}

/// `None` leaves a thing to be guessed.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The I2C address of a dump that does not tell it.
    pub address: Option<u8>,
    pub address_bits: Option<u8>,
    pub transfer_gap: Option<Duration>,
    pub radix: Option<Radix>,
    pub miso: Option<Miso>,
    /// The analyser took the bits of each SPI byte in the other order than the chip does.
    pub reverses_bits: bool,
}

/// The chip that a trace is expected to be about, as far as guesses need to know it.
pub trait ChipInfo {
    /// The I2C addresses that its spec names.
    fn addresses(&self) -> Vec<u8>;
    /// Whether these bytes ask for a reply.
    fn is_request(&self, written: &[Byte]) -> bool;
    fn has_data_command_pin(&self) -> bool;
    /// How many of these SPI frames it would find fault with.
    fn count_faulty(&self, frames: &[&[Byte]]) -> usize;
}
