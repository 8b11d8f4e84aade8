//! What a user can choose about decoding.

use std::time::Duration;

use crate::sim::{board::port::Port, chain};
use crate::trace::{Endpoint, Miso, Options, Radix};
use crate::{Device, Error, limits};

/// The format of a [`Decoder`]'s output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For people, as plain text. Its wording can change between releases.
    #[default]
    Text,
    /// The same with a terminal's colours.
    ColorText,
    /// One JSON object, which later releases only add keys to.
    Json,
    /// One line of JSON for each command, register or memory that a transfer reads or writes.
    Events,
}

impl Format {
    pub(super) fn is_text(self) -> bool {
        matches!(self, Self::Text | Self::ColorText)
    }
}

/// Explains traces of one chip or board, as `regsmith decode` does.
#[derive(Clone, Debug)]
#[must_use]
pub struct Decoder {
    pub(super) device: Device,
    pub(super) format: Format,
    pub(super) bus: Option<String>,
    pub(super) chip_select: Option<u8>,
    pub(super) chain_length: Option<usize>,
    pub(super) chip: usize,
    /// `None` if it is not known whether the trace starts at power-on.
    is_running: Option<bool>,
    pub(super) has_replies_on_mosi: bool,
    pub(super) options: Options,
    /// If an animation is wanted: how long it runs on after the trace.
    pub(super) animation: Option<Duration>,
}

impl Decoder {
    /// A decoder that writes plain text. It knows no setting until the trace shows it.
    pub fn new(device: &Device) -> Self {
        Self {
            device: device.clone(),
            format: Format::Text,
            bus: None,
            chip_select: None,
            chain_length: None,
            chip: 0,
            is_running: None,
            has_replies_on_mosi: false,
            options: Options::default(),
            animation: None,
        }
    }

    /// Chooses the format of the output.
    pub fn with_format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Asks for [`Decoded::animation`](crate::Decoded::animation), which runs on for this time after the trace.
    pub fn with_animation(self, run_on: Duration) -> Self {
        Self { animation: Some(run_on), ..self }
    }

    /// Follows the chip at this I2C address.
    pub fn with_address(mut self, address: u8) -> Self {
        self.options.address = Some(address);
        self
    }

    /// Follows the chip on the bus that the trace gives this name, such as `i2c-2` or `spi0.1`.
    pub fn with_bus(self, name: &str) -> Self {
        Self { bus: Some(name.to_owned()), ..self }
    }

    /// Follows the chip whose lines have this `cs=` in a trace of regsmith's own layout.
    pub fn with_chip_select(self, chip_select: u8) -> Self {
        Self { chip_select: Some(chip_select), ..self }
    }

    /// Sets the number of chips in a chain. The default is the number that fits most of the first
    /// 64 transfers.
    pub fn with_chain_length(self, chips: usize) -> Self {
        Self { chain_length: Some(chips), ..self }
    }

    /// Chooses the chip of a chain whose settings are reported. Chip 0 is nearest to the controller.
    pub fn with_chip(self, chip: usize) -> Self {
        Self { chip, ..self }
    }

    /// Says whether the chip was already running when the trace began.
    ///
    /// `false` is `--from-power-on`: the chip starts at its reset values. `true` is `--running`: no
    /// setting is known until the trace shows it. Without this call no setting is known either, and
    /// the text adds what would follow if the trace starts at power-on.
    #[doc(alias = "from_power_on")]
    pub fn with_running_chip(self, is_running: bool) -> Self {
        Self { is_running: Some(is_running), ..self }
    }

    /// Says whether SPI's MOSI channel is the chip's one data pin, so that it has the replies too.
    pub fn with_replies_on_mosi(self, has_replies_on_mosi: bool) -> Self {
        Self { has_replies_on_mosi, ..self }
    }

    /// Says whether an export's I2C addresses have 7 bits, or 8 with the read/write bit.
    pub fn with_address_bits(mut self, bits: u8) -> Self {
        self.options.address_bits = Some(bits);
        self
    }

    /// For a file that does not mark where transfers end: a new transfer starts if at least this
    /// much time passes from the start of one byte to the start of the next.
    pub fn with_transfer_gap(mut self, gap: Duration) -> Self {
        self.options.transfer_gap = Some(gap);
        self
    }

    /// Gives the radix of the values in an export that have no prefix such as `0x`.
    pub fn with_radix(mut self, radix: Radix) -> Self {
        self.options.radix = Some(radix);
        self
    }

    /// Says what a capture of SPI has on its MISO channel.
    pub fn with_miso(mut self, miso: Miso) -> Self {
        self.options.miso = Some(miso);
        self
    }

    /// Says whether the analyser took the bits of each SPI byte in the other order than the chip does.
    pub fn with_reversed_bits(mut self, are_reversed: bool) -> Self {
        self.options.reverses_bits = are_reversed;
        self
    }

    /// The decoder of one chip or chain of this board.
    pub(super) fn for_port(&self, port: &Port) -> Self {
        let device = self.device.chips()[port.chips[0]].clone();
        let own = Self { device, bus: None, ..self.clone() }.with_chain_length(port.chips.len());
        match port.place {
            Endpoint::I2c(address) => own.with_address(address),
            Endpoint::Spi(select) => own.with_chip_select(select),
        }
    }

    /// A chip on a battery runs whether the board is on or not.
    pub(super) fn is_running(&self) -> Option<bool> {
        if self.device.model().is_battery_backed { Some(true) } else { self.is_running }
    }

    pub(super) fn is_from_power_on(&self) -> bool {
        self.is_running() == Some(false)
    }

    pub(super) fn check_options(&self) -> Result<(), Error> {
        let (model, name) = (self.device.model(), self.device.name());
        let chooses_chip = self.options.address.or(self.chip_select).is_some() || self.chip > 0;
        if self.device.board().is_some() && (chooses_chip || self.chain_length.is_some()) {
            return Err(Error::new(format_args!(
                "the board {name} says where its chips are, and all of them are followed\n\
                 help: to follow one chip, give that chip's spec in place of the board"
            )));
        }
        if self.options.address.is_some() && model.buses.i2c.is_none() {
            return Err(Error::new(format_args!("{name} has no I2C address to choose")));
        }
        if self.options.address_bits.is_some_and(|bits| !matches!(bits, 7 | 8)) {
            return Err(Error::new("an address has 7 or 8 bits"));
        }
        if self.chain_length.is_some() || self.chip > 0 {
            chain::check_length(model, self.chain_length.unwrap_or(1))?;
        }
        match chain::cells(model) {
            cells if self.format == Format::Json && cells > limits::JSON_CELLS => {
                Err(Error::new(format_args!(
                    "the memories of {} have {cells} cells, and --json prints at most {}. Use --events",
                    model.name,
                    limits::JSON_CELLS
                )))
            }
            _ => Ok(()),
        }
    }
}
