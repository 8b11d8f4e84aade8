//! Several chips in a row behind one chip select.

use super::hal::spi::SpiDevice;
use super::{Driver, Interface, SpiInterface};
use crate::OutOfRange;
use crate::device::IDLE_WORD;
use crate::mode::Mode;

/// `CHIPS` chips in a daisy chain. One is addressed, while the others get the idle word.
#[derive(Debug)]
pub struct DaisyChain<S, const CHIPS: usize> {
    spi: SpiInterface<S>,
    chip: usize,
}

impl<S: SpiDevice, M: Mode, const CHIPS: usize> Driver<DaisyChain<S, CHIPS>, M> {
    /// A driver for a chain, which starts by addressing chip 0. Nothing is sent yet.
    pub const fn daisy_chain(device: S) -> Self {
        let spi = SpiInterface::new(device);
        Self::new(DaisyChain { spi, chip: 0 })
    }

    /// Makes later calls reach `chip`, counted from the one nearest the controller.
    ///
    /// The driver forgets what it knew of the last chip, so frames are next sent whole.
    pub fn select_chip(&mut self, chip: usize) -> Result<(), OutOfRange> {
        if chip >= CHIPS {
            return Err(OutOfRange);
        }
        if core::mem::replace(&mut self.interface.chip, chip) != chip {
            self.state.leave_chip();
        }
        Ok(())
    }
}

impl<S: SpiDevice, const CHIPS: usize> Interface for DaisyChain<S, CHIPS> {
    type Error = S::Error;
    type Parts = S;

    async fn write(&mut self, bytes: &[u8]) -> Result<(), S::Error> {
        // Only a raw write can have another length. It is the whole chain's as it stands.
        let Ok(word) = bytes.try_into() else { return self.spi.write(bytes).await };
        let mut words = [IDLE_WORD; CHIPS];
        if let Some(addressed) = words.iter_mut().nth_back(self.chip) {
            *addressed = word;
        }
        self.spi.write(words.as_flattened()).await
    }

    // if KnownBus
    #[inline(always)]
    fn i2c_address(&self) -> Option<u8> {
        None
    }

    // end
    fn release(self) -> S {
        self.spi.release()
    }
}
