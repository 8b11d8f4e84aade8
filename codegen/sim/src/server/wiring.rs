//! The chips that are played, on their buses, and what a line of a trace does to them.

use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::{self, I2c as _};
use embedded_hal::spi::{self, SpiDevice};

use super::words::{Refusal, known, refuse};
use crate::Device;
use crate::diagnostic::suggest;
use crate::model::Level;
use crate::sim::{Board, Chip, I2c, Log, Pin, Spi, board::named};
use crate::trace::{Byte, Transfer};

pub struct Wiring {
    chips: Vec<(String, Chip)>,
    i2c: Option<I2c>,
    /// Where the chip may be, until a transfer has shown where it is.
    open_addresses: Vec<u8>,
    /// By chip select.
    spi: Vec<(Device, Spi)>,
    is_msb_first: bool,
    /// Until a line drives the latch, each transfer latches.
    is_latch_driven: bool,
    /// Only for the failure that waits. A line is one transfer, whatever a bus makes of it.
    log: Log,
    pub board: Option<Board>,
}

impl Wiring {
    pub fn new(device: &Device, address: Option<u8>, length: usize, is_msb_first: bool) -> Self {
        let (model, chips) = (device.model(), (0..length).map(|_| Chip::new(device)));
        let chips: Vec<_> = chips.collect();
        let named = model.buses.i2c.iter().flat_map(|i2c| &i2c.addresses).map(|&(_, it)| it);
        let mut addresses: Vec<_> = address.map_or_else(|| named.collect(), |own| vec![own]);
        if addresses.is_empty() {
            addresses.extend(1..=0x7F);
        }
        // A spec that names no bus leaves the choice to its driver.
        let has_spi = model.buses.spi.is_some() || model.buses.i2c.is_none();
        let has_i2c =
            model.buses.i2c.is_some() || (model.buses.spi.is_none() && !model.is_shift_register());
        let spi = has_spi.then(|| (device.clone(), Spi::chain(&chips)));
        Self {
            i2c: has_i2c.then(|| I2c::new([(addresses[0], &chips[0])])),
            open_addresses: addresses,
            spi: spi.into_iter().collect(),
            chips: (0..).map(|place: usize| place.to_string()).zip(chips).collect(),
            is_msb_first,
            is_latch_driven: false,
            log: Log::default(),
            board: None,
        }
    }

    pub fn of_board(board: Board, is_msb_first: bool) -> Self {
        Self {
            chips: board.chips.clone(),
            i2c: Some(board.i2c()),
            open_addresses: Vec::new(),
            spi: board
                .spi
                .iter()
                .filter_map(|(_, spi)| Some((spi.device()?, spi.clone())))
                .collect(),
            is_msb_first,
            is_latch_driven: false,
            log: Log::default(),
            board: Some(board),
        }
    }

    /// The chip of this name, or all of them.
    pub fn chips(&self, name: Option<&str>) -> Result<Vec<(String, Chip)>, Refusal> {
        let Some(name) = name else { return Ok(self.chips.clone()) };
        Ok(vec![(name.to_owned(), named(&self.chips, "chip", name)?)])
    }

    pub fn fail_after(&self, successes: usize) {
        self.log.fail_after(successes);
    }

    pub fn set_pin(&mut self, name: &str, level: Level) -> Result<(), Refusal> {
        let pin: fn(&Spi) -> Pin = match name.to_ascii_lowercase().as_str() {
            "reset" => {
                let reset = self.chips.iter().filter(|_| level == Level::Low);
                reset.for_each(|(_, chip)| chip.machine().reset());
                return Ok(());
            }
            "latch" => {
                self.is_latch_driven = true;
                Spi::latch_pin
            }
            "output_enable" => Spi::output_enable_pin,
            _ => {
                let help = suggest(name, ["reset", "latch", "output_enable"]);
                return refuse(format!("there is no pin `{name}`"), help);
            }
        };
        let mut registers =
            self.spi.iter().filter(|(device, _)| device.model().is_shift_register());
        let Some(first) = registers.next() else {
            return refuse(
                format!("only a shift register has the pin `{name}`"),
                "remove the line",
            );
        };
        [first].into_iter().chain(registers).for_each(|(_, spi)| drive(pin(spi), level));
        Ok(())
    }

    /// Gives the transfer with what the chips have sent, or `None` if it was made to fail.
    pub fn play(&mut self, transfer: Transfer) -> Result<Option<Transfer>, Refusal> {
        if transfer.is_refused {
            return refuse("the chip decides what it acknowledges", "remove `nack`");
        }
        let written = transfer.written.iter().copied().map(known).collect::<Result<Vec<_>, _>>()?;
        match transfer.address {
            Some(address) => self.on_i2c(address, &written, transfer),
            None => self.on_spi(&written, transfer),
        }
    }

    fn on_i2c(
        &mut self,
        address: u8,
        written: &[u8],
        transfer: Transfer,
    ) -> Result<Option<Transfer>, Refusal> {
        let Some(mut bus) = self.i2c.clone() else {
            return refuse("no chip is on I2C", "start the line with `spi`");
        };
        if self.log.admit().is_err() {
            return Ok(None);
        }
        let mut reply = vec![0; transfer.reply.as_ref().map_or(0, Vec::len)];
        let is_shared = |chip: &Chip| {
            chip.machine().model().buses.i2c.as_ref().is_some_and(|i2c| i2c.is_shared(address))
        };
        let own = self.chips[0].1.machine().model().own_address(address);
        if self.open_addresses.contains(&own) && !is_shared(&self.chips[0].1) {
            bus.move_chips_to(own);
            // A scan of the bus does not show where a driver expects the chip.
            if written.len() + reply.len() > 0 {
                self.open_addresses.clear();
            }
        }
        let read = transfer.reply.is_some().then_some(i2c::Operation::Read(&mut reply));
        let mut operations: Vec<_> =
            [i2c::Operation::Write(written)].into_iter().chain(read).collect();
        let outcome = bus.transaction(address, &mut operations);
        bus.take_trace();
        Ok(Some(match outcome {
            Ok(()) => Transfer { reply: transfer.reply.map(|_| all_known(reply)), ..transfer },
            Err(_) => Transfer { address: Some(address), is_refused: true, ..Transfer::default() },
        }))
    }

    fn on_spi(&mut self, written: &[u8], transfer: Transfer) -> Result<Option<Transfer>, Refusal> {
        let select = usize::from(transfer.chip_select);
        let Some((device, mut bus)) = self.spi.get(select).cloned() else {
            return match self.spi.len().checked_sub(1) {
                None => refuse("no chip is on SPI", "start the line with `i2c`"),
                Some(last) => {
                    refuse(format!("no chip has cs={select}"), format!("the last is {last}"))
                }
            };
        };
        let model = device.model();
        if transfer.missing_bits > 0 && model.prefix().is_none() {
            return refuse(
                format!("{} takes whole bytes", model.name),
                "start the line with `spi`",
            );
        }
        if self.log.admit().is_err() {
            return Ok(None);
        }
        if transfer.missing_bits > 0 {
            bus.send_bits(transfer.clone());
            bus.take_trace();
            return Ok(Some(transfer));
        }
        let is_reversed = transfer.is_reversed || (model.is_lsb_first() && self.is_msb_first);
        let reverses = model.is_lsb_first() != is_reversed;
        let in_order = |bytes: &[u8]| -> Vec<u8> {
            bytes.iter().map(|&byte| if reverses { byte.reverse_bits() } else { byte }).collect()
        };
        let mut back = vec![0; transfer.back.len()];
        let mut reply = vec![0; transfer.reply.as_ref().map_or(0, Vec::len)];
        let written = in_order(written);
        let read = transfer.reply.is_some().then_some(spi::Operation::Read(&mut reply));
        let mut operations: Vec<_> =
            [spi::Operation::Transfer(&mut back, &written)].into_iter().chain(read).collect();
        transfer.data_command.inspect(|&level| drive(bus.data_command_pin(), level));
        let outcome = bus.transaction(&mut operations);
        if model.is_shift_register() && !self.is_latch_driven {
            [Level::High, Level::Low].into_iter().for_each(|level| drive(bus.latch_pin(), level));
        }
        bus.take_trace();
        let (back, reply) = (all_known(in_order(&back)), all_known(in_order(&reply)));
        Ok(outcome.ok().map(|()| Transfer {
            is_reversed,
            back,
            reply: transfer.reply.map(|_| reply),
            ..transfer
        }))
    }
}

fn drive(mut pin: Pin, level: Level) {
    let Ok(()) = pin.set_state((level == Level::High).into());
}

fn all_known(bytes: Vec<u8>) -> Vec<Byte> {
    bytes.into_iter().map(Some).collect()
}
