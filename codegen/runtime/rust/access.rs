//! What the driver may do with each command. Only this crate implements these traits.

use crate::mode::Mode;

/// A command that the driver can write.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be written",
    note = "it is read-only, or it resets the mode and only a sequence may send it"
)]
pub trait Writable<By = Anyone>: Copy {
    #[doc(hidden)]
    fn encode(self) -> impl AsRef<[u8]>;

    #[doc(hidden)]
    #[inline(always)]
    fn is_legal<M: Mode>(self) -> bool {
        true
    }

    #[doc(hidden)]
    #[inline(always)]
    fn keeps_mode<M: Mode>(self) -> bool {
        true
    }

    #[doc(hidden)]
    #[inline(always)]
    fn effect(self) -> Effect {
        Effect::NONE
    }
}

/// A command with a read opcode.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read",
    note = "if a status block holds its payload, read that block"
)]
pub trait Readable: Sized {
    #[doc(hidden)]
    const REQUEST: &'static [u8];
    /// The whole reply, with its dummy bytes.
    #[doc(hidden)]
    type Reply: Bytes;

    #[doc(hidden)]
    fn decode(reply: Self::Reply) -> Self;
}

/// A command whose payload can be fetched, by its own opcode or as part of a block.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be read back")]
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

/// Marks a command that any caller may write.
pub enum Anyone {}

/// Marks a command that only sequences may write.
#[allow(dead_code, reason = "only a chip with modes and a reset has one")]
pub enum Sequences {}

/// What a write changes among the things that the driver keeps track of.
#[derive(Clone, Copy)]
pub struct Effect {
    pub resets: bool,
    pub sets_mode: bool,
    pub page: Option<u8>,
    pub last_line: Option<u8>,
}

impl Effect {
    pub const NONE: Self = Self {
        resets: false,
        sets_mode: false,
        page: None,
        last_line: None,
    };
}

/// A byte array of any length.
pub trait Bytes: AsRef<[u8]> + AsMut<[u8]> + Copy {
    const ZERO: Self;
}

impl<const N: usize> Bytes for [u8; N] {
    const ZERO: Self = [0; N];
}
