//! An SPI bus that keeps the chip's timing.

use super::hal::delay::DelayNs;
use super::hal::spi::{ErrorType, SpiBus};
use crate::Pacing;
use crate::bus::{SPI_BYTE_GAP_NS, SPI_SELECT_HOLD_NS};

/// How many bytes can follow each other without a gap.
const CHUNK: usize = if SPI_BYTE_GAP_NS == 0 { usize::MAX } else { 1 };

/// Wraps an SPI bus, and adds the chip's gap between bytes and its hold time.
///
/// Build an `SpiDevice` on it, and give the driver that device and [`PacedBus::pacing`].
/// The hold time is part of `flush`, which every device calls before it raises chip
/// select. Other chips on this bus get the same timing.
#[derive(Debug)]
pub struct PacedBus<B, D> {
    bus: B,
    pub(super) delay: D,
}

impl<B: SpiBus, D: DelayNs> PacedBus<B, D> {
    /// Wraps a bus. Nothing is sent.
    pub const fn new(bus: B, delay: D) -> Self {
        Self { bus, delay }
    }

    /// Tells a driver that this bus keeps the timing.
    pub const fn pacing(&self) -> Pacing {
        Pacing::by_controller()
    }

    /// Gives back the bus and the delay.
    pub fn release(self) -> (B, D) {
        (self.bus, self.delay)
    }

    /// A bus can return from a write while it is still sending, so it is flushed first.
    async fn wait_after_last_clock(&mut self, time_ns: u32) -> Result<(), B::Error> {
        let flushed = self.bus.flush().await;
        self.delay.delay_ns(time_ns).await;
        flushed
    }
}

impl<B: ErrorType, D> ErrorType for PacedBus<B, D> {
    type Error = B::Error;
}

impl<B: SpiBus, D: DelayNs> SpiBus for PacedBus<B, D> {
    async fn read(&mut self, words: &mut [u8]) -> Result<(), B::Error> {
        for chunk in words.chunks_mut(CHUNK) {
            self.bus.read(chunk).await?;
            self.wait_after_last_clock(SPI_BYTE_GAP_NS).await?;
        }
        Ok(())
    }

    async fn write(&mut self, words: &[u8]) -> Result<(), B::Error> {
        for chunk in words.chunks(CHUNK) {
            self.bus.write(chunk).await?;
            self.wait_after_last_clock(SPI_BYTE_GAP_NS).await?;
        }
        Ok(())
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), B::Error> {
        let (mut reads, mut writes) = (read.chunks_mut(CHUNK), write.chunks(CHUNK));
        loop {
            match (reads.next(), writes.next()) {
                (Some(read), Some(write)) => self.bus.transfer(read, write).await?,
                (Some(read), None) => self.bus.read(read).await?,
                (None, Some(write)) => self.bus.write(write).await?,
                (None, None) => return Ok(()),
            }
            self.wait_after_last_clock(SPI_BYTE_GAP_NS).await?;
        }
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), B::Error> {
        for chunk in words.chunks_mut(CHUNK) {
            self.bus.transfer_in_place(chunk).await?;
            self.wait_after_last_clock(SPI_BYTE_GAP_NS).await?;
        }
        Ok(())
    }

    async fn flush(&mut self) -> Result<(), B::Error> {
        self.wait_after_last_clock(SPI_SELECT_HOLD_NS).await
    }
}
