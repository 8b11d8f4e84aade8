//! The driver, and the calls that send one command.

use core::marker::PhantomData;

use super::{Interface, ReadInterface};
use crate::device::State;
use crate::mode::Mode;
// if Doubts
use crate::Readable;
// end
use crate::{Error, MIN_TRANSFER_LIMIT, OutOfRange, ReadBack, Writable};

/// One chip behind the interface `I`, in the mode `M`.
#[derive(Debug)]
pub struct Driver<I, M> {
    pub(super) interface: I,
    pub(super) limit: u16,
    pub(super) state: State,
    pub(super) mode: PhantomData<M>,
}

/// What a call of the driver gives.
pub(super) type Outcome<I, T = ()> = Result<T, Error<<I as Interface>::Error>>;

impl<I: Interface, M: Mode> Driver<I, M> {
    /// A driver on any interface. Nothing is sent yet.
    pub const fn new(interface: I) -> Self {
        Self {
            interface,
            limit: u16::MAX,
            state: State::NEW,
            mode: PhantomData,
        }
    }

    /// Gives the bus back. This works after an error too.
    pub fn release(self) -> I::Parts {
        self.interface.release()
    }

    /// Keeps each write and each reply to `bytes`, not counting an I2C address.
    ///
    /// Bursts are split to fit, and anything else that is longer gives
    /// [`Error::TooLong`]. Fails below [`MIN_TRANSFER_LIMIT`].
    pub fn set_transfer_limit(&mut self, bytes: usize) -> Result<(), OutOfRange> {
        if bytes < MIN_TRANSFER_LIMIT {
            return Err(OutOfRange);
        }
        self.limit = u16::try_from(bytes).unwrap_or(u16::MAX);
        Ok(())
    }

    /// Sends one command.
    #[inline(always)]
    pub async fn write<C: Writable>(&mut self, command: C) -> Outcome<I> {
        if C::CATCHES_UP {
            self.check(command)?;
            self.catch_up().await?;
        }
        self.send(command).await
    }

    // if DataChannel
    /// Sends any bytes as commands, with no check at all.
    // else
    /// Sends any bytes as one transfer, with no check at all.
    // end
    ///
    /// The driver then no longer relies on what those bytes may have changed.
    // if Checksums
    /// No checksum is added.
    // end
    // if LsbFirst
    /// The bits are not reversed.
    // end
    // if Prefix
    /// No prefix is added.
    // end
    pub async fn write_raw(&mut self, bytes: &[u8]) -> Outcome<I> {
        self.state.before_raw_write(bytes);
        // if Filler
        self.put_commands(bytes).await?;
        // else
        self.interface.write(bytes).await.map_err(Error::Bus)?;
        // end
        Ok(())
    }

    #[inline(always)]
    pub(super) fn check<By, C: Writable<By>>(&self, command: C) -> Outcome<I> {
        command.refusal::<M, _>().map_or(Ok(()), Err)?;
        self.check_length(command.encode().as_ref().len())
    }

    #[inline(always)]
    pub(super) fn check_length(&self, length: usize) -> Outcome<I> {
        let fits = length <= MIN_TRANSFER_LIMIT || length <= usize::from(self.limit);
        if fits { Ok(()) } else { Err(Error::TooLong) }
    }
}

impl<I: ReadInterface, M: Mode> Driver<I, M> {
    /// Reads a command by its own opcode, or from the block that holds its payload.
    #[inline(always)]
    pub async fn read<C: ReadBack>(&mut self) -> Outcome<I, C> {
        self.read_source().await.map(C::pick)
    }

    /// Reads a command's payload, from a block if need be, and writes it back changed.
    ///
    /// `change` gets it with nothing set that would clear a flag or start an action.
    /// Every other bit goes back as it was read.
    pub async fn modify<C>(&mut self, change: impl FnOnce(C) -> C) -> Outcome<I>
    where
        C: ReadBack + Writable,
    {
        self.catch_up().await?;
        let command = change(self.read_back::<C>().await?.quiet());
        self.send(command).await
    }

    /// Sends any `request` and fills `reply`, with no check. Dummy bytes are kept.
    pub async fn read_raw(&mut self, request: &[u8], reply: &mut [u8]) -> Outcome<I> {
        self.interface.write_read(request, reply).await.map_err(Error::Bus)
    }

    /// Reads a payload that is to be written back.
    pub(super) async fn read_back<C: ReadBack>(&mut self) -> Outcome<I, C> {
        let source: C::Source = self.read_source().await?;
        // if Doubts
        if !source.is_believable::<M>(&self.state) {
            return Err(Error::BadReply);
        }
        // end
        Ok(C::pick(source))
    }
}
