//! Puts the words on an SPI bus together into transfers.

use super::capture::{Bus, Capture, Captured};
use super::guess::{Gaps, TimedWord};
use super::transfer::{Byte, Transfer};
use super::word::{ParseError, damaged};
use crate::diagnostic::Fault;
use crate::limits;

pub const WRONG_POLARITY: &str =
    "the analyser found the clock idling at the wrong level. Check its polarity";

pub struct SpiBus {
    pub name: Bus,
    /// The frame that has not ended yet.
    pub open: Option<Captured>,
    /// Only if the times are all that shows where a transfer ends.
    pub gaps: Option<Gaps>,
}

impl SpiBus {
    pub fn new(name: Bus) -> Self {
        Self { name, open: None, gaps: None }
    }

    /// A bus whose transfers end where a long time passes between two words.
    pub fn timed(name: Bus, sample: &[TimedWord], line: usize, capture: &mut Capture) -> Self {
        Self { gaps: Some(Gaps::guess(sample, (line, &name), capture)), ..Self::new(name) }
    }

    /// A row of an export that has one word in each row. `text` is that row.
    pub fn word<'a>(
        &mut self,
        (line, text): (usize, &'a str),
        seconds: Result<f64, ParseError<'a>>,
        (mosi, miso): (&[Byte], &[Byte]),
        capture: &mut Capture,
    ) -> Result<(), ParseError<'a>> {
        if mosi.is_empty() && miso.is_empty() {
            return damaged(text, "this row has no byte");
        }
        if let Some(gaps) = &mut self.gaps
            && gaps.is_before(seconds?)
        {
            self.close(capture);
        }
        self.exchange(line, mosi, miso).map_err(|fault| (text, fault))
    }

    /// Bytes that passed each other. A direction that was not recorded is empty.
    pub fn exchange(&mut self, line: usize, mosi: &[Byte], miso: &[Byte]) -> Result<(), Fault> {
        let count = mosi.len().max(miso.len());
        let padded = |bytes: &[Byte]| {
            bytes.iter().copied().chain(std::iter::repeat(None)).take(count).collect::<Vec<_>>()
        };
        let transfer = self.transfer(line);
        match &mut transfer.reply {
            Some(reply) => reply.extend(padded(miso)),
            None => {
                transfer.written.extend(padded(mosi));
                transfer.back.extend(padded(miso));
            }
        }
        if transfer.written.len() + transfer.reply.as_ref().map_or(0, Vec::len)
            > limits::TRACE_LINE_BYTES
        {
            let help = "capture chip select too, or give a shorter --transfer-gap";
            return Err(Fault::new("this transfer is too long", help));
        }
        Ok(())
    }

    /// The controller only reads from here on.
    pub fn turn_round(&mut self, line: usize) {
        self.transfer(line).reply.get_or_insert_default();
    }

    fn transfer(&mut self, line: usize) -> &mut Transfer {
        let new = || Captured::new(line, &self.name, Transfer::default());
        &mut self.open.get_or_insert_with(new).transfer
    }

    pub fn close(&mut self, capture: &mut Capture) {
        let open = self.open.take().filter(|open| open.transfer != Transfer::default());
        open.into_iter().for_each(|open| capture.add(open));
    }

    /// At the end of a file that marks the end of each frame.
    pub fn cut(&mut self, capture: &mut Capture) {
        self.open.iter_mut().for_each(|open| open.is_cut = true);
        self.close(capture);
    }

    /// A whole frame.
    pub fn frame(
        &mut self,
        line: usize,
        (mosi, miso): (&[Byte], &[Byte]),
        capture: &mut Capture,
    ) -> Result<(), Fault> {
        self.exchange(line, mosi, miso).map(|()| self.close(capture))
    }
}
