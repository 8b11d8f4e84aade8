//! A simulated SPI bus, with the pins that go with it.

mod pin;
mod wires;

use embedded_hal::spi::{ErrorType, Operation, SpiBus, SpiDevice};

pub use self::pin::Pin;
use self::{pin::Role, wires::Wires};
use super::{BusError, Log, Shared, log_methods};
use crate::Device;
use crate::sim::{Chip, Picture};
use crate::trace::Transfer;

/// A simulated SPI bus with one chip or one chain, blocking and async. A clone refers to the same bus.
///
/// It implements `SpiDevice`. It also implements `SpiBus`, for drivers that drive
/// [`Spi::select_pin`] or [`Spi::latch_pin`] themselves.
///
/// As on a real bus, each byte is both sent and received. After a read request, the chip sends its
/// reply during all bytes that follow, even if the driver writes them. If a driver reads before the
/// request is complete, the chip receives 0x00. On a three-wire bus, it receives an unknown byte.
///
/// The controller sends the most significant bit first. If the chip takes the other order, the driver
/// has to reverse the bits. The trace shows each byte as the datasheet writes it.
#[derive(Clone, Debug)]
pub struct Spi(Shared<Wires>);

impl Spi {
    /// A bus with one chip.
    pub fn new(chip: &Chip) -> Self {
        Self::chain([chip])
    }

    /// A bus with chips of one kind, starting with the one nearest the controller.
    ///
    /// If the spec has no `chain`, all the chips receive each transfer, and the first one answers.
    pub fn chain<'a>(chips: impl IntoIterator<Item = &'a Chip>) -> Self {
        Self::with_log(chips, 0, Log::default())
    }

    pub(crate) fn with_log<'a>(
        chips: impl IntoIterator<Item = &'a Chip>,
        chip_select: u8,
        log: Log,
    ) -> Self {
        Self(Shared::new(Wires::new(chips.into_iter().cloned().collect(), chip_select, log)))
    }

    /// The chip select, which is active low.
    pub fn select_pin(&self) -> Pin {
        Pin { wires: self.0.clone(), role: Role::Select }
    }

    /// A display's data/command pin, which is low at first.
    pub fn data_command_pin(&self) -> Pin {
        Pin { wires: self.0.clone(), role: Role::DataCommand }
    }

    /// A shift register's latch. While it is high, the outputs follow what is shifted in.
    pub fn latch_pin(&self) -> Pin {
        Pin { wires: self.0.clone(), role: Role::Latch }
    }

    /// A shift register's output enable. The outputs are on until this pin is first set.
    pub fn output_enable_pin(&self) -> Pin {
        Pin { wires: self.0.clone(), role: Role::OutputEnable }
    }

    /// Which cells are lit, on all chips.
    pub fn picture(&self) -> Picture {
        Picture::stacked(self.0.lock().chips.iter().map(Chip::picture))
    }

    pub(crate) fn device(&self) -> Option<Device> {
        self.0.lock().chips.first().map(|chip| chip.machine().device().clone())
    }

    /// A transfer that is not whole bytes, which embedded-hal has no call for.
    pub(crate) fn send_bits(&self, transfer: Transfer) {
        self.0.lock().send_bits(transfer);
    }

    log_methods!();
}

impl ErrorType for Spi {
    type Error = BusError;
}

impl SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        let mut wires = self.0.lock();
        // One that moves no byte is no transfer.
        if operations.iter().any(|operation| !matches!(operation, Operation::DelayNs(_))) {
            wires.log.admit()?;
        }
        wires.select(true);
        for operation in operations {
            match operation {
                Operation::Write(bytes) => wires.write(bytes),
                Operation::Read(buffer) => wires.read(buffer),
                Operation::Transfer(read, write) => wires.exchange(read, write),
                Operation::TransferInPlace(buffer) => {
                    let write = buffer.to_vec();
                    wires.exchange(buffer, &write);
                }
                Operation::DelayNs(_) => {}
            }
        }
        wires.select(false);
        Ok(())
    }
}

/// Here each call counts as a transfer for [`Spi::fail_after`].
impl SpiBus for Spi {
    fn read(&mut self, words: &mut [u8]) -> Result<(), BusError> {
        let mut wires = self.0.lock();
        wires.log.admit().map(|()| wires.read(words))
    }

    fn write(&mut self, words: &[u8]) -> Result<(), BusError> {
        let mut wires = self.0.lock();
        wires.log.admit().map(|()| wires.write(words))
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), BusError> {
        let mut wires = self.0.lock();
        wires.log.admit().map(|()| wires.exchange(read, write))
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), BusError> {
        let write = words.to_vec();
        SpiBus::transfer(self, words, &write)
    }

    fn flush(&mut self) -> Result<(), BusError> {
        Ok(())
    }
}

impl embedded_hal_async::spi::SpiDevice for Spi {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        SpiDevice::transaction(self, operations)
    }
}

impl embedded_hal_async::spi::SpiBus for Spi {
    async fn read(&mut self, words: &mut [u8]) -> Result<(), BusError> {
        SpiBus::read(self, words)
    }

    async fn write(&mut self, words: &[u8]) -> Result<(), BusError> {
        SpiBus::write(self, words)
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), BusError> {
        SpiBus::transfer(self, read, write)
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), BusError> {
        SpiBus::transfer_in_place(self, words)
    }

    async fn flush(&mut self) -> Result<(), BusError> {
        Ok(())
    }
}
