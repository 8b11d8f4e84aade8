//! What can go wrong in a driver.

use core::fmt;

use crate::OutOfRange;

/// Why a call of the driver failed. A bad argument is refused before anything is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// A transfer failed. The call can be made again.
    Bus(E),
    /// A value, page, address or length is out of range for this chip.
    OutOfRange,
    // if Modes
    /// The payload selects a mode that differs from the mode in the driver's type.
    WrongMode,
    // end
    /// A transfer that cannot be split is longer than the transfer limit.
    TooLong,
    // if ReplyChecks
    /// The reply is not valid. For example, the chip has lost power, or the wiring does not
    /// allow reads.
    BadReply,
    // end
    // if Checksums|Words
    // if Words
    /// A reply has a wrong parity or wrong fixed bits. The call can be made again.
    // else
    /// A reply has a wrong checksum. The call can be made again.
    // end
    Checksum,
    // end
    // if Polls
    /// The chip did not become ready within the time limit.
    Timeout,
    // end
    // if Identity
    /// The chip that answers is a different part.
    WrongIdentity,
    // end
    // if Expectations
    /// The chip's reply does not allow the call to continue.
    Unexpected,
    // end
    // if InvalidReadings
    /// The chip has no valid reading, for example before its first measurement. A plain
    /// `read` returns the raw value without this check.
    InvalidReading,
    // end
    // if OpenCommands
    // if !Filler
    /// A command was interrupted, and the chip may still wait for the rest of it. All
    /// commands fail until you run `init` again, or finish that command with a raw write.
    OutOfStep,
    // end
    // end
    // if Conflicts
    /// With the current settings, the call would break one of the chip's rules, or the chip
    /// would ignore it. The reference page lists the rules.
    Conflict,
    // end
    // if Remembered|Refresh
    /// The call needs the current value of a command, and the driver does not know it. Write
    /// the command, run `init`, or take the chip over.
    // if UserMemories|UserPages
    /// Or `refresh` cannot restore all the RAM that you have written.
    // end
    NotRemembered,
    // end
}

/// Lets you use `?` on drawing calls that cannot fail.
impl<E> From<core::convert::Infallible> for Error<E> {
    fn from(never: core::convert::Infallible) -> Self {
        match never {}
    }
}

impl<E> From<OutOfRange> for Error<E> {
    fn from(_: OutOfRange) -> Self {
        Self::OutOfRange
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the transfer failed: {error:?}"),
            Self::OutOfRange => OutOfRange.fmt(f),
            // if ReplyChecks
            Self::BadReply => f.write_str("the reply cannot be true"),
            // end
            // if Modes
            Self::WrongMode => f.write_str("the payload selects another mode"),
            // end
            Self::TooLong => f.write_str("the transfer is too long and cannot be split"),
            // if Checksums|Words
            Self::Checksum => f.write_str("the reply has a wrong checksum"),
            // end
            // if Polls
            Self::Timeout => f.write_str("the chip did not get ready in time"),
            // end
            // if Identity
            Self::WrongIdentity => f.write_str("the chip is another part"),
            // end
            // if Expectations
            Self::Unexpected => f.write_str("the reply is not the expected one"),
            // end
            // if InvalidReadings
            Self::InvalidReading => f.write_str("the chip has no valid reading"),
            // end
            // if OpenCommands
            // if !Filler
            Self::OutOfStep => f.write_str("an earlier command was cut off"),
            // end
            // end
            // if Conflicts
            Self::Conflict => f.write_str("the chip's settings do not allow this"),
            // end
            // if Remembered|Refresh
            Self::NotRemembered => f.write_str("the driver has no copy of a value"),
            // end
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}
