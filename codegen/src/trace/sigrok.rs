//! The annotations that `sigrok-cli` prints, put together into transfers.

use super::{Misread, Transfer, address, byte};
use crate::diagnostic::Fault;
use crate::limits;

pub enum Annotation<'a> {
    I2c(&'a str),
    Spi(&'a str),
}

/// Recognises `i2c-1: Start` and `spi-1: 37 40`, with or without sample numbers before them.
pub fn annotation(line: &str) -> Option<Annotation<'_>> {
    let (head, text) = line.split_once(':')?;
    let (protocol, instance) = head.split_whitespace().next_back()?.split_once('-')?;
    instance.parse::<u32>().ok()?;
    match protocol {
        _ if protocol.eq_ignore_ascii_case("i2c") => Some(Annotation::I2c(text.trim())),
        _ if protocol.eq_ignore_ascii_case("spi") => Some(Annotation::Spi(text.trim())),
        _ => None,
    }
}

/// A transfer, with the line on which it starts.
type Placed = (usize, Transfer);

#[derive(Default)]
pub struct Sigrok {
    /// The I2C transfer that has not ended yet.
    open: Option<Placed>,
}

impl Sigrok {
    /// Gives a transfer when this annotation ends one.
    pub fn feed<'a>(
        &mut self,
        line: usize,
        annotation: Annotation<'a>,
    ) -> Result<Option<Placed>, Misread<'a>> {
        match annotation {
            Annotation::I2c(text) => self.i2c(line, text),
            Annotation::Spi("") => Ok(None),
            Annotation::Spi(text @ ("0" | "1")) => Err((
                text,
                Fault::new("these are single bits", "run sigrok-cli with `-A spi=mosi-transfer`"),
            )),
            Annotation::Spi(text) => {
                let written = text.split_whitespace().map(byte).collect::<Result<_, _>>()?;
                Ok(Some((line, Transfer { written, ..Transfer::default() })))
            }
        }
    }

    /// The transfer that the end of the capture cut short.
    pub fn finish(self) -> Option<Placed> {
        self.open
    }

    fn i2c<'a>(&mut self, line: usize, text: &'a str) -> Result<Option<Placed>, Misread<'a>> {
        let (kind, value) = text.split_once(": ").unwrap_or((text, &text[..0]));
        let open = self
            .open
            .as_mut()
            .map(|(_, transfer)| transfer)
            .filter(|transfer| !transfer.is_refused);
        match (kind.to_ascii_lowercase().as_str(), open) {
            ("start" | "stop", _) => return Ok(self.open.take()),
            ("address read", Some(open))
                if open.reply.is_none() && open.address == Some(address(value)?) =>
            {
                open.reply = Some(Vec::new());
            }
            (kind @ ("address read" | "address write"), _) => {
                let reply = (kind == "address read").then(Vec::new);
                return Ok(self.open.replace((
                    line,
                    Transfer { address: Some(address(value)?), reply, ..Transfer::default() },
                )));
            }
            ("data read" | "data write", Some(open)) => {
                let bytes = open.reply.as_mut().unwrap_or(&mut open.written);
                bytes.push(byte(value)?);
                if bytes.len() > limits::TRACE_LINE_BYTES {
                    return Err((
                        text,
                        Fault::new(
                            "this transfer is too long",
                            "check that the capture has its stop conditions",
                        ),
                    ));
                }
            }
            // A controller ends every read with a NACK.
            ("nack", Some(open)) => open.is_refused = open.reply.as_ref().is_none_or(Vec::is_empty),
            (
                "data read" | "data write" | "nack" | "ack" | "start repeat" | "read" | "write"
                | "0" | "1",
                _,
            ) => {}
            _ => {
                return Err((
                    text,
                    Fault::new(
                        format!("`{text}` is not an I2C annotation"),
                        "run sigrok-cli with `-A i2c=addr-data`",
                    ),
                ));
            }
        }
        Ok(None)
    }
}
