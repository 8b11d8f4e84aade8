//! The chip on an I2C bus.

use super::hal::i2c::I2c;
use super::{Driver, Interface, ReadInterface};
use crate::Address;
use crate::mode::Mode;

/// One chip on an I2C bus. Each transfer is a single buffer, with no restart inside it.
#[derive(Debug)]
pub struct I2cInterface<B> {
    pub(super) bus: B,
    pub(super) address: u8,
}

impl<B: I2c, M: Mode> Driver<I2cInterface<B>, M> {
    /// A driver for the chip at `address`. Nothing is sent yet.
    pub const fn i2c(bus: B, address: Address) -> Self {
        let address = address.bits();
        Self::new(I2cInterface { bus, address })
    }
}

// if AddressBits
impl<B> I2cInterface<B> {
    /// Returns the I2C address with the first byte of the transfer added to it, and the
    /// other bytes.
    #[inline(always)]
    fn split_address<'a>(&self, bytes: &'a [u8]) -> (u8, &'a [u8]) {
        match bytes {
            [first, rest @ ..] => {
                (self.address | crate::device::in_address(*first), rest)
            }
            [] => (self.address, bytes),
        }
    }
}

// end
impl<B: I2c> Interface for I2cInterface<B> {
    type Error = B::Error;
    type Parts = B;

    // if ControlByte
    /// The address and the control byte.
    const OVERHEAD: usize = 2;

    /// The chip accepts a command across several transfers. So each transfer can stay
    /// within the smallest transfer limit.
    async fn write(&mut self, mut bytes: &[u8]) -> Result<(), B::Error> {
        while !bytes.is_empty() {
            let mut transfer = [crate::device::COMMANDS; crate::MIN_TRANSFER_LIMIT];
            let mut count = 1;
            while let (Some(place), [byte, rest @ ..]) = (transfer.get_mut(count), bytes)
            {
                (*place, bytes, count) = (*byte, rest, count + 1);
            }
            self.write_data(transfer.get(..count).unwrap_or_default()).await?;
        }
        Ok(())
    }

    #[inline(always)]
    async fn write_data(&mut self, bytes: &[u8]) -> Result<(), B::Error> {
        self.bus.write(self.address, bytes).await
    }
    // else
    const OVERHEAD: usize = 1;

    // if AddressBits
    async fn write(&mut self, bytes: &[u8]) -> Result<(), B::Error> {
        let (address, bytes) = self.split_address(bytes);
        self.bus.write(address, bytes).await
    }
    // else
    #[inline(always)]
    async fn write(&mut self, bytes: &[u8]) -> Result<(), B::Error> {
        self.bus.write(self.address, bytes).await
    }
    // end
    // end

    // if KnownBus
    #[inline(always)]
    fn i2c_address(&self) -> Option<u8> {
        Some(self.address)
    }

    // end
    // if Nacks
    /// Not every HAL reports a missing acknowledge. Linux on a Raspberry Pi returns
    /// `Other`.
    fn is_nack(error: &B::Error) -> bool {
        use super::hal::i2c::{Error, ErrorKind};
        matches!(error.kind(), ErrorKind::NoAcknowledge(_) | ErrorKind::Other)
    }

    // end
    // if ReadsSettings
    async fn read_settings<M: Mode>(
        driver: &mut Driver<Self, M>,
    ) -> Result<(), crate::Error<Self::Error>> {
        driver.read_settings().await
    }

    // end
    fn release(self) -> B {
        self.bus
    }
}

impl<B: I2c> ReadInterface for I2cInterface<B> {
    // if AddressBits
    async fn write_read(
        &mut self,
        request: &[u8],
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        match self.split_address(request) {
            (address, []) => self.bus.read(address, reply).await,
            (address, request) => self.bus.write_read(address, request, reply).await,
        }
    }
    // else
    #[inline(always)]
    async fn write_read(
        &mut self,
        request: &[u8],
        reply: &mut [u8],
    ) -> Result<(), Self::Error> {
        // if BareReads
        if request.is_empty() {
            return self.bus.read(self.address, reply).await;
        }
        // end
        self.bus.write_read(self.address, request, reply).await
    }
    // end
}
