//! A simulated I2C bus.

use embedded_hal::i2c::{ErrorType, Operation};

use super::{BusError, Log, Shared, log_methods, noise};
use crate::sim::Chip;
use crate::trace::Transfer;

/// A simulated I2C bus, blocking and async. A clone refers to the same bus.
#[derive(Clone, Debug)]
pub struct I2c(Shared<Wires>);

struct Wires {
    chips: Vec<(u8, Chip)>,
    log: Log,
}

impl I2c {
    /// A bus with each chip at a 7-bit address. Chips also take writes to their broadcast address,
    /// and the general call if that resets them.
    ///
    /// Do not include the read/write bit. A chip with an address above 0x7F never answers.
    pub fn new<'a>(chips: impl IntoIterator<Item = (u8, &'a Chip)>) -> Self {
        Self::with_log(chips, Log::default())
    }

    pub(crate) fn with_log<'a>(chips: impl IntoIterator<Item = (u8, &'a Chip)>, log: Log) -> Self {
        let reachable = chips.into_iter().filter(|(address, _)| *address <= 0x7F);
        let chips = reachable.map(|(address, chip)| (address, chip.clone())).collect();
        Self(Shared::new(Wires { chips, log }))
    }

    pub(crate) fn move_chips_to(&self, address: u8) {
        self.0.lock().chips.iter_mut().for_each(|(own, _)| *own = address);
    }

    log_methods!();
}

impl Wires {
    fn each_chip(&self) -> impl Iterator<Item = &Chip> {
        self.chips.iter().map(|(_, chip)| chip)
    }

    fn record_wait(&self) {
        self.log.record_wait(self.chips.iter().map(|(_, chip)| chip));
    }

    /// Some writes, and then some reads.
    fn transfer(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), BusError> {
        let mut transfer = Transfer { address: Some(address), ..Transfer::default() };
        // A read of no bytes still addresses the chip to read.
        let is_read = matches!(operations.last(), Some(Operation::Read(_)));
        let mut places = Vec::new();
        for operation in operations {
            match operation {
                Operation::Write(bytes) => transfer.written.extend(bytes.iter().copied().map(Some)),
                Operation::Read(buffer) => places.extend(buffer.iter_mut()),
            }
        }
        let is_broadcast = |chip: &Chip| {
            chip.machine().model().buses.i2c.as_ref().is_some_and(|i2c| i2c.is_shared(address))
        };
        let listeners = self.chips.iter().filter(|(own, chip)| {
            let is_own = *own == chip.machine().model().own_address(address);
            is_own || (!is_read && is_broadcast(chip))
        });
        let listeners = listeners.map(|(_, chip)| chip);
        let listeners: Vec<_> =
            listeners.filter(|chip| !chip.machine().refuses_address()).collect();
        let Some(first) = listeners.first() else {
            self.log.record(&Transfer {
                address: Some(address),
                reply: (is_read && transfer.written.is_empty()).then(Vec::new),
                is_refused: true,
                ..Transfer::default()
            });
            return Err(BusError::NoAcknowledge);
        };
        if is_read {
            transfer.reply =
                Some(first.machine().answer(Some(address), &transfer.written, places.len()));
        }
        for (position, (place, &byte)) in
            places.into_iter().zip(transfer.reply.iter().flatten()).enumerate()
        {
            *place = noise(byte, position);
        }
        transfer.is_refused =
            listeners.iter().all(|chip| chip.machine().is_unacknowledged(&transfer));
        let number = self.log.record(&transfer);
        for chip in listeners {
            chip.machine_at(number).receive(
                &transfer,
                &transfer.written,
                transfer.reply.as_deref(),
            );
        }
        if transfer.is_refused { Err(BusError::NoAcknowledge) } else { Ok(()) }
    }
}

impl ErrorType for I2c {
    type Error = BusError;
}

impl embedded_hal::i2c::I2c for I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        let mut wires = self.0.lock();
        wires.log.admit()?;
        wires.record_wait();
        // A write after a read starts anew.
        let continues = |a: &Operation, b: &Operation| {
            !matches!((a, b), (Operation::Read(_), Operation::Write(_)))
        };
        operations
            .chunk_by_mut(continues)
            .try_for_each(|operations| wires.transfer(address, operations))
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        embedded_hal::i2c::I2c::transaction(self, address, operations)
    }
}
