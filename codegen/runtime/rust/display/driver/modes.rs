//! Keeping the chip in the mode of the driver's type.

use core::marker::PhantomData;

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::flags::Flags;
use crate::mode::Mode;

impl<I: Interface, M: Mode> Driver<I, M> {
    /// Puts the chip in the driver's mode now.
    ///
    /// You seldom need this call. Every call that depends on the mode sets it first, if
    /// the mode has changed or is unknown.
    #[inline(always)]
    pub async fn apply_mode(&mut self) -> Outcome<I> {
        self.state.flags.set(Flags::MODE_IS_SET, false);
        self.finish_pending().await?;
        self.restore_mode().await
    }

    /// Returns a driver for the same chip in another mode. Nothing is sent yet.
    ///
    /// Each mode has its own layout of RAM and pages. So the first call that depends on
    /// the mode also sets them up, as `init` does. RAM is then blank, and page 0 is
    /// selected and shown. That call also stops any effect that cannot continue in the
    /// new mode. All other settings stay the same.
    pub fn into_mode<N: Mode>(mut self) -> Driver<I, N> {
        if N::INDEX != M::INDEX {
            self.state.leave_mode();
        }
        Driver {
            interface: self.interface,
            limit: self.limit,
            state: self.state,
            mode: PhantomData,
        }
    }
}
