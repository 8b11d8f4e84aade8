//! Explains a bus trace by playing it to the simulated chip.

mod board;
mod describe;
mod json;
mod text;

use std::io::{self, BufWriter, Read, Write};

use self::board::{Board, Step};
use crate::sim::Picture;
use crate::{Device, Error, limits, trace};

/// How a [`Decoder`] writes.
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
}

/// Explains traces of one device, as `regsmith decode` does.
#[derive(Clone, Debug)]
#[must_use]
pub struct Decoder {
    device: Device,
    format: Format,
    address: Option<u8>,
    chain_length: Option<usize>,
    chip: usize,
}

/// Receives a trace as it is played.
trait Report {
    fn step(&mut self, line: usize, step: &Step, board: &Board) -> io::Result<()>;
    fn end(&mut self, board: &Board) -> io::Result<()>;
}

impl Decoder {
    /// A decoder that writes plain text about the first chip that it meets.
    pub fn new(device: &Device) -> Self {
        Self {
            device: device.clone(),
            format: Format::Text,
            address: None,
            chain_length: None,
            chip: 0,
        }
    }

    /// Chooses how to write.
    pub fn with_format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Follows the chip at this I2C address.
    pub fn with_address(self, address: u8) -> Self {
        Self { address: Some(address), ..self }
    }

    /// Sets the number of chips in a chain. Without this, the longest transfer tells.
    pub fn with_chain_length(self, chips: usize) -> Self {
        Self { chain_length: Some(chips), ..self }
    }

    /// Chooses whose settings are reported in a chain, counted from 0 at the controller's end.
    pub fn with_chip(self, chip: usize) -> Self {
        Self { chip, ..self }
    }

    /// Reads a trace and writes its explanation, both as streams. Gives the panel at its end.
    ///
    /// # Errors
    ///
    /// A malformed line, which is named with `name`; a failure to read or write; or a choice of
    /// chip that the device does not offer. Warnings are no errors.
    pub fn run(&self, name: &str, trace: impl Read, output: impl Write) -> Result<Picture, Error> {
        self.check_choices()?;
        let mut board = Board::new(self);
        let output = BufWriter::with_capacity(1 << 16, output);
        let mut report: Box<dyn Report> = match self.format {
            Format::Json => Box::new(json::Json::new(output)),
            format => Box::new(text::Text::new(output, format == Format::ColorText)),
        };
        trace::read(name, trace, |line, transfer| {
            let step = board.play(transfer);
            step.map_or(Ok(()), |step| report.step(line, &step, &board)).map_err(Error::output)
        })?;
        if self.chip >= board.chips.len() {
            return Err(Error::new(format_args!(
                "there is no chip {}: the chain has {}",
                self.chip,
                board.chips.len()
            )));
        }
        report.end(&board).map_err(Error::output)?;
        Ok(board.picture())
    }

    fn check_choices(&self) -> Result<(), Error> {
        let (model, name) = (self.device.model(), self.device.name());
        let is_chained = model.is_shift_register() || model.buses.chain().is_some();
        let fault = match self.chain_length {
            _ if self.address.is_some() && model.buses.i2c.is_none() => {
                format!("{name} has no I2C address to choose")
            }
            _ if !is_chained && (self.chain_length.is_some() || self.chip > 0) => {
                format!("{name} cannot be chained")
            }
            Some(chips) if !(1..=limits::CHAIN_LENGTH).contains(&chips) => {
                format!("a chain has from 1 to {} chips", limits::CHAIN_LENGTH)
            }
            _ => return Ok(()),
        };
        Err(Error::new(fault))
    }
}
