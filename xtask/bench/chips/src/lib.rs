//! What the measured programs do with their results.

#![no_std]

use flash::{input, output};

pub fn any_number() -> i32 {
    i16::from_be_bytes([input(), input()]).into()
}

#[inline(never)]
pub fn show(number: u32) {
    number.to_le_bytes().into_iter().for_each(output);
}

/// Why a hand-written driver fails.
pub enum Failure {
    Bus,
    WrongIdentity,
    Timeout,
    InvalidReading,
    Conflict,
}

impl From<embedded_hal::i2c::ErrorKind> for Failure {
    fn from(_: embedded_hal::i2c::ErrorKind) -> Self {
        Self::Bus
    }
}
