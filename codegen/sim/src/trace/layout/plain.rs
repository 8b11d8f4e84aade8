//! Lines of regsmith's own format and of sigrok-cli's, which one file may mix.

use super::{native, sigrok};
use super::{pins::Pins, reader::Reader};
use crate::Error;
use crate::trace::capture::{Capture, Item};
use crate::trace::lines::Line;
use crate::trace::word::ParseError;

#[derive(Default)]
pub struct Plain {
    sigrok: sigrok::Sigrok,
    pins: Pins,
}

pub fn recognises(text: &str) -> bool {
    let text = uncommented(text);
    native::begins(text) || sigrok::Printed::parse(text).is_some()
}

pub fn uncommented(text: &str) -> &str {
    text.split('#').next().unwrap_or_default()
}

impl Plain {
    fn read<'a>(&mut self, line: Line<'a>, capture: &mut Capture) -> Result<(), ParseError<'a>> {
        line.check_encoding()?;
        let text = uncommented(line.text);
        if let Some(printed) = sigrok::Printed::parse(text) {
            return self.sigrok.feed(line, printed, capture);
        }
        if let Some(pin) = native::pin(text)? {
            self.sigrok.release(capture);
            self.pins.set(line.number, pin, capture);
        } else if let Some(time) = native::wait(text)? {
            self.sigrok.release(capture);
            capture.push(Item::Wait(time));
        } else if let Some(transfer) = native::parse(text)? {
            self.sigrok.release(capture);
            self.pins.pass(line.number, transfer, capture).map_err(|fault| (text.trim(), fault))?;
        }
        Ok(())
    }
}

impl Reader for Plain {
    fn feed(&mut self, line: Line, capture: &mut Capture) -> Result<(), Error> {
        self.read(line, capture).map_err(|error| line.error(error))
    }

    fn finish(&mut self, _: Line, capture: &mut Capture) -> Result<(), Error> {
        self.sigrok.finish(capture);
        self.pins.finish(capture);
        Ok(())
    }
}
