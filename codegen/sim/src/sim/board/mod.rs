//! A simulated board: its chips, on the buses that the board file puts them on.

pub mod port;

use std::time::Duration;

use self::port::ports;
use super::bus::Log;
use super::machine::ClockWires;
use super::{Animation, Chip, ClockDelay, Face, I2c, Spi};
use crate::diagnostic::suggest;
use crate::trace::Endpoint;
use crate::{Device, Error};

/// A simulated board, which starts at power-on. A clone refers to the same board.
///
/// Give its buses to the generated code, and look at its [`face`](Self::face). The buses count
/// their transfers together, and have one trace.
#[derive(Clone, Debug)]
pub struct Board {
    device: Device,
    pub(crate) chips: Vec<(String, Chip)>,
    i2c: I2c,
    /// By chip select.
    pub(crate) spi: Vec<(String, Spi)>,
}

impl Board {
    /// A new board of this kind. It fails if the device is a chip and not a board.
    pub fn new(device: &Device) -> Result<Self, Error> {
        let Some(board) = device.board() else {
            return Err(Error::new(format_args!("{} is a chip, not a board", device.name())));
        };
        let chips: Vec<_> = device.chips().iter().map(Chip::new).collect();
        let wires = ClockWires::new(board);
        chips
            .iter()
            .enumerate()
            .for_each(|(id, chip)| chip.machine().join_board(board, id, &wires));
        let (log, mut on_i2c, mut spi) = (Log::default(), Vec::new(), Vec::new());
        for port in ports(board) {
            let chips = port.chips.iter().map(|&id| &chips[id]);
            match port.place {
                Endpoint::I2c(address) => on_i2c.extend(chips.map(|chip| (address, chip))),
                Endpoint::Spi(select) => {
                    spi.push((port.name.snake.clone(), Spi::with_log(chips, select, log.clone())));
                }
            }
        }
        let (i2c, names) = (I2c::with_log(on_i2c, log), board.chips.iter());
        let chips = names.map(|chip| chip.name.snake.clone()).zip(chips).collect();
        Ok(Self { device: device.clone(), chips, i2c, spi })
    }

    /// The I2C bus, with each chip that has an address.
    pub fn i2c(&self) -> I2c {
        self.i2c.clone()
    }

    /// The SPI bus behind the chip select of this chip or chain.
    pub fn spi(&self, name: &str) -> Result<Spi, Error> {
        named(&self.spi, "chip on SPI", name)
    }

    /// One chip, to look at its settings or to break one of its LEDs.
    pub fn chip(&self, name: &str) -> Result<Chip, Error> {
        named(&self.chips, "chip", name)
    }

    /// What the digits, icons and matrices show now.
    pub fn face(&self) -> Face {
        let chips: Vec<_> = self.chips.iter().map(|(_, chip)| chip.machine()).collect();
        Face::of(&self.device, &chips.iter().map(|chip| &**chip).collect::<Vec<_>>())
    }

    /// What the face will show in the coming `time` if nothing more is sent. No clock moves.
    pub fn animate(&self, time: Duration) -> Animation {
        let chips: Vec<_> = self.chips.iter().map(|(_, chip)| chip.machine().clone()).collect();
        Animation::of(&self.device, &chips.iter().collect::<Vec<_>>(), time)
    }

    /// The [warnings](Chip::warnings) of all chips. If there are several chips, each warning starts
    /// with the name of its chip.
    pub fn warnings(&self) -> Vec<String> {
        of_each(&self.chips, Chip::warnings)
    }

    /// The [reasons](Chip::why_dark) why chips are dark. If there are several chips, each reason
    /// starts with the name of its chip.
    pub fn why_dark(&self) -> Vec<String> {
        of_each(&self.chips, Chip::why_dark)
    }

    /// [Cuts the power](Chip::power_cycle) of every chip for a moment.
    pub fn power_cycle(&self) {
        self.chips.iter().for_each(|(_, chip)| chip.power_cycle());
    }

    /// A delay for the generated code, which moves the clocks of all chips.
    pub fn delay(&self) -> ClockDelay {
        ClockDelay::new(self.chips.iter().map(|(_, chip)| chip))
    }

    /// Lets time pass for all chips.
    pub fn advance(&self, time: Duration) {
        self.delay().advance(time);
    }

    /// Lets `successes` transfers succeed, and makes the next one fail. This counts all buses together.
    pub fn fail_after(&self, successes: usize) {
        self.i2c.fail_after(successes);
    }

    /// The traffic of all buses since the last call, as a trace that `regsmith decode` reads.
    pub fn take_trace(&self) -> String {
        self.spi.iter().map(|(_, spi)| spi.take_trace()).chain([self.i2c.take_trace()]).collect()
    }
}

pub(crate) fn named<T: Clone>(all: &[(String, T)], what: &str, name: &str) -> Result<T, Error> {
    let found = all.iter().find(|(own, _)| own == name).map(|(_, it)| it.clone());
    found.ok_or_else(|| {
        let help = suggest(name, all.iter().map(|(name, _)| name.as_str()));
        Error::new(format_args!("there is no {what} called `{name}`; {help}"))
    })
}

/// The sentences of all chips. If there are several chips, each starts with its chip's name.
pub(crate) fn of_each(
    chips: &[(String, Chip)],
    sentences: fn(&Chip) -> Vec<String>,
) -> Vec<String> {
    let of_chip = |(name, chip): &(String, Chip)| {
        let lead = if chips.len() > 1 { format!("chip {name}: ") } else { String::new() };
        sentences(chip).into_iter().map(move |sentence| format!("{lead}{sentence}"))
    };
    chips.iter().flat_map(of_chip).collect()
}
