//! Finishing a command that was interrupted.

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::Error;
// if Filler
use crate::device::{FILLER, LONGEST_PAYLOAD};
// end
use crate::flags::Flags;
use crate::mode::Mode;

// if Filler
/// Sends commands. If a command may be unfinished, this first completes it with filler
/// bytes, which are a command that does nothing.
///
/// This takes the interface and not the driver, so the compiler sees that it does not
/// change the driver's state.
async fn write_after_filler<I: Interface>(
    interface: &mut I,
    is_open: bool,
    bytes: &[u8],
) -> Result<(), I::Error> {
    if is_open {
        for _ in 0..LONGEST_PAYLOAD {
            interface.write(&[FILLER]).await?;
        }
    }
    interface.write(bytes).await
}

// end
impl<I: Interface, M: Mode> Driver<I, M> {
    /// Sends commands. After a failed transfer, the chip may still wait for a payload,
    /// and it must not use these commands as that payload.
    #[inline(always)]
    pub(super) async fn put_commands(&mut self, bytes: &[u8]) -> Outcome<I> {
        let is_open = self.state.flags.has(Flags::COMMAND_IS_OPEN);
        // if Filler
        self.state.flags.set(Flags::COMMAND_IS_OPEN, true);
        write_after_filler(&mut self.interface, is_open, bytes)
            .await
            .map_err(Error::Bus)?;
        // else
        if is_open {
            return Err(Error::OutOfStep);
        }
        self.state.flags.set(Flags::COMMAND_IS_OPEN, bytes.len() > 1);
        self.interface.write(bytes).await.map_err(Error::Bus)?;
        // end
        self.state.flags.set(Flags::COMMAND_IS_OPEN, false);
        Ok(())
    }
}
