//! Keeping the chip in the mode of the driver's type.

use core::marker::PhantomData;

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::mode::Mode;

impl<I: Interface, M: Mode> Driver<I, M> {
    /// Sends the command that selects the driver's mode.
    ///
    /// Calls that touch RAM do this by themselves when the chip's mode is in doubt.
    #[inline(always)]
    pub async fn apply_mode(&mut self) -> Outcome<I> {
        self.write(M::SELECT).await
    }

    /// The same chip in another mode.
    ///
    /// Nothing is sent yet. RAM means something else in the new mode, so start afresh.
    pub fn into_mode<N: Mode>(mut self) -> Driver<I, N> {
        self.state.leave_mode();
        Driver {
            interface: self.interface,
            limit: self.limit,
            state: self.state,
            mode: PhantomData,
        }
    }
}
