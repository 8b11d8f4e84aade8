//! PulseView's export of annotations, with lines such as `1015-1085 I²C: Address/data: Start`.

use std::collections::VecDeque;

use super::annotation::{Annotated, Annotation};
use super::reader::Reader;
use super::sigrok::sample_range;
use crate::diagnostic::Fault;
use crate::trace::capture::{Bus, Capture, PerBus};
use crate::trace::lines::Line;
use crate::trace::spi::SpiBus;
use crate::trace::tally::Tally;
use crate::trace::transfer::Byte;
use crate::trace::word::{ParseError, byte, damaged, refuse};
use crate::{Error, limits};

/// The frames of MOSI that wait in case their MISO comes after them.
const MOST_WAITING_MOSI: usize = 1024;

type Samples = Option<(u64, u64)>;

#[derive(Default)]
pub struct PulseView {
    /// Each with the sample at which its last address began.
    i2c: PerBus<(Annotated, u64)>,
    spi: PerBus<SpiRows>,
    /// The lines of other rows.
    others: Tally,
    has_bus_rows: bool,
}

pub fn recognises(text: &str) -> bool {
    Exported::parse(text)
        .is_some_and(|line| line.samples.is_some() || line.is_i2c() || line.row_is("transfer"))
}

struct Exported<'a> {
    samples: Samples,
    decoder: &'a str,
    /// In lower case. Empty where the format leaves it out.
    row: String,
    text: &'a str,
}

impl<'a> Exported<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let (first, after) = line.trim().split_once(char::is_whitespace)?;
        let samples = sample_range(first);
        let (decoder, rest) = if samples.is_some() { after } else { line }.split_once(':')?;
        let unquoted = |text: &'a str| text.trim().trim_matches('"');
        let (row, text) = match rest.split_once(':') {
            Some(parted) if Annotation::parse(unquoted(rest)).is_none() => parted,
            _ => ("", rest),
        };
        let row = unquoted(row).to_lowercase();
        Some(Self { samples, decoder: unquoted(decoder), row, text: unquoted(text) })
    }

    fn row_is(&self, kind: &str) -> bool {
        (self.row.starts_with("mosi") || self.row.starts_with("miso")) && self.row.contains(kind)
    }

    fn is_i2c(&self) -> bool {
        let is_named = ["I²C", "I2C", "I\u{A0}C"].iter().any(|name| self.decoder.starts_with(name));
        self.row == "address/data" || (is_named && matches!(self.row.as_str(), "" | "bits"))
    }
}

impl PulseView {
    fn read<'a>(&mut self, line: Line<'a>, capture: &mut Capture) -> Result<(), ParseError<'a>> {
        let Some(exported) = Exported::parse(line.text) else {
            let help = "the line may be cut off; export with the format `%s %d: %r: %1`";
            return refuse(line.text, "this is not an annotation of PulseView", help);
        };
        let Exported { samples, decoder, text, .. } = exported;
        let byte = |word: &'a str| match word.len() {
            2 => byte(word),
            _ => refuse(
                word,
                format!("`{word}` is not a byte"),
                "export it whole, in hex and with 8 bits to a word",
            ),
        };
        if exported.is_i2c() {
            let Some(annotation) = Annotation::parse(text) else {
                return damaged(text, format!("`{text}` is not an I2C annotation"));
            };
            let (bus, last_address) = self.i2c.get(decoder, |name| (Annotated::new(name), 0))?;
            match (annotation, samples) {
                // A start can be listed after its own address.
                (Annotation::Start, Some((first, _))) if first < *last_address => return Ok(()),
                (Annotation::Address { .. }, Some((first, _))) => *last_address = first,
                _ => {}
            }
            bus.feed(line.number, annotation, byte, capture)?;
        } else if exported.row_is("transfer") {
            let bytes = text.split_whitespace().map(byte).collect::<Result<_, _>>()?;
            let frame = Frame { line: line.number, samples, bytes };
            let rows = self.spi.get(decoder, SpiRows::new)?;
            rows.feed(exported.row.starts_with("miso"), frame, capture)
                .map_err(|fault| (text, fault))?;
        } else {
            self.others.add(line.number);
            return Ok(());
        }
        self.has_bus_rows = true;
        Ok(())
    }
}

impl Reader for PulseView {
    fn feed(&mut self, line: Line, capture: &mut Capture) -> Result<(), Error> {
        if line.text.trim().is_empty() || line.text.starts_with('#') {
            return Ok(());
        }
        self.read(line, capture).map_err(|error| line.error(error))
    }

    fn finish(&mut self, _: Line, capture: &mut Capture) -> Result<(), Error> {
        self.i2c.all().for_each(|(bus, _)| bus.finish(capture));
        self.spi.all().for_each(|rows| rows.finish(capture));
        match self.others.take("line") {
            Some((line, count)) if self.has_bus_rows => {
                capture.note(line, &None, format!("skipped {count} of other rows"));
            }
            Some((line, _)) => {
                let text = "no row has transfers. Export `Address/data` of I2C, or `MOSI transfers` \
                            of SPI, which needs the decoder's CS# channel";
                capture.warn(line, &None, text);
            }
            None => {}
        }
        Ok(())
    }
}

struct Frame {
    line: usize,
    samples: Samples,
    bytes: Vec<Byte>,
}

/// The rows of MISO and MOSI stand one after the other, so the first has to be kept.
struct SpiRows {
    bus: SpiBus,
    miso: VecDeque<Frame>,
    mosi: VecDeque<Frame>,
    miso_bytes: usize,
    /// The frames of MISO that have found no MOSI.
    unpaired: Tally,
}

impl SpiRows {
    fn new(name: Bus) -> Self {
        let (miso, mosi) = Default::default();
        Self { bus: SpiBus::new(name), miso, mosi, miso_bytes: 0, unpaired: Tally::default() }
    }

    fn feed(&mut self, is_miso: bool, frame: Frame, capture: &mut Capture) -> Result<(), Fault> {
        if is_miso {
            self.miso_bytes += frame.bytes.len() + 1;
            self.miso.push_back(frame);
        } else {
            self.mosi.push_back(frame);
        }
        if self.miso_bytes > limits::HELD_MISO_BYTES {
            let message =
                format!("the MISO row has more than {} MiB", limits::HELD_MISO_BYTES >> 20);
            return Err(Fault::new(message, "export less at a time, or decode with sigrok-cli"));
        }
        self.pair(MOST_WAITING_MOSI, capture)
    }

    fn pair(&mut self, most_waiting: usize, capture: &mut Capture) -> Result<(), Fault> {
        while let Some(samples) = self.mosi.front().map(|mosi| mosi.samples) {
            while self.miso.front().is_some_and(|miso| miso.samples < samples) {
                self.drop_miso();
            }
            if self.miso.is_empty() && self.mosi.len() <= most_waiting {
                break;
            }
            let is_paired = self.miso.front().is_some_and(|miso| miso.samples == samples);
            let back = if is_paired { self.take_miso() } else { None }.map(|miso| miso.bytes);
            if let Some(mosi) = self.mosi.pop_front() {
                self.bus.frame(mosi.line, (&mosi.bytes, &back.unwrap_or_default()), capture)?;
            }
        }
        Ok(())
    }

    fn take_miso(&mut self) -> Option<Frame> {
        self.miso.pop_front().inspect(|miso| self.miso_bytes -= miso.bytes.len() + 1)
    }

    fn drop_miso(&mut self) {
        if let Some(miso) = self.take_miso() {
            self.unpaired.add(miso.line);
        }
    }

    fn finish(&mut self, capture: &mut Capture) {
        // A frame from one line cannot be too long.
        let _ = self.pair(0, capture);
        while !self.miso.is_empty() {
            self.drop_miso();
        }
        if let Some((line, count)) = self.unpaired.take("frame") {
            let text = format!(
                "skipped {count} of MISO with no MOSI. Export both rows whole, with MISO first"
            );
            capture.warn(line, &self.bus.name, text);
        }
    }
}
