//! The text that `sigrok-cli` prints.

use super::annotation::{Annotated, Annotation};
use super::sigrok_spi::{Frame, SpiLines};
use crate::trace::capture::{Capture, PerBus};
use crate::trace::lines::Line;
use crate::trace::word::{ParseError, byte, refuse};

/// A line such as `i2c-1: Start` or `7-35 spi-1: 37 40`.
pub struct Printed<'a> {
    samples: Option<&'a str>,
    decoder: &'a str,
    protocol: &'a str,
    text: &'a str,
}

impl<'a> Printed<'a> {
    pub fn parse(line: &'a str) -> Option<Self> {
        let (head, text) = line.split_once(':')?;
        let mut words = head.split_whitespace();
        let decoder = words.next_back()?;
        let (protocol, instance) = decoder.split_once('-')?;
        instance.parse::<u32>().ok()?;
        let samples = words.next_back().filter(|samples| sample_range(samples).is_some());
        let is_name = protocol.starts_with(|c: char| c.is_ascii_alphabetic());
        is_name.then_some(Self { samples, decoder, protocol, text: text.trim() })
    }
}

/// The first and last sample in `7-35`.
pub fn sample_range(word: &str) -> Option<(u64, u64)> {
    let (first, last) = word.split_once('-')?;
    first.parse().ok().zip(last.parse().ok())
}

#[derive(Default)]
pub struct Sigrok {
    i2c: PerBus<Annotated>,
    spi: PerBus<SpiLines>,
}

impl Sigrok {
    pub fn feed<'a>(
        &mut self,
        line: Line,
        Printed { samples, decoder, protocol, text }: Printed<'a>,
        capture: &mut Capture,
    ) -> Result<(), ParseError<'a>> {
        // sigrok-cli writes two digits for each byte.
        let is_cut =
            !line.is_ended && text.rsplit_once(' ').is_some_and(|(_, last)| last.len() == 1);
        if is_cut {
            capture.warn(line.number, &None, "the file seems to end inside this line's last byte");
        }
        let name = decoder.to_ascii_lowercase();
        let at_decoder = |(_, fault)| (decoder, fault);
        if protocol.eq_ignore_ascii_case("i2c") {
            let Some(annotation) = Annotation::parse(text) else {
                let message = format!("`{text}` is not an I2C annotation");
                return refuse(text, message, "run sigrok-cli with `-A i2c=addr-data`");
            };
            let bus = self.i2c.get(&name, Annotated::new).map_err(at_decoder)?;
            bus.feed(line.number, annotation, byte, capture)
        } else if protocol.eq_ignore_ascii_case("spi") {
            let frame = Frame::parse(line.number, samples.and_then(sample_range), text)?;
            let bus = self.spi.get(&name, SpiLines::new).map_err(at_decoder)?;
            bus.feed(frame, capture);
            Ok(())
        } else {
            refuse(
                decoder,
                format!("this is the output of the stacked decoder `{protocol}`, not of the bus"),
                "run sigrok-cli with `-A i2c=addr-data` or `-A spi=mosi-transfer`",
            )
        }
    }

    /// Gives up the lines that were held back for a guess, so that what follows stays after them.
    pub fn release(&mut self, capture: &mut Capture) {
        self.spi.all().for_each(|bus| bus.release(capture));
    }

    pub fn finish(&mut self, capture: &mut Capture) {
        self.i2c.all().for_each(|bus| bus.finish(capture));
        self.spi.all().for_each(|bus| bus.finish(capture));
    }
}
