//! What the driver needs from a bus.

/// A way to send transfers to the chip. Implement it to use your own wiring.
// if AddressBits
///
/// On I2C the first byte of a write or a request is not sent. It goes into the chip's
/// address, as the reference page shows.
// end
pub trait Interface {
    /// Why a transfer failed.
    type Error;
    /// What `release` returns, such as the bus.
    type Parts;

    /// The bytes that the bus adds to each transfer, such as the I2C address. A flush
    /// uses this number to decide whether to join two transfers.
    const OVERHEAD: usize = 0;

    // if DataChannel
    /// Sends `bytes` as commands. The interface marks them with a control byte or a pin.
    // else
    /// Sends `bytes` as one transfer.
    // end
    async fn write(&mut self, bytes: &[u8]) -> Result<(), Self::Error>;
    // if DataChannel

    /// Sends `bytes` as one transfer of data.
    // if ControlByte
    /// The first byte is the control byte of I2C. Other buses do not send it.
    // end
    async fn write_data(&mut self, bytes: &[u8]) -> Result<(), Self::Error>;
    // end

    // if KnownBus
    /// The chip's address, or `None` on SPI. Opcodes or checksums depend on it.
    fn i2c_address(&self) -> Option<u8>;

    // end
    // if Nacks
    /// Whether an error can mean that the chip did not acknowledge. The chip sometimes
    /// does that on purpose, so an interface on I2C must implement this.
    fn is_nack(_error: &Self::Error) -> bool {
        false
    }

    // end
    // if ReadsSettings
    /// Reads the settings that the chip's rules depend on, when the driver does not know
    /// them.
    ///
    /// By default, the settings stay unknown, and the driver sends each command without
    /// that check. If you also implement [`ReadInterface`], call
    /// [`Driver::read_settings`](super::Driver::read_settings) here.
    async fn read_settings<M: crate::mode::Mode>(
        _driver: &mut super::Driver<Self, M>,
    ) -> Result<(), crate::Error<Self::Error>>
    where
        Self: Sized,
    {
        Ok(())
    }

    // end
    /// Returns the bus.
    fn release(self) -> Self::Parts;
}

/// An interface through which the chip can answer.
#[diagnostic::on_unimplemented(message = "`{Self}` is write-only")]
pub trait ReadInterface: Interface {
    /// Sends `request` and then fills `reply`, as one transfer.
    // if SpiWords
    /// On SPI it does both at once, as the reply comes back during the request.
    // end
    // if BareReads
    /// Without a request, it only reads.
    // end
    async fn write_read(
        &mut self,
        request: &[u8],
        reply: &mut [u8],
    ) -> Result<(), Self::Error>;
}
