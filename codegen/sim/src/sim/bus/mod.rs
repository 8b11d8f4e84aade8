//! embedded-hal buses with simulated chips on them.

mod i2c;
mod log;
mod spi;

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use embedded_hal::i2c::NoAcknowledgeSource;

pub use self::i2c::I2c;
pub use self::log::Log;
pub use self::spi::{Pin, Spi};
use super::machine::Byte;

/// Why a simulated transfer failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BusError {
    /// No chip has this I2C address, or the chip has answered with a NACK, as it does while it is busy.
    NoAcknowledge,
    /// The test asked for this failure.
    Injected,
}

impl fmt::Display for BusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoAcknowledge => "no chip has acknowledged",
            Self::Injected => "an injected failure",
        })
    }
}

impl std::error::Error for BusError {}

impl embedded_hal::i2c::Error for BusError {
    fn kind(&self) -> embedded_hal::i2c::ErrorKind {
        match self {
            Self::NoAcknowledge => {
                embedded_hal::i2c::ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address)
            }
            Self::Injected => embedded_hal::i2c::ErrorKind::Bus,
        }
    }
}

impl embedded_hal::spi::Error for BusError {
    fn kind(&self) -> embedded_hal::spi::ErrorKind {
        embedded_hal::spi::ErrorKind::Other
    }
}

/// A delay that takes no time and moves no clock, blocking or async. See also [`ClockDelay`](super::ClockDelay).
#[derive(Clone, Copy, Debug, Default)]
pub struct Delay;

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, _: u32) {}
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, _: u32) {}
}

/// State that the clones of a bus have in common.
struct Shared<T>(Arc<Mutex<T>>);

impl<T> Shared<T> {
    fn new(state: T) -> Self {
        Self(Arc::new(Mutex::new(state)))
    }

    fn lock(&self) -> MutexGuard<'_, T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T> fmt::Debug for Shared<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

/// What is read where the chip's byte is unknown: noise, but the same on every run.
fn noise(byte: Byte, position: usize) -> u8 {
    byte.unwrap_or((position.wrapping_mul(167) as u8) ^ 0xA5)
}

/// The methods that both buses have.
macro_rules! log_methods {
    () => {
        /// Lets `successes` transfers succeed, and makes the next one fail before it reaches a chip.
        pub fn fail_after(&self, successes: usize) {
            self.0.lock().log.fail_after(successes);
        }

        /// The transfers and the waits since the last call, as a trace that `regsmith decode` reads.
        pub fn take_trace(&self) -> String {
            let wires = self.0.lock();
            wires.record_wait();
            wires.log.take_trace()
        }

        /// A delay for a driver, which moves the clocks of all the chips on this bus.
        pub fn delay(&self) -> $crate::ClockDelay {
            $crate::ClockDelay::new(self.0.lock().each_chip())
        }

        /// Lets time pass for all the chips on this bus.
        pub fn advance(&self, time: std::time::Duration) {
            self.delay().advance(time);
        }
    };
}

use log_methods;
