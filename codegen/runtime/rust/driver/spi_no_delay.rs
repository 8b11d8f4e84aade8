//! The chip as an SPI device that cannot wait.

use super::hal::spi::SpiDevice;
use super::{Driver, SpiInterface};
use crate::mode::Mode;

impl<S: SpiDevice, M: Mode> Driver<SpiInterface<S, false>, M> {
    /// Like `spi`, for a device that has no delay. Nothing is sent yet.
    ///
    /// The device, or its chip-select pin, must then keep the times in
    /// [`bus`](crate::bus).
    pub const fn spi_no_delay(device: S) -> Self {
        Self::new(SpiInterface::new(device))
    }
}
