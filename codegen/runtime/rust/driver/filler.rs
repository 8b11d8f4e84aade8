//! Finishing a command that was cut off.

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::Error;
use crate::device::{FILLER, LONGEST_PAYLOAD};
use crate::flags::Flags;
use crate::mode::Mode;

impl<I: Interface, M: Mode> Driver<I, M> {
    /// The chip waits for a payload across transfers, so after a failure it would take
    /// these commands for one. It first gets enough of a command that does nothing.
    pub(super) async fn put_commands(&mut self, bytes: &[u8]) -> Outcome<I> {
        if self.state.flags.has(Flags::COMMAND_IS_OPEN) {
            for _ in 0..LONGEST_PAYLOAD {
                self.interface.write(&[FILLER]).await.map_err(Error::Bus)?;
            }
        }
        self.state.flags.set(Flags::COMMAND_IS_OPEN, true);
        self.interface.write(bytes).await.map_err(Error::Bus)?;
        self.state.flags.set(Flags::COMMAND_IS_OPEN, false);
        Ok(())
    }
}
