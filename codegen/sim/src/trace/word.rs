//! Bytes and addresses as traces spell them.

use super::transfer::Byte;
use crate::diagnostic::Fault;
pub use crate::wording::counted;

/// A fault, with the word of the line that it is about.
pub type ParseError<'a> = (&'a str, Fault);

pub fn byte(word: &str) -> Result<Byte, ParseError<'_>> {
    let digits = word
        .strip_prefix("0x")
        .or(word.strip_prefix("0X"))
        .or(word.strip_suffix(['h', 'H']))
        .unwrap_or(word);
    let is_hex = !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    match u8::from_str_radix(digits, 16) {
        Ok(byte) if is_hex && digits.len() <= 2 => Ok(Some(byte)),
        _ if word == "??" => Ok(None),
        _ if is_hex => {
            let help = "write each byte as two hex digits, with spaces between";
            refuse(word, format!("`{word}` is ambiguous: it is longer than a byte"), help)
        }
        _ => {
            let help = "write two hex digits, or `??` for a byte that was not recorded";
            refuse(word, format!("`{word}` is not a byte"), help)
        }
    }
}

pub fn address(word: &str) -> Result<u8, ParseError<'_>> {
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

pub fn refuse<T>(
    word: &str,
    message: impl Into<String>,
    help: impl Into<String>,
) -> Result<T, ParseError<'_>> {
    Err((word, Fault::new(message, help)))
}

/// Refuses a line that a tool cannot have written so.
pub fn damaged<T>(word: &str, message: impl Into<String>) -> Result<T, ParseError<'_>> {
    refuse(
        word,
        message,
        "the line may be cut off or mixed with another. Repair it, remove it, or export the file again",
    )
}

/// Text from a file, made fit for a terminal.
pub fn printable(text: &str) -> String {
    let shown = |c: char| match c {
        '\t' => c,
        // Unicode has a picture for each of these.
        ..' ' => char::from_u32(0x2400 + u32::from(c)).unwrap_or(char::REPLACEMENT_CHARACTER),
        _ if crate::encoding::is_forbidden(c) => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(shown).collect()
}
