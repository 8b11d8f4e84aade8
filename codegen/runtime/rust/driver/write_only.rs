//! Wiring on which the chip cannot answer.

use super::hal::spi::SpiDevice;
use super::{Driver, Interface, SpiInterface};
// if PacedSpi
use crate::Pacing;
// end
use crate::mode::Mode;

/// An interface on which calls that read do not compile.
///
/// An SPI controller cannot tell that MISO is unwired, and would read 00 or FF.
#[derive(Debug)]
pub struct WriteOnlyInterface<I>(I);

impl<S: SpiDevice, M: Mode> Driver<WriteOnlyInterface<SpiInterface<S>>, M> {
    /// Like `spi`, for a board that leaves MISO unwired. Nothing is sent yet.
    // if PacedSpi
    pub const fn spi_write_only(device: S, pacing: Pacing) -> Self {
        Self::new(WriteOnlyInterface(SpiInterface::new(device).with_pacing(pacing)))
    }
    // else
    pub const fn spi_write_only(device: S) -> Self {
        Self::new(WriteOnlyInterface(SpiInterface::new(device)))
    }
    // end
}

impl<I: Interface, M: Mode> Driver<I, M> {
    /// The same driver without the calls that read.
    pub fn into_write_only(self) -> Driver<WriteOnlyInterface<I>, M> {
        let Self { interface, limit, state, mode } = self;
        Driver {
            interface: WriteOnlyInterface(interface),
            limit,
            state,
            mode,
        }
    }
}

impl<I: Interface> Interface for WriteOnlyInterface<I> {
    type Error = I::Error;
    type Parts = I::Parts;

    const OVERHEAD: usize = I::OVERHEAD;

    #[inline(always)]
    async fn write(&mut self, bytes: &[u8]) -> Result<(), I::Error> {
        self.0.write(bytes).await
    }

    // if KnownBus
    #[inline(always)]
    fn i2c_address(&self) -> Option<u8> {
        self.0.i2c_address()
    }

    // end
    // if Nacks
    fn is_nack(error: &I::Error) -> bool {
        I::is_nack(error)
    }

    // end
    fn release(self) -> I::Parts {
        self.0.release()
    }
}
