//! The driver of a chain of latched shift registers.

use embedded_hal::digital::{self, OutputPin, PinState};

use super::hal::delay::DelayNs;
use super::hal::spi::{self, SpiBus};
use crate::WireError;
use crate::bus::LATCH_PULSE_NS;
use crate::device::{ENABLE_IS_HIGH, State, Word, fix_bits};

/// `CHIPS` chained chips on the bus `B`, with the latch pin `L` and the delay `D`.
///
/// It takes a whole `SpiBus`, as the chips have no select pin and shift in any traffic.
/// `E` is the output-enable pin, if there is one.
#[derive(Debug)]
pub struct Driver<const CHIPS: usize, B, L, D, E = ()> {
    bus: B,
    latch: L,
    delay: D,
    enable: E,
    pub(super) state: State,
}

impl<const CHIPS: usize, B: SpiBus, L: OutputPin, D: DelayNs> Driver<CHIPS, B, L, D> {
    /// A driver for a chain whose output enable is wired on. Nothing is sent yet.
    pub const fn new(bus: B, latch: L, delay: D) -> Self {
        Self {
            bus,
            latch,
            delay,
            enable: (),
            state: State::new(),
        }
    }

    /// Adds the output-enable pin, and leaves its level as it is.
    pub fn with_output_enable<E: OutputPin>(
        self,
        enable: E,
    ) -> Driver<CHIPS, B, L, D, E> {
        Driver {
            bus: self.bus,
            latch: self.latch,
            delay: self.delay,
            enable,
            state: self.state,
        }
    }
}

impl<const CHIPS: usize, B, L, D, E: OutputPin> Driver<CHIPS, B, L, D, E> {
    /// Turns all outputs on or off. They are random until the first write.
    pub fn enable_outputs(&mut self, on: bool) -> Result<(), E::Error> {
        self.enable.set_state(PinState::from(on == ENABLE_IS_HIGH))
    }
}

/// What a call of the driver gives.
pub(super) type Outcome<B, L> = Result<
    (),
    WireError<<B as spi::ErrorType>::Error, <L as digital::ErrorType>::Error>,
>;

impl<const CHIPS: usize, B, L, D, E> Driver<CHIPS, B, L, D, E>
where
    B: SpiBus,
    L: OutputPin,
    D: DelayNs,
{
    /// Sets every chip's word, starting with the one nearest the controller.
    pub async fn write(&mut self, words: [Word; CHIPS]) -> Outcome<B, L> {
        let mut words = words.map(Word::to_bytes);
        words.iter_mut().for_each(fix_bits);
        words.reverse();
        self.write_raw(words.as_flattened()).await
    }

    /// Shifts in any bytes, and latches. The first byte goes the farthest.
    pub async fn write_raw(&mut self, bytes: &[u8]) -> Outcome<B, L> {
        self.state.before_raw_write(bytes);
        self.shift_and_latch(bytes).await
    }

    /// Gives back the bus, the latch, the delay and the output enable.
    pub fn release(self) -> (B, L, D, E) {
        (self.bus, self.latch, self.delay, self.enable)
    }

    pub(super) async fn shift_and_latch(&mut self, bytes: &[u8]) -> Outcome<B, L> {
        // While the latch is high the outputs would show the bits going past.
        self.latch.set_low().map_err(WireError::Pin)?;
        self.bus.write(bytes).await.map_err(WireError::Bus)?;
        self.bus.flush().await.map_err(WireError::Bus)?;
        self.latch.set_high().map_err(WireError::Pin)?;
        self.delay.delay_ns(LATCH_PULSE_NS).await;
        self.latch.set_low().map_err(WireError::Pin)
    }
}
