//! Puts what happens on an I2C bus together into transfers.

use super::capture::{Bus, Capture, Captured, Severity};
use super::tally::Tally;
use super::transfer::{Byte, Transfer, first_bytes};
use super::word::counted;
use crate::diagnostic::Fault;
use crate::limits;

pub const MISSING_ACK: &str = "a byte whose acknowledge bit is missing is taken to have arrived";

#[derive(Default)]
pub struct I2cBus {
    pub name: Bus,
    /// The transfer that has not ended yet.
    open: Option<Captured>,
    /// What was clocked in it after a NACK.
    after_nack: Vec<Byte>,
    nacks: usize,
    /// A request that the open write followed with no stop, and may turn out to be the reply to.
    request: Option<Captured>,
    /// The bytes that belong to no address.
    unaddressed: Tally,
    has_had_address: bool,
    has_had_stop: bool,
}

impl I2cBus {
    pub fn new(name: Bus) -> Self {
        Self { name, ..Self::default() }
    }

    fn open(&self) -> Option<&Transfer> {
        self.open.as_ref().map(|open| &open.transfer)
    }

    /// A read goes on from an open write to the same address, as after a repeated start.
    pub fn address(&mut self, line: usize, address: u8, is_read: bool, capture: &mut Capture) {
        if let Some((line, bytes)) = self.unaddressed.take("byte") {
            let cause = match self.has_had_address {
                true => format!("{bytes} had no address"),
                false => format!("the capture begins inside a transfer, with {bytes} of it left"),
            };
            let text = format!("{cause}, so earlier settings are not known");
            capture.report_loss(line, &self.name, Severity::Warning, text);
        }
        self.has_had_address = true;
        let before = self.open().filter(|open| {
            !open.is_refused && open.reply.is_none() && open.address == Some(address)
        });
        if !is_read
            && before.is_some_and(|open| {
                !open.written.is_empty() && capture.chip.is_request(&open.written)
            })
        {
            let request = self.open.take();
            self.close(capture);
            self.request = request;
        } else if !is_read || before.is_none() {
            self.close(capture);
        }
        let new = || Transfer { address: Some(address), ..Transfer::default() };
        let open = self.open.get_or_insert_with(|| Captured::new(line, &self.name, new()));
        open.transfer.reply = is_read.then(Vec::new);
    }

    /// For a file in which a stop and a repeated start look the same.
    pub fn address_after_unseen_edge(
        &mut self,
        line: usize,
        address: u8,
        is_read: bool,
        capture: &mut Capture,
    ) {
        if !self.open().is_some_and(|open| capture.chip.is_request(&open.written)) {
            self.stop(capture);
        }
        self.address(line, address, is_read, capture);
    }

    pub fn data(&mut self, line: usize, byte: Byte) -> Result<(), Fault> {
        let Some(Captured { transfer, .. }) = &mut self.open else {
            self.unaddressed.add(line);
            return Ok(());
        };
        let bytes = match transfer.is_refused {
            true => &mut self.after_nack,
            false => transfer.reply.as_mut().unwrap_or(&mut transfer.written),
        };
        bytes.push(byte);
        if bytes.len() > limits::TRACE_LINE_BYTES {
            let help = "check that the capture has its stop conditions";
            return Err(Fault::new("this transfer is too long", help));
        }
        Ok(())
    }

    pub fn nack(&mut self) {
        if let Some(Captured { transfer, .. }) = &mut self.open {
            self.nacks += 1;
            // A controller ends every read with a NACK.
            transfer.is_refused |= transfer.reply.as_ref().is_none_or(Vec::is_empty);
        }
    }

    /// Adds a warning to the open transfer.
    pub fn warn(&mut self, text: String) {
        if let Some(open) = &mut self.open {
            open.warnings.push(text);
        }
    }

    pub fn stop(&mut self, capture: &mut Capture) {
        self.has_had_stop = true;
        self.close(capture);
    }

    pub fn close(&mut self, capture: &mut Capture) {
        self.take_as_reply(capture);
        self.nacks = 0;
        self.request.take().into_iter().for_each(|request| capture.add(request));
        let after_nack = std::mem::take(&mut self.after_nack);
        if !after_nack.is_empty() {
            let (count, bytes) =
                (counted(after_nack.len() as u64, "byte"), first_bytes(&after_nack));
            self.warn(format!("the controller went on for {count} after the NACK: {bytes}"));
        }
        self.open.take().into_iter().for_each(|open| capture.add(open));
    }

    /// Some controllers leave the read bit out after a request. Nobody then acknowledges the reply.
    fn take_as_reply(&mut self, capture: &mut Capture) {
        let (Some(request), Some(open)) = (&mut self.request, &self.open) else { return };
        let (first, rest) = (&open.transfer.written, &self.after_nack);
        if first.len() == 1 && !rest.is_empty() && self.nacks == 1 + rest.len() {
            let text = "the address after a request has the write bit, but no byte after it is \
                        acknowledged, so those are taken as the reply, with no check of a checksum";
            capture.note(request.line, &self.name, text);
            request.transfer.reply = Some([&first[..], rest].concat());
            request.lacks_read_bit = true;
            self.open = None;
            self.after_nack.clear();
        }
    }

    /// At the end of the file.
    pub fn finish(&mut self, capture: &mut Capture) {
        if let Some(open) = &mut self.open {
            open.is_cut = self.has_had_stop;
        }
        self.close(capture);
        if let Some((line, count)) = self.unaddressed.take("byte") {
            let text = format!(
                "{count} had no address. Export the addresses too: for sigrok-cli, `-A i2c=addr-data`"
            );
            capture.report_loss(line, &self.name, Severity::Warning, text);
        }
    }
}
