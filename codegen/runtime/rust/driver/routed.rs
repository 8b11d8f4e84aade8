//! Transfers that need more than a fixed opcode and a payload.

use super::commands::Outcome;
use super::{Driver, Interface, ReadInterface};
use crate::mode::Mode;
use crate::route::Route;
use crate::{Readable, Writable};

impl<I: Interface, M: Mode> Driver<I, M> {
    #[inline(always)]
    pub(super) async fn send_at<By, C: Writable<By>>(
        &mut self,
        index: usize,
        command: C,
    ) -> Outcome<I> {
        self.send_by(C::ROUTE.at(index), command, command.encode().as_mut()).await
    }

    /// Sends `bytes`, which start with the command, and updates the driver's state.
    #[inline(always)]
    pub(super) async fn send_by<By, C: Writable<By>>(
        &mut self,
        route: Route,
        command: C,
        bytes: &mut [u8],
    ) -> Outcome<I> {
        self.check(command)?;
        // if Banks
        self.open_route(route).await?;
        // end
        command.before_write::<M>(&mut self.state);
        // if Unacknowledged
        let sent = self.put_bytes(route, bytes).await;
        if route.is_acknowledged {
            sent?;
        } else {
            Self::was_acknowledged(sent)?;
        }
        // else
        self.put_bytes(route, bytes).await?;
        // end
        command.after_write::<M>(&mut self.state);
        Ok(())
    }

    /// Writes one transfer, in the bank that is selected.
    #[inline(always)]
    pub(super) async fn put_bytes(
        &mut self,
        route: Route,
        bytes: &mut [u8],
    ) -> Outcome<I> {
        route.adjust_opcode(self.is_on_spi(), bytes);
        // if Words
        // if Writes
        if crate::device::has_words(self.is_on_spi()) {
            return self.write_words(bytes).await;
        }
        // end
        // end
        // if AddressInOpcode
        let bytes = route.shortened(bytes);
        // end
        // if LsbFirst
        crate::route::reverse(bytes);
        // end
        // if Prefix
        let bytes = &crate::device::prefixed(bytes.first().copied().unwrap_or(0));
        // end
        // if Banks
        let bank = self.state.bank.take();
        // end
        // if Checksums
        self.write_with_checksums(route.checksum, route.opcode_len, bytes).await?;
        // else
        // if OpenCommands
        self.put_commands(bytes).await?;
        // else
        self.interface.write(bytes).await.map_err(crate::Error::Bus)?;
        // end
        // end
        // if Banks
        self.state.bank = bank;
        // end
        Ok(())
    }

    // if KnownBus
    #[inline(always)]
    pub(super) fn is_on_spi(&self) -> bool {
        self.interface.i2c_address().is_none()
    }
    // else
    /// The opcodes are the same on any bus.
    #[inline(always)]
    fn is_on_spi(&self) -> bool {
        false
    }
    // end
}

impl<I: ReadInterface, M: Mode> Driver<I, M> {
    #[inline(always)]
    pub(super) async fn read_reply<By, C: Readable<By>>(
        &mut self,
        index: usize,
        reply: &mut [u8],
    ) -> Outcome<I> {
        self.get_bytes(C::ROUTE.at(index), C::request().as_mut(), reply).await
    }

    #[inline(always)]
    pub(super) async fn get_bytes(
        &mut self,
        route: Route,
        request: &mut [u8],
        reply: &mut [u8],
    ) -> Outcome<I> {
        route.adjust_opcode(self.is_on_spi(), request);
        // if Words
        // if Reads
        if crate::device::has_words(self.is_on_spi()) {
            return self.read_words(request, reply).await;
        }
        // end
        // end
        // if AddressInOpcode
        let request = route.shortened(request);
        // end
        // if SpiDummy
        let mut room = [0; crate::MIN_TRANSFER_LIMIT];
        room.iter_mut().zip(&*request).for_each(|(place, byte)| *place = *byte);
        let dummy = if self.is_on_spi() { crate::device::SPI_DUMMY } else { 0 };
        let request = room.get(..request.len() + dummy).unwrap_or_default();
        // end
        // if LsbFirst
        crate::route::reverse(request);
        // end
        // if Banks
        self.open_route(route).await?;
        let bank = self.state.bank.take();
        // end
        // if Checksums
        let Route { checksum, opcode_len, .. } = route;
        self.read_with_checksums(checksum, opcode_len, request, reply).await?;
        // else
        self.interface.write_read(request, reply).await.map_err(crate::Error::Bus)?;
        // end
        // if LsbFirst
        crate::route::reverse(reply);
        // end
        // if Banks
        self.state.bank = bank;
        // end
        Ok(())
    }
}
