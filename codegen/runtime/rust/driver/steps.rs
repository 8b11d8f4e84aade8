//! What the driver does around the plain write or read of a command.
//!
//! Each command has its own code for this, so a program links only the steps of the
//! commands that it uses.

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::mode::Mode;

#[doc(hidden)]
pub trait Steps: Sized {
    #[inline(always)]
    async fn prepare_write<I: Interface, M: Mode>(
        self,
        _: &mut Driver<I, M>,
    ) -> Outcome<I> {
        Ok(())
    }

    #[inline(always)]
    async fn finish_write<I: Interface, M: Mode>(_: &mut Driver<I, M>) -> Outcome<I> {
        Ok(())
    }

    #[inline(always)]
    async fn prepare_read<I: Interface, M: Mode>(_: &mut Driver<I, M>) -> Outcome<I> {
        Ok(())
    }
    // if Latches

    /// Reads the output latch of a port. Reading the port itself would return the levels
    /// of its pins.
    #[inline(always)]
    async fn read_latch<I: super::ReadInterface, M: Mode>(
        _: &mut Driver<I, M>,
        _: usize,
    ) -> Outcome<I, Option<Self>> {
        Ok(None)
    }
    // end
}
// if ReadsSettings

impl<I: Interface, M: Mode> Driver<I, M> {
    /// If the settings cannot be read, they stay unknown and the call continues.
    pub(super) async fn try_read_settings(&mut self) -> Outcome<I> {
        match I::read_settings(self).await {
            // if ReplyChecks
            Err(crate::Error::TooLong | crate::Error::BadReply) => Ok(()),
            // else
            Err(crate::Error::TooLong) => Ok(()),
            // end
            other => other,
        }
    }
}
// end
