//! The I2C, SMBus and SPI events of Linux's ftrace, as the kernel or `trace-cmd report` prints them.

mod event;
mod i2c;
mod smbus;
mod spi;

use self::event::Event;
use super::reader::Reader;
use crate::Error;
use crate::trace::capture::{Capture, PerBus, Severity};
use crate::trace::lines::Line;
use crate::trace::tally::Tally;
use crate::trace::word::{ParseError, damaged};

#[derive(Default)]
pub struct Ftrace {
    i2c: PerBus<i2c::Adapter>,
    spi: PerBus<spi::Device>,
    /// The events of other kinds.
    others: Tally,
}

pub fn recognises(text: &str) -> bool {
    let is_event = |event: Event| has_processor(text) || names_bus_event(event.name);
    !text.trim_start().starts_with('#') && Event::parse(0, text).is_some_and(is_event)
}

/// Whether the line has the column with the processor's number, such as `[001]`.
fn has_processor(text: &str) -> bool {
    let is_number = |word: &str| word.len() == 3 && word.bytes().all(|c| c.is_ascii_digit());
    text.split_whitespace().any(|word| {
        word.strip_prefix('[').and_then(|word| word.strip_suffix(']')).is_some_and(is_number)
    })
}

fn names_bus_event(text: &str) -> bool {
    ["i2c_write", "i2c_re", "spi_transfer_", "spi_message_", "spi_set"]
        .iter()
        .any(|name| text.contains(name))
}

impl Ftrace {
    /// `head` are the lines before the first event.
    pub fn after(head: &[Line], capture: &mut Capture) -> Self {
        head.iter().for_each(|&line| _ = tells_of_loss(line, capture));
        Self::default()
    }

    fn read<'a>(&mut self, line: Line<'a>, capture: &mut Capture) -> Result<(), ParseError<'a>> {
        let text = line.text.trim();
        if tells_of_loss(line, capture) || text.is_empty() || text.starts_with('#') {
            return Ok(());
        }
        let Some(event) = Event::parse(line.number, text) else {
            let has_parts = (names_bus_event(text) && !text.contains('/')) || text.ends_with(']');
            return match has_parts || has_processor(text) {
                true => damaged(text, "this is not an event of ftrace"),
                false => Ok(()),
            };
        };
        if let Some(time) = event.seconds {
            capture.times.note(line.number, time);
        }
        match event.name.split_once('_') {
            Some(("i2c", "write" | "read" | "reply" | "result")) => {
                self.i2c.get(event.bus(), i2c::Adapter::new)?.feed(&event, capture)
            }
            Some(("smbus", "write" | "read" | "reply" | "result")) => {
                self.i2c.get(event.bus(), i2c::Adapter::new)?.feed_smbus(&event, capture);
                Ok(())
            }
            Some((
                "spi",
                "setup" | "message_start" | "message_done" | "transfer_start" | "transfer_stop"
                | "set_cs",
            )) => self.spi.get(event.bus(), spi::Device::new)?.feed(&event, capture),
            Some(("spi", _)) => Ok(()),
            _ => {
                self.others.add(line.number);
                Ok(())
            }
        }
    }
}

/// Warns if the line says that the kernel's buffer overflowed.
fn tells_of_loss(line: Line, capture: &mut Capture) -> bool {
    let is_overwritten =
        line.text.split_once("entries-in-buffer/entries-written:").is_some_and(|(_, counts)| {
            let counts = counts.split_whitespace().next().and_then(|counts| counts.split_once('/'));
            counts.is_some_and(|(kept, written)| kept != written)
        });
    let is_lost = is_overwritten || (line.text.starts_with("CPU:") && line.text.contains("EVENTS"));
    if is_lost {
        let text =
            "the kernel lost events here, so earlier settings are not known. Raise buffer_size_kb";
        capture.report_loss(line.number, &None, Severity::Warning, text);
    }
    is_lost
}

impl Reader for Ftrace {
    fn feed(&mut self, line: Line, capture: &mut Capture) -> Result<(), Error> {
        self.read(line, capture).map_err(|error| line.error(error))
    }

    fn finish(&mut self, _: Line, capture: &mut Capture) -> Result<(), Error> {
        self.i2c.all().for_each(|adapter| adapter.finish(capture));
        self.spi.all().for_each(|device| device.finish(capture));
        if let Some((line, count)) = self.others.take("event") {
            let text = format!("skipped {count} other than those of i2c, smbus and spi");
            capture.note(line, &None, text);
        }
        Ok(())
    }
}
