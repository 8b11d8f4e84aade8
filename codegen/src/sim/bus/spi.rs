//! A simulated SPI bus, with the pins that go with it.

use std::convert::Infallible;

use embedded_hal::digital::{self, OutputPin};
use embedded_hal::spi::{ErrorType, Operation, SpiBus, SpiDevice};

use super::{BusError, Log, Shared, log_methods, noise};
use crate::model::Level;
use crate::sim::{Chip, Picture, chain::Shifter};
use crate::trace::Transfer;

/// An SPI bus with one chip or one chain on it, blocking and async. Clones are the same bus.
///
/// It is an `SpiDevice`, and also an `SpiBus` for drivers that work [`Spi::select_pin`] or
/// [`Spi::latch_pin`] themselves.
#[derive(Clone, Debug)]
pub struct Spi(Shared<Wires>);

struct Wires {
    /// The one nearest the controller first.
    chips: Vec<Chip>,
    shifter: Option<Shifter>,
    /// The traffic since the chip was selected, or since the latch was last high.
    open: Transfer,
    is_selected: bool,
    is_latch_high: bool,
    log: Log,
}

impl Spi {
    /// A bus with one chip.
    pub fn new(chip: &Chip) -> Self {
        Self::chain([chip])
    }

    /// A bus with chips of one kind, starting with the one nearest the controller.
    ///
    /// Chips whose spec has no chain are all selected together, and the first one answers.
    pub fn chain<'a>(chips: impl IntoIterator<Item = &'a Chip>) -> Self {
        let chips: Vec<_> = chips.into_iter().cloned().collect();
        let mut shifter = chips.first().and_then(|chip| Shifter::new(chip.machine().model()));
        shifter.iter_mut().for_each(|shifter| shifter.lengthen(chips.len()));
        let (open, log) = Default::default();
        Self(Shared::new(Wires {
            chips,
            shifter,
            open,
            is_selected: false,
            is_latch_high: false,
            log,
        }))
    }

    /// The chip select, which is active low.
    pub fn select_pin(&self) -> Pin {
        Pin { wires: self.0.clone(), role: Role::Select }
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

    log_methods!();
}

impl Wires {
    fn is_shift_register(&self) -> bool {
        self.chips.first().is_some_and(|chip| chip.machine().model().is_shift_register())
    }

    fn write(&mut self, bytes: &[u8]) {
        if !self.is_selected && !self.is_shift_register() {
            return;
        }
        for &byte in bytes {
            self.shifter.iter_mut().for_each(|shifter| shifter.shift(Some(byte)));
            self.open.written.push(Some(byte));
        }
        if self.is_latch_high {
            let warning =
                "bits are shifted while the latch is high, so the outputs show them going past";
            self.chips.iter().for_each(|chip| chip.machine().warnings.push(warning.to_owned()));
            self.deliver();
        }
    }

    fn read(&mut self, buffer: &mut [u8]) {
        let done = self.open.reply.as_ref().map_or(0, Vec::len);
        let reply = match self.chips.first().filter(|_| self.is_selected) {
            Some(chip) => self
                .open
                .reply
                .insert(chip.machine().answer(&self.open.written, done + buffer.len())),
            None => return buffer.fill(u8::MAX),
        };
        buffer
            .iter_mut()
            .zip(done..)
            .for_each(|(place, position)| *place = noise(reply[position], position));
    }

    /// Full duplex: once the bytes so far are a whole request, the rest is its reply.
    fn exchange(&mut self, read: &mut [u8], write: &[u8]) {
        for index in 0..read.len().max(write.len()) {
            let asked = self
                .chips
                .first()
                .and_then(|chip| chip.machine().request_length(&self.open.written));
            let mut answer = [u8::MAX];
            if asked == Some(self.open.written.len()) {
                self.read(&mut answer);
            } else {
                self.write(&[write.get(index).copied().unwrap_or(0)]);
            }
            read.iter_mut().skip(index).take(1).for_each(|place| *place = answer[0]);
        }
    }

    fn deliver(&mut self) {
        let transfer = std::mem::take(&mut self.open);
        if transfer == Transfer::default() {
            return;
        }
        match &mut self.shifter {
            Some(shifter) if transfer.reply.is_none() => {
                self.chips
                    .iter()
                    .zip(shifter.words())
                    .for_each(|(chip, word)| drop(chip.machine().transfer(word, None)));
            }
            _ => self.chips.iter().for_each(|chip| {
                drop(chip.machine().transfer(&transfer.written, transfer.reply.as_deref()))
            }),
        }
        self.log.record(&transfer);
    }

    fn select(&mut self, is_selected: bool) {
        if std::mem::replace(&mut self.is_selected, is_selected)
            && !is_selected
            && !self.is_shift_register()
        {
            self.deliver();
        }
    }
}

impl ErrorType for Spi {
    type Error = BusError;
}

impl SpiDevice for Spi {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        let mut wires = self.0.lock();
        wires.log.admit()?;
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

/// A pin of the chips on an [`Spi`].
#[derive(Clone, Debug)]
pub struct Pin {
    wires: Shared<Wires>,
    role: Role,
}

#[derive(Clone, Copy, Debug)]
enum Role {
    Select,
    Latch,
    OutputEnable,
}

impl Pin {
    fn set(&self, is_high: bool) {
        let mut wires = self.wires.lock();
        match self.role {
            Role::Select => wires.select(!is_high),
            Role::Latch => {
                wires.is_latch_high = is_high;
                if is_high {
                    wires.deliver();
                }
            }
            Role::OutputEnable => {
                for mut machine in wires.chips.iter().map(Chip::machine) {
                    let active =
                        machine.model().buses.chain().and_then(|chain| chain.output_enable);
                    machine.outputs_enabled = is_high == (active == Some(Level::High));
                }
            }
        }
    }
}

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set(true);
        Ok(())
    }
}
