//! ftrace's I2C events: each message of a transfer, then the replies, and then its result.

use super::{event::Event, smbus};
use crate::trace::capture::{Bus, Capture, Severity};
use crate::trace::i2c::I2cBus;
use crate::trace::layout::messages::{self, Failure, Message, check_size};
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
    /// Those of an SMBus call whose result has not come yet.
    call: Vec<Message>,
}

impl Adapter {
    pub fn new(name: Bus) -> Self {
        Self { bus: I2cBus::new(name), messages: Vec::new(), call: Vec::new() }
    }

    pub fn feed<'a>(
        &mut self,
        event: &Event<'a>,
        capture: &mut Capture,
    ) -> Result<(), ParseError<'a>> {
        // Most adapters carry out an SMBus call as I2C messages, whose events then take its place.
        self.call.clear();
        if event.name == "i2c_result" {
            self.play(Some(event.number("ret=", 10)?), capture);
            self.bus.stop(capture);
            return Ok(());
        }
        let (number, flags) = (event.number("#", 10)?, event.number("f=", 16)?);
        let length = event.length("l=")?;
        let Some(address) = self.address(event, capture)? else { return Ok(()) };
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

    pub fn feed_smbus(&mut self, event: &Event, capture: &mut Capture) {
        if let Err((_, fault)) = self.follow_call(event, capture) {
            self.call.clear();
            let text = format!("{}, so this SMBus call is skipped", fault.message);
            capture.report_loss(event.line, &self.bus.name, Severity::Warning, text);
        }
    }

    fn follow_call<'a>(
        &mut self,
        event: &Event<'a>,
        capture: &mut Capture,
    ) -> Result<(), ParseError<'a>> {
        match (event.name, self.call.last_mut()) {
            ("smbus_reply", Some(last)) => {
                last.bytes = smbus::reply(event, &self.bus.name, capture)?
            }
            ("smbus_reply", None) => {}
            ("smbus_result", _) => {
                let result = Some(event.number("res=", 10)?).filter(|&result| result < 0);
                self.play_call(result.map(|result| failure("res", result)), capture);
            }
            _ => {
                // Results may not have been traced.
                self.play_call(None, capture);
                if let Some(address) = self.address(event, capture)? {
                    self.call = smbus::messages(event, address, &self.bus.name, capture)?;
                }
            }
        }
        Ok(())
    }

    /// `None` for an address of 10 bits.
    fn address<'a>(
        &self,
        event: &Event<'a>,
        capture: &mut Capture,
    ) -> Result<Option<u8>, ParseError<'a>> {
        match (u8::try_from(event.number("a=", 16)?), event.number("f=", 16)? & TEN_BIT_ADDRESS) {
            (Ok(address @ 0..=0x7F), 0) => Ok(Some(address)),
            _ => {
                capture.note(
                    event.line,
                    &self.bus.name,
                    "messages to 10-bit addresses are skipped",
                );
                Ok(None)
            }
        }
    }

    /// `result` is the number of messages that went through, or an error's negative number.
    fn play(&mut self, result: Option<i32>, capture: &mut Capture) {
        for (number, message) in self.messages.drain(..) {
            let failure = result.filter(|&result| result <= number).map(|it| failure("ret", it));
            message.play(failure.as_ref(), &mut self.bus, capture);
        }
    }

    fn play_call(&mut self, failure: Option<Failure>, capture: &mut Capture) {
        if !self.call.is_empty() {
            self.play(None, capture);
            self.bus.close(capture);
            messages::play(std::mem::take(&mut self.call), failure, &mut self.bus, capture);
        }
    }

    pub fn finish(&mut self, capture: &mut Capture) {
        self.play_call(None, capture);
        self.play(None, capture);
        self.bus.finish(capture);
    }
}

fn failure(key: &str, result: i32) -> Failure {
    let report = format!("the kernel reports {key}={result}");
    Failure { after: 0, is_nack: NOT_ACKNOWLEDGED.contains(&result), report }
}
