//! Bus traces: regsmith's own format, and the text that `sigrok-cli` prints.

mod lines;
mod native;
mod sigrok;
mod transfer;

use std::io::Read;

pub use self::transfer::{Byte, Transfer, hex_bytes};
use self::{lines::Lines, sigrok::Sigrok};
use crate::Error;
use crate::diagnostic::Fault;

/// A fault, with the word of the line that it is about.
type Misread<'a> = (&'a str, Fault);

/// Calls `each` with every transfer and the number of the line on which it starts.
pub fn read(
    name: &str,
    input: impl Read,
    mut each: impl FnMut(usize, Transfer) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut lines = Lines::new(name, input);
    let mut sigrok = Sigrok::default();
    while let Some(line) = lines.next()? {
        let text = line.text.split('#').next().unwrap_or_default();
        let parsed = match sigrok::annotation(text) {
            Some(annotation) => sigrok.feed(line.number, annotation),
            None => {
                native::parse(text).map(|transfer| transfer.map(|transfer| (line.number, transfer)))
            }
        };
        if let Some((number, transfer)) =
            parsed.map_err(|(word, fault)| line.error(word, &fault))?
        {
            each(number, transfer)?;
        }
    }
    sigrok.finish().map_or(Ok(()), |(number, transfer)| each(number, transfer))
}

fn byte(word: &str) -> Result<Byte, Misread<'_>> {
    let digits = word
        .strip_prefix("0x")
        .or(word.strip_prefix("0X"))
        .or(word.strip_suffix(['h', 'H']))
        .unwrap_or(word);
    let is_hex = !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    match u8::from_str_radix(digits, 16) {
        Ok(byte) if is_hex && digits.len() <= 2 => Ok(Some(byte)),
        _ if word == "??" => Ok(None),
        _ if is_hex => Err((
            word,
            Fault::new(
                format!("`{word}` is ambiguous: it is longer than a byte"),
                "write each byte as two hex digits, with spaces between",
            ),
        )),
        _ => Err((
            word,
            Fault::new(
                format!("`{word}` is not a byte"),
                "write two hex digits, or `??` for a byte that was not recorded",
            ),
        )),
    }
}

fn address(word: &str) -> Result<u8, Misread<'_>> {
    let help = match byte(word) {
        Ok(Some(address @ 0..=0x7F)) => return Ok(address),
        Ok(Some(address)) => format!("leave out the read/write bit: `{:02X}`", address >> 1),
        _ => "write it in hex, as in `i2c 68 w 35 03`".to_owned(),
    };
    let message = match word {
        "" => "the address is missing".to_owned(),
        _ => format!("`{word}` is not a 7-bit address"),
    };
    Err((word, Fault::new(message, help)))
}
