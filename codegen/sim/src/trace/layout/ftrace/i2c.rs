//! ftrace's I2C events: each message of a transfer, then the replies, and then its result.

use super::event::Event;
use crate::trace::capture::{Bus, Capture};
use crate::trace::i2c::I2cBus;
use crate::trace::layout::messages::{Failure, Message, check_size};
use crate::trace::word::ParseError;

const TEN_BIT_ADDRESS: i32 = 0x0010;
const NO_START: i32 = 0x4000;
const STOP_AFTER: i32 = 0x8000;
/// ENXIO and EREMOTEIO, which are what adapters make of a NACK.
const NOT_ACKNOWLEDGED: [i32; 2] = [-6, -121];

pub struct Adapter {
    bus: I2cBus,
    /// Those whose result has not come yet, each with its number.
    messages: Vec<(i32, Message)>,
}

impl Adapter {
    pub fn new(name: Bus) -> Self {
        Self { bus: I2cBus::new(name), messages: Vec::new() }
    }

    pub fn feed<'a>(
        &mut self,
        event: &Event<'a>,
        capture: &mut Capture,
    ) -> Result<(), ParseError<'a>> {
        if event.name == "i2c_result" {
            self.play(Some(event.number("ret=", 10)?), capture);
            self.bus.stop(capture);
            return Ok(());
        }
        let (number, flags) = (event.number("#", 10)?, event.number("f=", 16)?);
        let (address, length) = (event.number("a=", 16)?, event.length("l=")?);
        let (Ok(address @ 0..=0x7F), 0) = (u8::try_from(address), flags & TEN_BIT_ADDRESS) else {
            capture.note(
                event.line,
                &self.bus.name,
                "messages to 10-bit addresses are passed over",
            );
            return Ok(());
        };
        let bytes = match event.name {
            "i2c_read" => vec![None; length],
            _ => event.bytes(("", length), &self.bus.name, capture)?,
        };
        let asked =
            self.messages.iter_mut().find(|(own, message)| message.is_read && *own == number);
        if let Some((_, asked)) = asked.filter(|_| event.name == "i2c_reply") {
            asked.bytes = bytes;
            return Ok(());
        }
        // Results may not have been traced.
        if self.messages.last().is_some_and(|(last, _)| number <= *last) {
            self.play(None, capture);
            self.bus.close(capture);
        }
        check_size(self.messages.iter().map(|(_, message)| message), bytes.len(), event.details)?;
        let (line, is_read) = (event.line, event.name != "i2c_write");
        let (has_start, has_stop) = (flags & NO_START == 0, flags & STOP_AFTER != 0);
        self.messages
            .push((number, Message { line, address, is_read, bytes, has_start, has_stop }));
        Ok(())
    }

    /// `result` is the number of messages that went through, or an error's negative number.
    fn play(&mut self, result: Option<i32>, capture: &mut Capture) {
        for (number, message) in self.messages.drain(..) {
            let failure = result.filter(|&result| result <= number).map(|result| Failure {
                after: 0,
                is_nack: NOT_ACKNOWLEDGED.contains(&result),
                report: format!("the kernel reports ret={result}"),
            });
            message.play(failure.as_ref(), &mut self.bus, capture);
        }
    }

    pub fn finish(&mut self, capture: &mut Capture) {
        self.play(None, capture);
        self.bus.finish(capture);
    }
}
