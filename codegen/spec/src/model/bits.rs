//! Runs of bits, and where they lie in bytes.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BitRange {
    pub high: usize,
    pub low: usize,
}

impl BitRange {
    pub fn width(self) -> usize {
        self.high - self.low + 1
    }
}

impl fmt::Display for BitRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.high == self.low {
            write!(f, "{}", self.low)
        } else {
            write!(f, "{}:{}", self.high, self.low)
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BitOrder {
    #[default]
    LsbFirst,
    MsbFirst,
}

/// The part of a field that lies in one byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    pub byte: usize,
    /// Its lowest bit within the byte.
    pub shift: u32,
    pub width: u32,
    /// Its lowest bit within the field's value.
    pub value_shift: u32,
}

impl Piece {
    /// Its bits, moved down to bit 0.
    pub fn low_mask(self) -> u8 {
        ones(self.width) as u8
    }

    /// Its bits where they are in the byte.
    pub fn mask(self) -> u8 {
        self.low_mask() << self.shift
    }
}

/// The `width` lowest bits, for a width from 0 to 64.
pub fn ones(width: u32) -> u64 {
    u64::MAX.unbounded_shr(64 - width)
}

/// The size of the smallest machine integer with `width` bits.
pub fn storage_bits(width: u32) -> u32 {
    width.next_power_of_two().max(8)
}
