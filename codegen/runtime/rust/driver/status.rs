//! The byte that the chip sends during each opcode on SPI.

use super::hal::spi::{Operation, SpiDevice};
use super::{Driver, SpiInterface};
use crate::device::BusStatus;
use crate::mode::Mode;

impl<S: SpiDevice, M: Mode, const DELAYS: bool> Driver<SpiInterface<S, DELAYS>, M> {
    /// What came back during the opcode of the last transfer, if that got through.
    ///
    /// Nothing is sent.
    pub fn last_status(&self) -> Option<BusStatus> {
        self.interface.status.map(BusStatus::from_bytes)
    }
}

impl<S: SpiDevice, const DELAYS: bool> SpiInterface<S, DELAYS> {
    pub(super) async fn exchange_with_status(
        &mut self,
        request: &[u8],
        reply: &mut [u8],
    ) -> Result<(), S::Error> {
        self.status = None;
        let mut status = [0];
        let first = match request.is_empty() {
            true => Operation::Write(request),
            false => Operation::Transfer(&mut status, request),
        };
        let [gap, hold] = [Self::GAP_NS, Self::HOLD_NS].map(Operation::DelayNs);
        let waits = (Self::GAP_NS, Self::HOLD_NS) != (0, 0);
        match (reply.is_empty(), waits, Operation::Read(reply)) {
            (true, false, _) => self.run_transaction(&mut [first]).await,
            (true, true, _) => self.run_transaction(&mut [first, hold]).await,
            (false, false, read) => self.run_transaction(&mut [first, read]).await,
            (false, true, read) => {
                self.run_transaction(&mut [first, gap, read, hold]).await
            }
        }?;
        self.status = (!request.is_empty()).then_some(status);
        Ok(())
    }
}
