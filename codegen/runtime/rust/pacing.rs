//! What keeps the chip's SPI timing, where the driver has only an `SpiDevice`.

// if PacedSpi
/// Says what keeps the chip's SPI timing, which an `SpiDevice` cannot keep by itself.
///
/// The chip needs a gap between any two bytes, and a hold time before chip select rises.
///
/// - If the chip has an SPI bus to itself, use `spi_paced`, which needs no `Pacing`.
/// - If it shares a bus, build the device on a `PacedBus`, and call `pacing` of that bus.
/// - On Linux, use [`Pacing::slow_clock`].
// else
/// Says what holds chip select after the last clock, if the `SpiDevice` cannot wait.
///
/// Build the device on a `PacedBus`, and call `pacing` of that bus.
// end
#[derive(Clone, Copy, Debug)]
pub struct Pacing {
    /// Whether the driver asks the device for delays.
    pub(crate) device_waits: bool,
}

impl Pacing {
    // if PacedSpi
    /// The clock is `HZ`, which is so slow that half of a period is the gap between bytes.
    ///
    /// Set the bus to the same clock. This does not compile if `HZ` is above
    /// [`SPI_MAX_UNPACED_HZ`](crate::bus::SPI_MAX_UNPACED_HZ). The device must be able to
    /// run `Operation::DelayNs`, which holds chip select.
    pub const fn slow_clock<const HZ: u32>() -> Self {
        const {
            let is_slow = HZ <= crate::bus::SPI_MAX_UNPACED_HZ;
            assert!(is_slow, "this clock leaves no gap between bytes");
        }
        Self { device_waits: true }
    }

    /// Bytes follow each other without the gap that the datasheet asks for.
    ///
    /// The chip may lose data. The device must be able to run `Operation::DelayNs`, which
    /// holds chip select.
    pub const fn faster_than_datasheet() -> Self {
        Self { device_waits: true }
    }

    // end
    /// You have set up the SPI controller to keep the times in [`bus`](crate::bus).
    ///
    /// The driver asks the device for no delay.
    pub const fn by_controller() -> Self {
        Self { device_waits: false }
    }
}
