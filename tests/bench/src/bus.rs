//! A bus that counts.

use std::cell::Cell;
use std::convert::Infallible;
use std::hint::black_box;

use embedded_hal::{delay::DelayNs, i2c, spi};

/// Counts the bytes on the wire, I2C addresses included.
pub struct Counter<'a>(pub &'a Cell<usize>);

impl i2c::ErrorType for Counter<'_> {
    type Error = Infallible;
}

impl i2c::I2c for Counter<'_> {
    #[inline(never)]
    fn write(&mut self, _: u8, bytes: &[u8]) -> Result<(), Infallible> {
        self.0.set(self.0.get() + 1 + black_box(bytes).len());
        Ok(())
    }

    fn transaction(&mut self, _: u8, _: &mut [i2c::Operation]) -> Result<(), Infallible> {
        unreachable!("a flush only writes")
    }
}

impl spi::ErrorType for Counter<'_> {
    type Error = Infallible;
}

impl spi::SpiDevice for Counter<'_> {
    fn transaction(&mut self, operations: &mut [spi::Operation<u8>]) -> Result<(), Infallible> {
        for operation in operations {
            if let spi::Operation::Write(bytes) = operation {
                self.0.set(self.0.get() + bytes.len());
            }
        }
        Ok(())
    }
}

pub struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}
