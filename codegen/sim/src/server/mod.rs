//! Plays a chip for another program, which sends a line and gets a line back.

mod calls;
mod value;
mod wiring;
mod words;

use std::io::{BufWriter, Read, Write};

use self::wiring::Wiring;
use self::words::{Refusal, Words};
use crate::trace::{self, Line, Lines, native, printable};
use crate::{Board, Device, Error, sim::chain};

/// Simulates a chip or a board for another program, as `regsmith sim` does. It starts at power-on.
#[derive(Clone, Debug)]
#[must_use]
pub struct Server {
    device: Device,
    address: Option<u8>,
    chain_length: Option<usize>,
    is_msb_first: bool,
}

impl Server {
    /// A server for this chip or board.
    pub fn new(device: &Device) -> Self {
        Self { device: device.clone(), address: None, chain_length: None, is_msb_first: false }
    }

    /// Puts the chip at this I2C address. Without this, it is at the first of the spec's addresses
    /// that a byte is sent to or read from.
    pub fn with_address(self, address: u8) -> Self {
        Self { address: Some(address), ..self }
    }

    /// Simulates a chain of this many chips.
    pub fn with_chain_length(self, chips: usize) -> Self {
        Self { chain_length: Some(chips), ..self }
    }

    /// Says whether SPI's bytes are those of a controller that sends the most significant bit
    /// first. If the chip takes the other order, the answers then have `bit_order=reversed`.
    pub fn with_msb_first(self, is_msb_first: bool) -> Self {
        Self { is_msb_first, ..self }
    }

    /// Answers each line of `input` with one line, until the input ends.
    ///
    /// # Errors
    ///
    /// It fails if reading or writing fails, or if the device cannot have this address or this chain.
    /// A bad line does not make it fail, but gets an answer that starts with `error:`.
    pub fn run(&self, input: impl Read, output: impl Write) -> Result<(), Error> {
        let mut wiring = self.wiring()?;
        let (mut lines, mut output) = (Lines::new("the input", input)?, BufWriter::new(output));
        while let Some(line) = lines.next_of_any_kind()? {
            let answer = answer(&mut wiring, line).unwrap_or_else(|Refusal(text)| {
                format!("error: line {}: {}", line.number, printable(&text))
            });
            writeln!(output, "{answer}").map_err(Error::output)?;
            lines.skip_rest()?;
            if lines.is_drained() {
                output.flush().map_err(Error::output)?;
            }
        }
        output.flush().map_err(Error::output)
    }

    fn wiring(&self) -> Result<Wiring, Error> {
        let device = &self.device;
        if device.board().is_some() {
            if self.address.is_some() || self.chain_length.is_some() {
                let name = device.name();
                return Err(Error::new(format_args!("the board {name} says where its chips are")));
            }
            return Ok(Wiring::of_board(Board::new(device)?, self.is_msb_first));
        }
        if self.address.is_some() && device.model().buses.i2c.is_none() {
            return Err(Error::new(format_args!("{} has no I2C address to choose", device.name())));
        }
        self.chain_length.map_or(Ok(()), |chips| chain::check_length(device.model(), chips))?;
        Ok(Wiring::new(device, self.address, self.chain_length.unwrap_or(1), self.is_msb_first))
    }
}

fn answer(wiring: &mut Wiring, line: Line) -> Result<String, Refusal> {
    line.check_length().and(line.check_encoding())?;
    let text = trace::uncommented(line.text).trim();
    if !native::begins(text) {
        return calls::answer(wiring, Words::new(text));
    }
    if let Some((name, level)) = native::pin(text)? {
        wiring.set_pin(name, level)?;
    } else if let Some(time) = native::wait(text)? {
        wiring.chips(None)?.iter().for_each(|(_, chip)| chip.advance(time));
    } else if let Some(transfer) = native::parse(text)? {
        return Ok(wiring.play(transfer)?.map_or("failed".to_owned(), |done| done.to_string()));
    }
    Ok(text.to_owned())
}
