//! Changing a command, starting from the payload that was last written.

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::mode::Mode;
use crate::{Error, Remembered};

impl<I: Interface, M: Mode> Driver<I, M> {
    /// Returns the payload that the driver last wrote, or the reset value after a reset.
    ///
    /// Nothing is sent. A new driver returns [`Error::NotRemembered`].
    pub fn last_written<C: Remembered>(&self) -> Outcome<I, C> {
        C::recall(&self.state).ok_or(Error::NotRemembered)
    }

    /// Like `modify`, but starts from [`Self::last_written`] and reads nothing.
    pub async fn modify_written<C: Remembered>(
        &mut self,
        change: impl FnOnce(C) -> C,
    ) -> Outcome<I> {
        self.check_length(C::WRITE_LEN)?;
        self.last_written::<C>()?;
        // Finishing pending work can change the payload that was last written.
        self.finish_pending().await?;
        let command = change(self.last_written::<C>()?.without_side_effects());
        self.write(command).await
    }
}
