//! ESPHome's verbose log, with lines such as `[VV][i2c.idf:205]: 0x76 TX D0`.

mod buses;

use self::buses::{Multiplexer, Scans};
use super::Kind;
use super::text::{hex, number, scan};
use crate::Error;
use crate::trace::capture::{Capture, Severity};
use crate::trace::i2c::I2cBus;
use crate::trace::layout::messages::{self, Failure, Message, check_size};
use crate::trace::layout::reader::Reader;
use crate::trace::lines::Line;
use crate::trace::word::{ParseError, address, damaged};

pub const KIND: Kind = Kind {
    program: "ESPHome",
    recognises: |text| message_in(text).is_some(),
    sample: 0,
    open: |_, _, _| Box::<EspHome>::default(),
};

/// The bytes of a write that are printed where colons part them.
const MOST_PRINTED: usize = 32;
/// A list of this many characters fills the logger's buffer, if that has its usual size.
const FULL_BUFFER: std::ops::Range<usize> = 450..512;

#[derive(Default)]
struct EspHome {
    bus: I2cBus,
    scans: Scans,
    multiplexer: Multiplexer,
    /// A write, a read or both. They are held since a later line may say that they failed.
    held: Vec<Message>,
    /// The lengths to write and to read, where a line tells them ahead.
    announced: (usize, usize),
    /// The held write and the read after it are one call, so they fail together.
    is_one_call: bool,
    may_be_cut: bool,
    /// The bytes of the held read so far, where each has its own line.
    received: Vec<Option<u8>>,
}

/// What follows the tag `i2c`, or that of a back end such as `i2c.arduino`.
fn message_in(text: &str) -> Option<&str> {
    let rest = text.split_once("][i2c")?.1.strip_prefix(['.', ':', ']'])?;
    Some(rest.split_once("]:").map_or(rest, |(_, message)| message).trim_start())
}

impl EspHome {
    fn read<'a>(&mut self, line: Line<'a>, capture: &mut Capture) -> Result<(), ParseError<'a>> {
        self.scans.read(line.text);
        let Some(text) = message_in(line.text) else { return Ok(()) };
        let unknown = |length| {
            check_size(None, number(length, 10)?, length)?;
            Ok(vec![None; number(length, 10)?])
        };
        let write = |to, bytes| Ok(Message::write(line.number, address(to)?, bytes));
        let read = |from, bytes| Ok(Message::read(line.number, address(from)?, bytes));
        if text.contains(" failed") {
            let from = scan(text, "RX from {}").map(|[from]| ["0", from]);
            let from = from.or(scan(text, "RX {} from {}"));
            if let Some([length, from]) = from.or(scan(text, "Requesting {} bytes from 0x{}")) {
                // The oldest layout has told of this read already.
                if !text.starts_with("Requesting")
                    || !self.held.last().is_some_and(|last| last.is_read)
                {
                    self.hold(read(from, unknown(length)?)?, capture);
                }
            } else if let (Some([to]), []) = (scan(text, "TX to {}"), &self.held[..]) {
                self.hold(write(to, Vec::new())?, capture);
            } else if !text.starts_with("TX ") && !text.starts_with("I2C transaction") {
                return Ok(());
            }
            // Arduino's status 3 is a NACK of a later byte, and does not tell which.
            self.fail(text, text.contains("not ack") && !text.ends_with(": 3"), capture);
        } else if let Some([to, list]) = scan(text, "0x{} TX ..") {
            self.transmit(write(to, Vec::new())?, list, capture)?;
            if line.text.contains("[V][") {
                let note = "this version of ESPHome does not log the bytes that it reads";
                capture.note(line.number, &None, note);
            }
        } else if let Some([from, length]) = scan(text, "0x{} RX bytes {}") {
            self.hold(read(from, unknown(length)?)?, capture);
        } else if let Some([from, list]) = scan(text, "0x{} RX ..") {
            self.hold(read(from, hex(whole(list), &[])?)?, capture);
            if !self.multiplexer.may_be_open() {
                self.play(None, None, capture);
            }
        } else if let Some([to]) =
            scan(text, "0x{} BUS PROBE").or(scan(text, "Beginning Transmission to 0x{}:"))
        {
            self.hold(write(to, Vec::new())?, capture);
        } else if let Some([out, back]) = scan(text, "Writing {} bytes, reading {}") {
            self.announced = (unknown(out)?.len(), number(back, 10)?);
        } else if let Some([to, out, back]) =
            scan(text, "I2C write_readv addr=0x{} write={} read={}")
        {
            capture.note(line.number, &None, "on a host, ESPHome logs lengths and no bytes");
            self.hold(write(to, unknown(out)?)?, capture);
            self.is_one_call = true;
            self.held.extend(Some(read(to, unknown(back)?)?).filter(|read| !read.bytes.is_empty()));
        } else if let Some([length, from]) = scan(text, "Requesting {} bytes from 0x{}:") {
            self.hold(read(from, unknown(length)?)?, capture);
        } else if let Some([verb @ ("Writing" | "Received"), _, word]) =
            scan(text, "{} 0b{} (0x{})")
        {
            check_size(&self.held, self.received.len(), word)?;
            let bytes = hex(word, &[])?;
            match self.held.last_mut().filter(|last| last.is_read == (verb == "Received")) {
                Some(last) if last.is_read => self.received.extend(bytes),
                Some(last) => last.bytes.extend(bytes),
                None => {
                    self.play(None, None, capture);
                    bytes.into_iter().for_each(|byte| _ = self.bus.data(line.number, byte));
                }
            }
        } else if let Some([status]) = scan(text, "Transmission ended. Status code: 0x{}") {
            if let status @ 1.. = number(status, 16)? {
                self.fail(text, status == 2, capture);
            }
        } else if looks_like_traffic(text) {
            return damaged(text, "this line of ESPHome's I2C log cannot be read");
        }
        Ok(())
    }

    /// `list` is `F427`, `F4:27` or `F4.27`, and the last form ends in ` (5)` if it is long.
    fn transmit<'a>(
        &mut self,
        mut write: Message,
        list: &'a str,
        capture: &mut Capture,
    ) -> Result<(), ParseError<'a>> {
        let (announced, to_read) = std::mem::take(&mut self.announced);
        let (list, length) = match scan(list, "{} ({})") {
            Some([list, length]) => (list, number(length, 10)?),
            None => (list, announced),
        };
        write.bytes = hex(whole(list), &[':', '.'])?;
        let count = write.bytes.len();
        let is_full =
            FULL_BUFFER.contains(&list.len()) || (list.contains(':') && count == MOST_PRINTED);
        if count < length && !is_full {
            return damaged(list, format!("this line has {count} of {length} bytes"));
        } else if count < length {
            check_size(None, length, list)?;
            let note = "ESPHome prints only the start of a long write, so the rest is not known";
            capture.note(write.line, &None, note);
            write.bytes.resize(length, None);
        }
        self.hold(write, capture);
        (self.is_one_call, self.may_be_cut) = (to_read > 0, is_full && length == 0);
        Ok(())
    }

    /// The log does not show stops, so a read belongs to the write before it if that is a request.
    fn hold(&mut self, message: Message, capture: &mut Capture) {
        let is_reply = matches!(&self.held[..], [write] if message.is_read
            && !write.is_read
            && write.address == message.address
            && (self.is_one_call || capture.chip.is_request(&write.bytes)));
        if !is_reply {
            self.play(None, Some(&message), capture);
        }
        self.scans.see(&message, capture);
        self.held.push(message);
    }

    fn fail(&mut self, text: &str, is_nack: bool, capture: &mut Capture) {
        let after = if self.is_one_call { 0 } else { self.held.len().saturating_sub(1) };
        let report = format!("ESPHome reports `{text}`");
        self.play(Some(Failure { after, is_nack, report }), None, capture);
    }

    /// `next` is the message after those that are held, if it has come.
    fn play(&mut self, failure: Option<Failure>, next: Option<&Message>, capture: &mut Capture) {
        let (mut held, received) =
            (std::mem::take(&mut self.held), std::mem::take(&mut self.received));
        let Some(last) = held.last_mut() else { return };
        let (line, address) = (last.line, last.address);
        if !received.is_empty() && received.len() == last.bytes.len() {
            last.bytes = received;
        } else if !received.is_empty() {
            capture.warn(
                line,
                &None,
                "the log has lost lines of this read, so its bytes are not known",
            );
        }
        self.bus.name = self.multiplexer.bus_of(&held[0], next);
        messages::play(held, failure, &mut self.bus, capture);
        self.is_one_call = false;
        if std::mem::take(&mut self.may_be_cut) && capture.may_be_for_chip(address) {
            let note = "ESPHome may have printed only the start of this write, so earlier settings are not known";
            capture.report_loss(line, &self.bus.name, Severity::Note, note);
        }
    }
}

/// Without the half of a byte that the logger's buffer may end in.
fn whole(list: &str) -> &str {
    let last = list.rsplit('.').next().unwrap_or(list);
    let is_split = FULL_BUFFER.contains(&list.len()) && last.len() % 2 == 1;
    list.get(..list.len() - usize::from(is_split)).unwrap_or(list)
}

fn looks_like_traffic(text: &str) -> bool {
    let starts = ["Beginning Tr", "Requesting ", "Writing ", "Received 0", "Transmission ended"];
    starts.iter().any(|start| text.starts_with(start))
        || text.split_whitespace().any(|word| matches!(word, "TX" | "RX"))
}

impl Reader for EspHome {
    fn feed(&mut self, line: Line, capture: &mut Capture) -> Result<(), Error> {
        let read = self.read(line, capture).and_then(|()| self.scans.check(line.text));
        read.map_err(|error| line.error(error))
    }

    fn finish(&mut self, _: Line, capture: &mut Capture) -> Result<(), Error> {
        self.play(None, None, capture);
        self.bus.finish(capture);
        Ok(())
    }
}
