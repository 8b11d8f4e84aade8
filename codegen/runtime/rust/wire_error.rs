//! The error of a bus that has an extra pin.

use core::fmt;

/// A failure of an SPI bus, or of the pin that goes with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum WireError<B, P> {
    /// The bus failed.
    Bus(B),
    /// The pin could not be set.
    Pin(P),
}

impl<B: fmt::Debug, P: fmt::Debug> fmt::Display for WireError<B, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the bus failed: {error:?}"),
            Self::Pin(error) => write!(f, "the pin could not be set: {error:?}"),
        }
    }
}

impl<B: fmt::Debug, P: fmt::Debug> core::error::Error for WireError<B, P> {}
