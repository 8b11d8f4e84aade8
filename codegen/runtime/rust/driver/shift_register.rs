//! The driver of a chain of latched shift registers.

use embedded_hal::digital::{self, OutputPin, PinState};

use super::hal::delay::DelayNs;
use super::hal::spi::{self, SpiBus};
use crate::WireError;
use crate::bus::LATCH_PULSE_NS;
use crate::device::{ENABLE_IS_HIGH, State, Word, fix_bits};

/// `CHIPS` chained chips on the bus `B`, with the latch pin `L` and the delay `D`.
///
/// The driver needs a whole `SpiBus`, because the chips have no chip select and shift in
/// all traffic on the bus. `E` is the output-enable pin, if there is one.
#[derive(Debug)]
pub struct Driver<const CHIPS: usize, B, L, D, E = ()> {
    bus: B,
    latch: L,
    delay: D,
    enable: E,
    pub(super) state: State,
}

impl<const CHIPS: usize, B: SpiBus, L: OutputPin, D: DelayNs> Driver<CHIPS, B, L, D> {
    /// A driver for a chain whose outputs are always enabled by the wiring. Nothing is
    /// sent yet.
    pub const fn new(bus: B, latch: L, delay: D) -> Self {
        Self {
            bus,
            latch,
            delay,
            enable: (),
            state: State::new(),
        }
    }

    /// Adds the output-enable pin. This does not change the level of the pin.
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
    /// Enables or disables all outputs. Their values are random until the first write.
    pub fn enable_outputs(&mut self, on: bool) -> Result<(), E::Error> {
        self.enable.set_state(PinState::from(on == ENABLE_IS_HIGH))
    }
}

/// What a call of the driver returns.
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
    /// Writes one word to each chip. The first word is for the chip nearest to the
    /// controller.
    pub async fn write(&mut self, words: [Word; CHIPS]) -> Outcome<B, L> {
        let mut words = words.map(Word::to_bytes);
        words.iter_mut().for_each(fix_bits);
        words.reverse();
        self.write_raw(words.as_flattened()).await
    }

    /// Shifts in any bytes, and then pulses the latch. The first byte ends up farthest
    /// from the controller.
    pub async fn write_raw(&mut self, bytes: &[u8]) -> Outcome<B, L> {
        self.state.before_raw_write(bytes);
        self.shift_and_latch(bytes).await
    }

    /// Returns the bus, the latch pin, the delay and the output-enable pin.
    pub fn release(self) -> (B, L, D, E) {
        (self.bus, self.latch, self.delay, self.enable)
    }

    pub(super) async fn shift_and_latch(&mut self, bytes: &[u8]) -> Outcome<B, L> {
        // If the latch were high, the outputs would show the bits while they shift.
        self.latch.set_low().map_err(WireError::Pin)?;
        self.bus.write(bytes).await.map_err(WireError::Bus)?;
        self.bus.flush().await.map_err(WireError::Bus)?;
        self.latch.set_high().map_err(WireError::Pin)?;
        self.delay.delay_ns(LATCH_PULSE_NS).await;
        self.latch.set_low().map_err(WireError::Pin)
    }
}
