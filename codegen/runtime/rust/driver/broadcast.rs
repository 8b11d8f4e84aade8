//! Every chip on an I2C bus at once.

use super::hal::i2c::I2c;
use super::{Driver, I2cInterface, Interface};
use crate::bus::I2C_BROADCAST_ADDRESS;
use crate::mode::Mode;

/// All chips on an I2C bus. It cannot read, because all chips would answer at once.
#[derive(Debug)]
pub struct BroadcastInterface<B>(I2cInterface<B>);

impl<B: I2c, M: Mode> Driver<BroadcastInterface<B>, M> {
    /// A driver that writes to all chips on the bus. Nothing is sent yet.
    ///
    /// If each chip also has its own driver, those drivers do not know what this one
    /// changes.
    pub const fn i2c_broadcast(bus: B) -> Self {
        let address = I2C_BROADCAST_ADDRESS;
        Self::new(BroadcastInterface(I2cInterface { bus, address }))
    }
}

impl<B: I2c> Interface for BroadcastInterface<B> {
    type Error = B::Error;
    type Parts = B;

    const OVERHEAD: usize = I2cInterface::<B>::OVERHEAD;

    async fn write(&mut self, bytes: &[u8]) -> Result<(), B::Error> {
        self.0.write(bytes).await
    }

    // if DataChannel
    async fn write_data(&mut self, bytes: &[u8]) -> Result<(), B::Error> {
        self.0.write_data(bytes).await
    }

    // end
    // if KnownBus
    #[inline(always)]
    fn i2c_address(&self) -> Option<u8> {
        self.0.i2c_address()
    }

    // end
    // if Nacks
    fn is_nack(error: &B::Error) -> bool {
        I2cInterface::<B>::is_nack(error)
    }

    // end
    fn release(self) -> B {
        self.0.release()
    }
}
