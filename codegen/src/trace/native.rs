//! One line of regsmith's own trace format.

use super::{Misread, Transfer, address, byte};
use crate::diagnostic::Fault;
use crate::syntax::literal::nanoseconds;

/// `None` for a line with no transfer.
pub fn parse(line: &str) -> Result<Option<Transfer>, Misread<'_>> {
    let is_separator = |c: char| c.is_whitespace() || c == ',';
    let mut words = line.split(is_separator).filter(|word| !word.is_empty());
    let Some(bus) = words.next() else { return Ok(None) };
    let end = &line[line.trim_end().len()..][..0];
    let mut transfer = Transfer::default();
    if bus.eq_ignore_ascii_case("wait") {
        let time = line.trim_start_matches(is_separator)[bus.len()..].trim_matches(is_separator);
        return nanoseconds(&time.to_lowercase().replace(',', " "), u64::MAX)
            .map(|_| None)
            .map_err(|fault| (time, fault));
    } else if bus.eq_ignore_ascii_case("i2c") {
        transfer.address = Some(address(words.next().unwrap_or(end))?);
    } else if !bus.eq_ignore_ascii_case("spi") {
        let help = "a line starts with `i2c`, `spi` or `wait`, or comes from sigrok-cli";
        return Err((bus, Fault::new(format!("`{bus}` does not start a transfer"), help)));
    }

    let mut has_direction = false;
    for word in words {
        let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
        if transfer.is_refused {
            return Err((
                word,
                Fault::new("the transfer goes on after `nack`", "start a new line"),
            ));
        } else if is("w") && !has_direction {
            has_direction = true;
        } else if is("r") && transfer.reply.is_none() {
            (has_direction, transfer.reply) = (true, Some(Vec::new()));
        } else if is("w") || is("r") {
            return Err((
                word,
                Fault::new("a transfer has one write and then one read", "start a new line"),
            ));
        } else if !has_direction {
            return Err((
                word,
                Fault::new("the direction is missing", "put `w` or `r` before the bytes"),
            ));
        } else if is("nack") && transfer.address.is_some() {
            transfer.is_refused = true;
        } else {
            transfer.reply.as_mut().unwrap_or(&mut transfer.written).push(byte(word)?);
        }
    }
    // A controller ends every read with a NACK.
    transfer.is_refused &= transfer.reply.as_ref().is_none_or(Vec::is_empty);
    if has_direction {
        Ok(Some(transfer))
    } else {
        Err((end, Fault::new("the direction is missing", "add `w` or `r`, and the bytes")))
    }
}
