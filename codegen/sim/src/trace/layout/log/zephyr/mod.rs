//! What Zephyr logs with `CONFIG_I2C_DUMP_MESSAGES`: a line with the bus and the address, and then
//! one for each message, whose bytes may follow as a hex dump.

mod failures;

use super::Kind;
use super::text::{hex, number, scan, untimed};
use crate::Error;
use crate::trace::capture::{Capture, PerBus, Severity};
use crate::trace::i2c::I2cBus;
use crate::trace::layout::messages::{self, Failure, Message, check_size};
use crate::trace::layout::reader::Reader;
use crate::trace::lines::Line;
use crate::trace::word::{ParseError, damaged, refuse};

pub const KIND: Kind = Kind {
    program: "Zephyr",
    recognises: |text| text.contains(HEAD),
    sample: 0,
    open: |_, _, _| Box::<Zephyr>::default(),
};

const HEAD: &str = "I2C msg:";

/// A controller may report the failure of the first transfer before any dump.
pub fn may_begin(text: &str) -> bool {
    failures::of_next(text).is_some()
}

#[derive(Default)]
struct Zephyr {
    buses: PerBus<I2cBus>,
    /// The bus and the address of the messages that follow. `None` while those are skipped.
    target: Option<(String, u8)>,
    /// They are held since the next line may say that they have failed.
    held: Vec<Message>,
    /// That of the held messages.
    failure: Option<Failure>,
    /// That of the transfer whose dump is still to come.
    next_failure: Option<Failure>,
    /// The length of the last message, while its bytes are still to come.
    awaited: Option<usize>,
}

/// The direction, the flags and the rest of a line that ends like `R Sr P len=02:`.
fn message_in(text: &str) -> Option<(bool, &str, &str)> {
    let (before, rest) = text.split_once("len=")?;
    let flagless = before.trim_end().trim_end_matches('P').trim_end().trim_end_matches("Sr");
    let direction =
        flagless.split_whitespace().next_back().filter(|word| matches!(*word, "R" | "W"))?;
    Some((direction == "R", &before[flagless.len()..], rest))
}

/// The bytes in a row of a hex dump, such as `D: 0c 80   |..`.
fn row_in(text: &str) -> Option<&str> {
    let row = untimed(text).trim_start_matches("D:").split('|').next()?.trim();
    let first = row.split_whitespace().next()?;
    (first.len() == 2 && first.bytes().all(|digit| digit.is_ascii_hexdigit())).then_some(row)
}

impl Zephyr {
    fn read<'a>(&mut self, line: Line<'a>, capture: &mut Capture) -> Result<(), ParseError<'a>> {
        let text = line.text;
        if let Some((_, head)) = text.split_once(HEAD) {
            self.end_message(text)?;
            self.play(capture);
            self.failure = self.next_failure.take();
            let Some([bus, address]) = scan(head, "{}, addr={}") else {
                return damaged(head, "this line lacks its bus or its address");
            };
            let name = &self.buses.get(bus, I2cBus::new)?.name;
            let address =
                u8::try_from(number(address, 16)?).ok().filter(|&address| address <= 0x7F);
            let note = match address {
                Some(_) => {
                    "Zephyr does not log whether a transfer has worked. Each is taken to have worked unless a driver logs an error beside it"
                }
                None => "messages to 10-bit addresses are skipped",
            };
            capture.note(line.number, name, note);
            self.target = address.map(|address| (bus.to_owned(), address));
        } else if text.contains("---") && text.contains("dropped") {
            // Otherwise what is held may lack its end.
            if self.is_whole() {
                self.play(capture);
            }
            (self.target, self.held, self.awaited, self.next_failure) = Default::default();
            let warning = "Zephyr dropped lines here, so earlier settings are not known. Raise CONFIG_LOG_BUFFER_SIZE";
            capture.report_loss(line.number, &None, Severity::Warning, warning);
        } else if let (Some((is_read, flags, rest)), Some((_, address))) =
            (message_in(text), &self.target)
        {
            let mut message = Message::write(line.number, *address, Vec::new());
            self.end_message(text)?;
            let Some([length, bytes]) = scan(rest, "{}: ..") else {
                return damaged(rest, "this message lacks its length");
            };
            check_size(&self.held, number(length, 16)?, length)?;
            let goes_on =
                self.held.last().is_some_and(|last| last.is_read == is_read && !last.has_stop);
            (message.is_read, message.has_stop) = (is_read, flags.contains('P'));
            message.has_start = !goes_on || flags.contains("Sr");
            self.held.push(message);
            self.awaited = Some(number(length, 16)?);
            self.take(bytes)?;
        } else if let Some(row) = row_in(text).filter(|_| self.awaited.is_some()) {
            self.take(row)?;
        } else if let Some(failure) = failures::of_next(text) {
            self.next_failure.get_or_insert(failure);
        } else if self.is_whole() && !text.is_empty() {
            self.failure = self.failure.take().or_else(|| failures::of_last(text, &self.held));
            self.play(capture);
        }
        Ok(())
    }

    /// Whether the held messages have come up to a stop.
    fn is_whole(&self) -> bool {
        self.awaited.is_none() && self.held.last().is_some_and(|last| last.has_stop)
    }

    fn take<'a>(&mut self, row: &'a str) -> Result<(), ParseError<'a>> {
        let (Some(last), Some(length)) = (self.held.last_mut(), self.awaited) else {
            return Ok(());
        };
        last.bytes.extend(hex(row, &[' ', '\t'])?);
        if last.bytes.len() > length {
            return damaged(row, format!("the message has more bytes than its length, {length}"));
        } else if last.bytes.len() == length {
            self.awaited = None;
        }
        Ok(())
    }

    /// Only a read may come with none of its bytes. `next` is the line that ends the message.
    fn end_message<'a>(&mut self, next: &'a str) -> Result<(), ParseError<'a>> {
        match (self.held.last_mut(), self.awaited.take()) {
            (Some(last), Some(length)) if last.is_read && last.bytes.is_empty() => {
                last.bytes.resize(length, None);
                Ok(())
            }
            (Some(Message { line, bytes, .. }), Some(length)) => {
                let message =
                    format!("the message on line {line} has {} of its {length} bytes", bytes.len());
                self.held.clear();
                refuse(&next[..0], message, "restore its lines, or remove its transfer")
            }
            _ => Ok(()),
        }
    }

    fn play(&mut self, capture: &mut Capture) {
        let held = std::mem::take(&mut self.held);
        let last = held.len().saturating_sub(1);
        let failure = self.failure.take().map(|it| Failure { after: it.after.min(last), ..it });
        // A scan of the bus tells nothing, as the log lacks its answers.
        if let Some((bus, _)) =
            self.target.as_ref().filter(|_| held.iter().any(|one| !one.bytes.is_empty()))
            && let Ok(bus) = self.buses.get(bus, I2cBus::new)
        {
            messages::play(held, failure, bus, capture);
        }
    }
}

impl Reader for Zephyr {
    fn feed(&mut self, line: Line, capture: &mut Capture) -> Result<(), Error> {
        let read = self.read(line, capture).map_err(|error| line.error(error));
        if read.is_err() && !self.is_whole() {
            self.held.clear();
        }
        read
    }

    fn finish(&mut self, end: Line, capture: &mut Capture) -> Result<(), Error> {
        self.end_message(end.text).map_err(|error| end.error(error))?;
        self.play(capture);
        Ok(())
    }
}
