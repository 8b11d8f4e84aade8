//! The chip as an SPI device.

use super::hal::spi::{Operation, SpiDevice};
// if DataPin
use super::{ENDS_CUT_TRANSFERS, Interface};
// else
use super::{Driver, ENDS_CUT_TRANSFERS, Interface};
// end
// if SpiWithoutDelay
use crate::Pacing;
// end
// if !Status
// if SpiReplies
use crate::bus::SPI_BYTE_GAP_NS;
// end
// end
use crate::bus::SPI_SELECT_HOLD_NS;
// if !DataPin
use crate::mode::Mode;
// end

/// One chip as an SPI device.
#[derive(Debug)]
pub struct SpiInterface<S> {
    device: S,
    // if SpiWithoutDelay
    /// Whether the device is asked for the chip's delays. If not, its bus keeps them.
    device_waits: bool,
    // end
    /// A future that is dropped leaves chip select low, even that of an earlier driver.
    may_be_selected: bool,
    // if ThreeWire
    is_half_duplex: bool,
    // end
    // if Status
    pub(super) status: Option<[u8; 1]>,
    // end
}

// if !DataPin
impl<S: SpiDevice, M: Mode> Driver<SpiInterface<S>, M> {
    // if PacedSpi
    /// A driver for the chip behind `device`. Nothing is sent yet.
    ///
    /// `pacing` says what keeps the gap that the chip needs between bytes.
    pub const fn spi(device: S, pacing: Pacing) -> Self {
        Self::new(SpiInterface::new(device).with_pacing(pacing))
    }
    // else
    /// A driver for the chip behind `device`. Nothing is sent yet.
    // if SpiWithoutDelay
    ///
    /// The device must be able to run `Operation::DelayNs`, which holds chip select.
    // end
    pub const fn spi(device: S) -> Self {
        Self::new(SpiInterface::new(device))
    }
    // if SpiWithoutDelay

    /// Like `spi`, for a device that cannot wait. `pacing` says what holds chip select.
    pub const fn spi_no_delay(device: S, pacing: Pacing) -> Self {
        Self::new(SpiInterface::new(device).with_pacing(pacing))
    }
    // end
    // end
}

// end
// if ThreeWire
impl<S: SpiDevice, M: Mode> Driver<SpiInterface<S>, M> {
    /// Makes the driver send nothing during a reply, for a half-duplex controller.
    ///
    /// By default, the driver sends FF during a reply, so that a resistor from MOSI pulls the
    /// chip's data pin up.
    #[must_use]
    pub fn half_duplex(mut self) -> Self {
        self.interface.is_half_duplex = true;
        self
    }
}

// end
impl<S: SpiDevice> SpiInterface<S> {
    pub(super) const fn new(device: S) -> Self {
        Self {
            device,
            // if SpiWithoutDelay
            device_waits: true,
            // end
            may_be_selected: true,
            // if ThreeWire
            is_half_duplex: false,
            // end
            // if Status
            status: None,
            // end
        }
    }

    // if SpiWithoutDelay
    pub(super) const fn with_pacing(mut self, pacing: Pacing) -> Self {
        self.device_waits = pacing.device_waits;
        self
    }

    // end
    /// The delay to ask the device for, where the chip needs `time_ns`.
    #[inline(always)]
    pub(super) fn delay_for(&self, time_ns: u32) -> u32 {
        // if SpiWithoutDelay
        if self.device_waits {
            time_ns
        } else {
            0
        }
        // else
        time_ns
        // end
    }

    // if SpiReplies
    #[inline(always)]
    pub(super) fn read_operation<'a>(&self, reply: &'a mut [u8]) -> Operation<'a, u8> {
        // if ThreeWire
        // Many HALs send 00 during a plain read, which would hold an open-drain pin low.
        if !self.is_half_duplex {
            reply.fill(0xFF);
            return Operation::TransferInPlace(reply);
        }
        // end
        Operation::Read(reply)
    }

    // end
    /// Lets the bus finish, and raises chip select. Without this, the chip would take the
    /// next bytes for more of the last transfer.
    #[inline(always)]
    pub(super) async fn end_cut_transfer(&mut self) -> Result<(), S::Error> {
        if ENDS_CUT_TRANSFERS && self.may_be_selected {
            let hold_ns = self.delay_for(SPI_SELECT_HOLD_NS);
            let mut hold = [Operation::DelayNs(hold_ns)];
            let hold: &mut [_] = if hold_ns == 0 { &mut [] } else { &mut hold };
            self.device.transaction(hold).await?;
            self.may_be_selected = false;
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) async fn run_transaction(
        &mut self,
        operations: &mut [Operation<'_, u8>],
    ) -> Result<(), S::Error> {
        if !ENDS_CUT_TRANSFERS {
            return self.device.transaction(operations).await;
        }
        self.end_cut_transfer().await?;
        self.may_be_selected = true;
        let outcome = self.device.transaction(operations).await;
        self.may_be_selected = false;
        outcome
    }
}

impl<S: SpiDevice> Interface for SpiInterface<S> {
    type Error = S::Error;
    type Parts = S;

    // if Status
    async fn write(&mut self, bytes: &[u8]) -> Result<(), S::Error> {
        self.exchange_with_status(bytes, &mut []).await
    }
    // else
    async fn write(&mut self, bytes: &[u8]) -> Result<(), S::Error> {
        let hold_ns = self.delay_for(SPI_SELECT_HOLD_NS);
        // Some devices have no delay to offer, so none is asked for in vain.
        if hold_ns == 0 {
            return self.run_transaction(&mut [Operation::Write(bytes)]).await;
        }
        let hold = Operation::DelayNs(hold_ns);
        self.run_transaction(&mut [Operation::Write(bytes), hold]).await
    }
    // end

    // if DataChannel
    async fn write_data(&mut self, bytes: &[u8]) -> Result<(), S::Error> {
        // if ControlByte
        let bytes = bytes.get(1..).unwrap_or_default();
        // end
        self.write(bytes).await
    }

    // end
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
    fn release(self) -> S {
        self.device
    }
}

// if SpiReads
impl<S: SpiDevice> super::ReadInterface for SpiInterface<S> {
    // if Status
    async fn write_read(
        &mut self,
        request: &[u8],
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        self.exchange_with_status(request, reply).await
    }
    // else
    // if SpiWords
    async fn write_read(
        &mut self,
        request: &[u8],
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        let both = Operation::Transfer(reply, request);
        let hold_ns = self.delay_for(SPI_SELECT_HOLD_NS);
        if hold_ns == 0 {
            return self.run_transaction(&mut [both]).await;
        }
        self.run_transaction(&mut [both, Operation::DelayNs(hold_ns)]).await
    }
    // else
    async fn write_read(
        &mut self,
        request: &[u8],
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        let (request, reply) = (Operation::Write(request), self.read_operation(reply));
        let gap_ns = self.delay_for(SPI_BYTE_GAP_NS);
        let hold_ns = self.delay_for(SPI_SELECT_HOLD_NS);
        if (gap_ns, hold_ns) == (0, 0) {
            return self.run_transaction(&mut [request, reply]).await;
        }
        let (gap, hold) = (Operation::DelayNs(gap_ns), Operation::DelayNs(hold_ns));
        self.run_transaction(&mut [request, gap, reply, hold]).await
    }
    // end
    // end
}
// end
