//! The chip as an SPI device.

use super::hal::spi::{Operation, SpiDevice};
use super::{Driver, Interface, ReadInterface};
use crate::bus::{SPI_BYTE_GAP_NS, SPI_SELECT_HOLD_NS};
use crate::mode::Mode;

/// One chip as an SPI device, whose chip select is held as long as the chip needs.
///
/// Bytes follow each other without a gap, except where a reply begins.
#[derive(Debug)]
pub struct SpiInterface<S>(pub(super) S);

impl<S: SpiDevice, M: Mode> Driver<SpiInterface<S>, M> {
    /// A driver for the chip behind `device`. Nothing is sent yet.
    pub const fn spi(device: S) -> Self {
        Self::new(SpiInterface(device))
    }
}

impl<S: SpiDevice> Interface for SpiInterface<S> {
    type Error = S::Error;
    type Parts = S;

    async fn write(&mut self, bytes: &[u8]) -> Result<(), S::Error> {
        // Some devices have no delay to offer, so none is asked for in vain.
        if SPI_SELECT_HOLD_NS == 0 {
            return self.0.write(bytes).await;
        }
        let hold = Operation::DelayNs(SPI_SELECT_HOLD_NS);
        self.0.transaction(&mut [Operation::Write(bytes), hold]).await
    }

    fn release(self) -> S {
        self.0
    }
}

impl<S: SpiDevice> ReadInterface for SpiInterface<S> {
    async fn write_read(
        &mut self,
        request: &[u8],
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        let (request, reply) = (Operation::Write(request), Operation::Read(reply));
        if (SPI_BYTE_GAP_NS, SPI_SELECT_HOLD_NS) == (0, 0) {
            return self.0.transaction(&mut [request, reply]).await;
        }
        let gap = Operation::DelayNs(SPI_BYTE_GAP_NS);
        let hold = Operation::DelayNs(SPI_SELECT_HOLD_NS);
        self.0.transaction(&mut [request, gap, reply, hold]).await
    }
}
