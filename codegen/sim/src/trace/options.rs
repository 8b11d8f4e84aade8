//! What the user says about the things that a file leaves open.

use std::time::Duration;

/// The radix of the values in an export that have no prefix such as `0x`.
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
    /// The channel is missing, or is not connected.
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
