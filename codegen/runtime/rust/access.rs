//! What the driver may do with each command. Only this crate implements these traits.

use crate::Error;
// if Steps
#[cfg(feature = "async")]
use crate::asynch::Steps as AsyncSteps;
use crate::blocking::Steps;
#[cfg(not(feature = "async"))]
use crate::blocking::Steps as AsyncSteps;
// end
use crate::device::State;
use crate::mode::Mode;
// if Routes
use crate::route::Route;
// end

/// The smallest transfer limit. It has room for any opcode, address and dummy bytes.
pub const MIN_TRANSFER_LIMIT: usize = 8;

/// The base trait of every command that the driver writes or reads.
// if Steps
pub trait Command: Copy + Steps + AsyncSteps {}

impl<C: Copy + Steps + AsyncSteps> Command for C {}
// else
pub trait Command: Copy {}

impl<C: Copy> Command for C {}
// end

/// A command that the driver can write.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be written",
    note = "it is read-only, or has copies for `write_at`, or only a sequence sends it"
)]
pub trait Writable<By = Anyone>: Command {
    /// The length of its transfer, or 0 if that fits every transfer limit.
    #[doc(hidden)]
    const WRITE_LEN: usize = 0;

    // if Routes
    #[doc(hidden)]
    const ROUTE: Route = Route::PLAIN;

    #[doc(hidden)]
    fn encode(self) -> impl Bytes;
    // else
    #[doc(hidden)]
    fn encode(self) -> impl AsRef<[u8]>;
    // end

    /// Returns the same settings, in a payload that clears no flag and starts no action
    /// when it is written.
    #[doc(hidden)]
    #[inline(always)]
    fn without_side_effects(self) -> Self {
        self
    }

    #[doc(hidden)]
    #[inline(always)]
    fn refusal<M: Mode, E>(self) -> Option<Error<E>> {
        None
    }

    /// Updates the state before the transfer. What the driver then knows must be true
    /// whether the write succeeds or fails.
    #[doc(hidden)]
    #[inline(always)]
    fn before_write<M: Mode>(self, _: &mut State) {}

    #[doc(hidden)]
    #[inline(always)]
    fn after_write<M: Mode>(self, _: &mut State) {}
}

/// A command with a read opcode.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be read")]
pub trait Readable<By = Anyone>: Command {
    /// The length of its reply, or 0 if that fits every transfer limit.
    #[doc(hidden)]
    const READ_LEN: usize = 0;

    /// The whole reply, with its dummy bytes.
    #[doc(hidden)]
    type Reply: Bytes;

    // if Routes
    #[doc(hidden)]
    const ROUTE: Route = Route::PLAIN;

    #[doc(hidden)]
    fn request() -> impl Bytes;
    // else
    /// This is a function, because a constant would be in flash, which some DMA
    /// controllers cannot read.
    #[doc(hidden)]
    fn request() -> impl AsRef<[u8]>;
    // end

    #[doc(hidden)]
    fn decode(reply: Self::Reply) -> Self;
    // if IdleLines

    /// Whether the reply is all zeros or all ones, as when no chip drives the data line.
    #[doc(hidden)]
    #[inline(always)]
    fn is_idle_line(_: &Self::Reply) -> bool {
        false
    }
    // end
    // if SavedPayloads

    /// The payload that the chip held before a failed write, which may have erased it.
    #[doc(hidden)]
    #[inline(always)]
    fn saved(_: &State) -> Option<Self> {
        None
    }
    // end
    // if ReplyChecks

    /// Whether the reply agrees with the driver's mode. If it does not, nothing from it
    /// may be written back.
    #[doc(hidden)]
    #[inline(always)]
    fn is_plausible<M: Mode>(self, _: &State) -> bool {
        true
    }
    // end
}

/// A command that the driver can read, by its own opcode or as part of a larger reply.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be read")]
pub trait ReadBack {
    #[doc(hidden)]
    type Source: Readable;

    #[doc(hidden)]
    fn pick(source: Self::Source) -> Self;
}

impl<C: Readable> ReadBack for C {
    type Source = Self;

    fn pick(source: Self) -> Self {
        source
    }
}

// if Repeats
/// A command that the chip has several copies of, such as one for each channel.
#[diagnostic::on_unimplemented(message = "`{Self}` has no copies")]
pub trait Repeated {
    /// The index of each copy.
    const INDEXES: core::ops::Range<usize>;
}

/// Marks a command whose copy the caller selects with an index.
#[derive(Debug)]
pub enum ByIndex {}

// end
// if Remembered
/// A command whose last written payload the driver remembers.
#[diagnostic::on_unimplemented(message = "`{Self}` is not remembered")]
pub trait Remembered: Writable {
    #[doc(hidden)]
    fn recall(state: &State) -> Option<Self>;
}

// end
/// Marks a command that any caller may write.
pub enum Anyone {}

/// Marks a command that only sequences may write.
#[allow(dead_code, reason = "most chips have none")]
pub enum Sequences {}

/// A byte array of any length.
pub trait Bytes: AsRef<[u8]> + AsMut<[u8]> + Copy {
    const ZERO: Self;
}

impl<const N: usize> Bytes for [u8; N] {
    const ZERO: Self = [0; N];
}
