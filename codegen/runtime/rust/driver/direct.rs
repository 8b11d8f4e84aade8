//! Transfers that are just an opcode and a payload.

use super::commands::Outcome;
use super::{Driver, Interface, ReadInterface};
use crate::mode::Mode;
use crate::{Error, Readable, Writable};

// if !OpenCommands
/// This takes the array by value, so that all commands of the same length share one copy
/// of the code.
async fn write_array<I: Interface>(
    interface: &mut I,
    bytes: impl AsRef<[u8]>,
) -> Result<(), I::Error> {
    interface.write(bytes.as_ref()).await
}

// end
impl<I: Interface, M: Mode> Driver<I, M> {
    #[inline(always)]
    pub(super) async fn send_at<By, C: Writable<By>>(
        &mut self,
        _index: usize,
        command: C,
    ) -> Outcome<I> {
        self.check(command)?;
        command.before_write::<M>(&mut self.state);
        // if OpenCommands
        self.put_commands(command.encode().as_ref()).await?;
        // else
        write_array(&mut self.interface, command.encode()).await.map_err(Error::Bus)?;
        // end
        command.after_write::<M>(&mut self.state);
        Ok(())
    }
}

impl<I: ReadInterface, M: Mode> Driver<I, M> {
    #[inline(always)]
    pub(super) async fn read_reply<By, C: Readable<By>>(
        &mut self,
        _index: usize,
        reply: &mut [u8],
    ) -> Outcome<I> {
        self.interface.write_read(C::request().as_ref(), reply).await.map_err(Error::Bus)
    }
}
