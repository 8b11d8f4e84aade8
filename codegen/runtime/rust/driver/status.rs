//! The byte that the chip sends during each opcode on SPI.

use super::hal::spi::{Operation, SpiDevice};
use super::{Driver, SpiInterface};
use crate::bus::{SPI_BYTE_GAP_NS, SPI_SELECT_HOLD_NS};
use crate::device::BusStatus;
use crate::mode::Mode;

impl<S: SpiDevice, M: Mode> Driver<SpiInterface<S>, M> {
    /// What came back during the opcode of the last transfer, if that got through.
    ///
    /// Nothing is sent.
    pub fn last_status(&self) -> Option<BusStatus> {
        self.interface.status.map(BusStatus::from_bytes)
    }
}

impl<S: SpiDevice> SpiInterface<S> {
    pub(super) async fn exchange_with_status(
        &mut self,
        request: &[u8],
        reply: &mut [u8],
    ) -> Result<(), S::Error> {
        self.status = None;
        let mut status = [0];
        // Some HALs panic unless both sides of a transfer have the same length.
        let (first, rest) = request.split_at_checked(1).unwrap_or_default();
        let pause = |time| (time != 0).then_some(Operation::DelayNs(time));
        let wanted = [
            (!first.is_empty()).then_some(Operation::Transfer(&mut status, first)),
            (!rest.is_empty()).then_some(Operation::Write(rest)),
            pause(self.delay_for(SPI_BYTE_GAP_NS)).filter(|_| !reply.is_empty()),
            (!reply.is_empty()).then_some(self.read_operation(reply)),
            pause(self.delay_for(SPI_SELECT_HOLD_NS)),
        ];
        let (mut operations, mut count) = ([0; 5].map(Operation::DelayNs), 0);
        for (place, operation) in operations.iter_mut().zip(wanted.into_iter().flatten())
        {
            (*place, count) = (operation, count + 1);
        }
        self.run_transaction(operations.get_mut(..count).unwrap_or_default()).await?;
        self.status = (!request.is_empty()).then_some(status);
        Ok(())
    }
}
