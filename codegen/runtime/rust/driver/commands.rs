//! The driver, and the calls that send one command.

use core::marker::PhantomData;

// if Steps
use super::Steps;
// end
use super::{Interface, ReadInterface};
use crate::access::Bytes;
use crate::device::State;
use crate::mode::Mode;
use crate::{Error, MIN_TRANSFER_LIMIT, OutOfRange, ReadBack, Readable, Writable};

/// The driver of one chip, which uses the interface `I` and is in the mode `M`.
#[derive(Debug)]
pub struct Driver<I, M> {
    pub(super) interface: I,
    pub(super) limit: u16,
    pub(super) state: State,
    pub(super) mode: PhantomData<M>,
}

/// What a call of the driver returns.
pub(super) type Outcome<I, T = ()> = Result<T, Error<<I as Interface>::Error>>;

impl<I: Interface, M: Mode> Driver<I, M> {
    /// A driver on any interface. Nothing is sent yet.
    pub const fn new(interface: I) -> Self {
        Self {
            interface,
            limit: u16::MAX,
            state: State::new(),
            mode: PhantomData,
        }
    }

    /// Returns the bus. This also works after an error.
    pub fn release(self) -> I::Parts {
        self.interface.release()
    }

    /// Limits each write and each reply to `bytes` bytes, not counting an I2C address.
    ///
    /// The driver splits a longer burst. Any other transfer that is too long returns
    /// [`Error::TooLong`]. This call fails if `bytes` is less than [`MIN_TRANSFER_LIMIT`].
    // if DaisyChain
    ///
    /// In a daisy chain the limit is for one chip's word, as a transfer needs a word for each.
    // end
    pub fn set_transfer_limit(&mut self, bytes: usize) -> Result<(), OutOfRange> {
        if bytes < MIN_TRANSFER_LIMIT {
            return Err(OutOfRange);
        }
        // if PayloadsAsData
        // `u16::MAX` is reserved. It means that no limit was set.
        let bytes = Ord::min(bytes, usize::from(u16::MAX - 1));
        // end
        self.limit = u16::try_from(bytes).unwrap_or(u16::MAX);
        Ok(())
    }

    /// Sends one command.
    // if Conflicts
    ///
    /// The driver follows the chip's rules. If a rule depends on a setting that the driver
    /// does not know, it reads that setting first.
    // end
    #[inline(always)]
    pub async fn write<C: Writable>(&mut self, command: C) -> Outcome<I> {
        self.write_copy(0, command).await
    }

    // if DataChannel
    /// Sends any bytes as commands, with no check at all.
    // else
    /// Sends any bytes as one transfer, with no check at all.
    // end
    ///
    /// Afterwards, the driver treats everything that those bytes may have changed as unknown.
    // if Checksums
    /// No checksum is added.
    // end
    // if Words
    /// They are not packed into words.
    // end
    // if LsbFirst
    /// The bits are not reversed.
    // end
    // if Prefix
    /// No prefix is added.
    // end
    pub async fn write_raw(&mut self, bytes: &[u8]) -> Outcome<I> {
        self.state.before_raw_write(bytes);
        // if OpenCommands
        self.put_commands(bytes).await?;
        // else
        self.interface.write(bytes).await.map_err(Error::Bus)?;
        // end
        Ok(())
    }

    /// The code of every write that the user calls. A command without copies has the
    /// index 0.
    #[inline(always)]
    pub(super) async fn write_copy<By, C: Writable<By>>(
        &mut self,
        index: usize,
        command: C,
    ) -> Outcome<I> {
        // if Steps
        self.check(command)?;
        <C as Steps>::prepare_write(command, self).await?;
        // end
        self.send_at(index, command).await?;
        // if Steps
        <C as Steps>::finish_write(self).await?;
        // end
        Ok(())
    }

    #[inline(always)]
    #[allow(dead_code, reason = "only sequences use it")]
    pub(super) async fn send<By, C: Writable<By>>(&mut self, command: C) -> Outcome<I> {
        self.send_at(0, command).await
    }

    #[inline(always)]
    pub(super) fn check<By, C: Writable<By>>(&self, command: C) -> Outcome<I> {
        command.refusal::<M, _>().map_or(Ok(()), Err)?;
        self.check_length(C::WRITE_LEN)
    }

    #[inline(always)]
    pub(super) fn check_length(&self, length: usize) -> Outcome<I> {
        let fits = length <= MIN_TRANSFER_LIMIT || length <= usize::from(self.limit);
        if fits { Ok(()) } else { Err(Error::TooLong) }
    }
}

impl<I: ReadInterface, M: Mode> Driver<I, M> {
    /// Reads a command from the chip, by its own opcode or as part of a larger reply.
    #[inline(always)]
    pub async fn read<C: ReadBack>(&mut self) -> Outcome<I, C> {
        self.read_copy(0).await.map(C::pick)
    }

    /// Changes some fields of a command: reads it, calls `change`, and writes the result.
    ///
    /// In the payload that `change` receives, no bit is set to clear a flag or to start an
    /// action. Every other bit is written back as it was read, unless you change it.
    pub async fn modify<C>(&mut self, change: impl FnOnce(C) -> C) -> Outcome<I>
    where
        C: ReadBack + Writable,
    {
        self.modify_copy(0, C::pick, change).await
    }

    /// Sends any `request` and fills `reply`, with no check. The reply includes any dummy
    /// bytes.
    // if SpiWords
    /// On SPI both go at once, so give them the same length.
    // end
    pub async fn read_raw(&mut self, request: &[u8], reply: &mut [u8]) -> Outcome<I> {
        self.interface.write_read(request, reply).await.map_err(Error::Bus)
    }

    /// The code of every read that the user calls.
    #[inline(always)]
    pub(super) async fn read_copy<By, C: Readable<By>>(
        &mut self,
        index: usize,
    ) -> Outcome<I, C> {
        // if Steps
        self.check_length(C::READ_LEN)?;
        <C as Steps>::prepare_read(self).await?;
        // end
        let reply = self.read_source(index).await?;
        // if SavedPayloads
        let reply = C::saved(&self.state).unwrap_or(reply);
        // end
        Ok(reply)
    }

    /// The code of every modify that starts with a read. `pick` takes the payload out of
    /// the reply.
    #[inline(always)]
    pub(super) async fn modify_copy<By, R: Readable<By>, C: Writable<By>>(
        &mut self,
        index: usize,
        pick: impl FnOnce(R) -> C,
        change: impl FnOnce(C) -> C,
    ) -> Outcome<I> {
        self.check_length(C::WRITE_LEN.max(R::READ_LEN))?;
        self.finish_pending().await?;
        // if Latches
        let reply = match <R as Steps>::read_latch(self, index).await? {
            Some(latch) => latch,
            None => self.read_copy(index).await?,
        };
        // else
        let reply = self.read_copy(index).await?;
        // end
        // if ReplyChecks
        self.check_reply(reply)?;
        // end
        self.write_copy(index, change(pick(reply).without_side_effects())).await
    }

    /// Reads a payload that a sequence will write back.
    #[allow(dead_code, reason = "only sequences use it")]
    pub(super) async fn read_back<C: ReadBack>(&mut self) -> Outcome<I, C> {
        let reply: C::Source = self.read_source(0).await?;
        // if ReplyChecks
        self.check_reply(reply)?;
        // end
        Ok(C::pick(reply))
    }

    #[inline(always)]
    pub(super) async fn read_source<By, C: Readable<By>>(
        &mut self,
        index: usize,
    ) -> Outcome<I, C> {
        self.check_length(C::READ_LEN)?;
        let mut reply = C::Reply::ZERO;
        self.read_reply::<By, C>(index, reply.as_mut()).await?;
        // if IdleLines
        if C::is_idle_line(&reply) {
            return Err(Error::BadReply);
        }
        // end
        Ok(C::decode(reply))
    }
    // if ReplyChecks

    fn check_reply<By, C: Readable<By>>(&self, reply: C) -> Outcome<I> {
        if reply.is_plausible::<M>(&self.state) { Ok(()) } else { Err(Error::BadReply) }
    }
    // end
}
