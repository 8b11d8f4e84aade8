//! The chip on an SPI bus of its own, with a gap between bytes.

use embedded_hal::digital::OutputPin;

use super::hal::{delay::DelayNs, spi::SpiBus};
use super::{Driver, ENDS_CUT_TRANSFERS, Interface, PacedBus};
use crate::WireError;
use crate::bus::SPI_BYTE_GAP_NS;
use crate::mode::Mode;

/// One chip on an SPI bus of its own. The driver keeps all of the datasheet's timing.
#[derive(Debug)]
pub struct PacedInterface<B, P, D> {
    bus: PacedBus<B, D>,
    select: P,
    // if ThreeWire
    is_half_duplex: bool,
    // end
}

impl<B: SpiBus, P: OutputPin, D: DelayNs, M: Mode> Driver<PacedInterface<B, P, D>, M> {
    /// A driver for the chip whose chip select is `select`. Nothing is sent yet.
    pub const fn spi_paced(bus: B, select: P, delay: D) -> Self {
        Self::new(PacedInterface {
            bus: PacedBus::new(bus, delay),
            select,
            // if ThreeWire
            is_half_duplex: false,
            // end
        })
    }
    // if ThreeWire

    /// Makes the driver send nothing during a reply, for a half-duplex controller.
    ///
    /// By default, the driver sends FF during a reply, so that a resistor from MOSI pulls the
    /// chip's data pin up.
    #[must_use]
    pub fn half_duplex(mut self) -> Self {
        self.interface.is_half_duplex = true;
        self
    }
    // end
}

impl<B: SpiBus, P: OutputPin, D: DelayNs> PacedInterface<B, P, D> {
    async fn exchange(
        &mut self,
        request: &[u8],
        reply: &mut [u8],
    ) -> Result<(), WireError<B::Error, P::Error>> {
        if ENDS_CUT_TRANSFERS {
            self.bus.flush().await.map_err(WireError::Bus)?;
        }
        // The pin may be low from the start, or from a transfer that was cancelled.
        self.select.set_high().map_err(WireError::Pin)?;
        self.bus.delay.delay_ns(SPI_BYTE_GAP_NS).await;
        self.select.set_low().map_err(WireError::Pin)?;
        let exchanged = self.exchange_bytes(request, reply).await;
        // Also after a failure, the bus must finish before chip select rises.
        let held = self.bus.flush().await;
        let released = self.select.set_high().map_err(WireError::Pin);
        exchanged.and(held).map_err(WireError::Bus).and(released)
    }

    async fn exchange_bytes(
        &mut self,
        request: &[u8],
        reply: &mut [u8],
    ) -> Result<(), B::Error> {
        self.bus.write(request).await?;
        // if ThreeWire
        if !self.is_half_duplex {
            reply.fill(0xFF);
            return self.bus.transfer_in_place(reply).await;
        }
        // end
        self.bus.read(reply).await
    }
}

impl<B: SpiBus, P: OutputPin, D: DelayNs> Interface for PacedInterface<B, P, D> {
    type Error = WireError<B::Error, P::Error>;
    type Parts = (B, P, D);

    async fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.exchange(bytes, &mut []).await
    }

    // if KnownBus
    #[inline(always)]
    fn i2c_address(&self) -> Option<u8> {
        None
    }

    // end
    // if ReadsSettings
    // if SpiReads
    async fn read_settings<M: Mode>(
        driver: &mut Driver<Self, M>,
    ) -> Result<(), crate::Error<Self::Error>> {
        driver.read_settings().await
    }

    // end
    // end
    fn release(self) -> (B, P, D) {
        let (bus, delay) = self.bus.release();
        (bus, self.select, delay)
    }
}

// if SpiReads
impl<B: SpiBus, P: OutputPin, D: DelayNs> super::ReadInterface
    for PacedInterface<B, P, D>
{
    #[inline(always)]
    async fn write_read(
        &mut self,
        request: &[u8],
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        self.exchange(request, reply).await
    }
}
// end
