//! A daisy chain, in which several chips share one chip select.

use super::hal::spi::SpiDevice;
use super::{Driver, Interface, SpiInterface};
use crate::OutOfRange;
// if PacedSpi
use crate::Pacing;
// end
// if Modes
use crate::device::IDLE_WORD;
// else
use crate::device::{IDLE_WORD, State};
// end
use crate::mode::Mode;

/// `CHIPS` chips in a daisy chain. Each command goes to the selected chip, and the other
/// chips receive a word that does nothing.
#[derive(Debug)]
pub struct DaisyChain<S, const CHIPS: usize> {
    spi: SpiInterface<S>,
    chip: usize,
    // if !Modes
    /// The driver's state for each chip that is not selected.
    others: [State; CHIPS],
    // end
}

impl<S, const CHIPS: usize> DaisyChain<S, CHIPS> {
    const fn new(spi: SpiInterface<S>) -> Self {
        Self {
            spi,
            chip: 0,
            // if !Modes
            others: [const { State::new() }; CHIPS],
            // end
        }
    }
}

impl<S: SpiDevice, M: Mode, const CHIPS: usize> Driver<DaisyChain<S, CHIPS>, M> {
    /// A driver for a chain, with chip 0 selected. Nothing is sent yet.
    // if PacedSpi
    pub const fn daisy_chain(device: S, pacing: Pacing) -> Self {
        Self::new(DaisyChain::new(SpiInterface::new(device).with_pacing(pacing)))
    }
    // else
    pub const fn daisy_chain(device: S) -> Self {
        Self::new(DaisyChain::new(SpiInterface::new(device)))
    }
    // end

    /// Selects the chip that later calls use. Chip 0 is nearest to the controller.
    // if Modes
    ///
    /// The driver forgets what it knew about the previous chip, so the next flush sends
    /// the whole frame.
    // end
    pub fn select_chip(&mut self, chip: usize) -> Result<(), OutOfRange> {
        if chip >= CHIPS {
            return Err(OutOfRange);
        }
        let last = core::mem::replace(&mut self.interface.chip, chip);
        // if Modes
        if last != chip {
            self.state.leave_chip();
        }
        // else
        for place in [last, chip] {
            if let Some(other) = self.interface.others.get_mut(place) {
                core::mem::swap(&mut self.state, other);
            }
        }
        // end
        Ok(())
    }
}

impl<S: SpiDevice, const CHIPS: usize> Interface for DaisyChain<S, CHIPS> {
    type Error = S::Error;
    type Parts = S;

    async fn write(&mut self, bytes: &[u8]) -> Result<(), S::Error> {
        // Only a raw write can have another length. Its bytes go to the whole chain
        // unchanged.
        let Ok(word) = bytes.try_into() else {
            // if !Modes
            self.others.iter_mut().for_each(State::leave_chip);
            // end
            return self.spi.write(bytes).await;
        };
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
