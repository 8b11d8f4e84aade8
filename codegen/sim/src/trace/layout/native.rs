//! One line of regsmith's own trace format.

use std::time::Duration;

use crate::diagnostic::Fault;
use crate::model::Level;
use crate::syntax::literal::nanoseconds;
use crate::trace::transfer::{Byte, Transfer};
use crate::trace::word::{ParseError, address, byte, refuse};

/// Whether the line begins as one of this format does, sound or not.
pub fn begins(line: &str) -> bool {
    let first = line.split(is_separator).find(|word| !word.is_empty()).unwrap_or_default();
    ["i2c", "spi", "bits", "pin", "wait"].iter().any(|keyword| first.eq_ignore_ascii_case(keyword))
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || c == ','
}

/// `None` for a line with no transfer.
pub fn parse(line: &str) -> Result<Option<Transfer>, ParseError<'_>> {
    let mut words = line.split(is_separator).filter(|word| !word.is_empty());
    let Some(bus) = words.next() else { return Ok(None) };
    let end = &line[line.trim_end().len()..][..0];
    let mut transfer = Transfer::default();
    if bus.eq_ignore_ascii_case("bits") {
        return bits(words, end).map(Some);
    } else if bus.eq_ignore_ascii_case("i2c") {
        transfer.address = Some(address(words.next().unwrap_or(end))?);
    } else if !bus.eq_ignore_ascii_case("spi") {
        let help = "a line starts with `i2c`, `spi`, `bits`, `pin` or `wait`, or is part of a tool's export";
        return Err((bus, Fault::new(format!("`{bus}` does not start a transfer"), help)));
    }

    let mut part = None;
    for word in words {
        part = take(&mut transfer, part, word).map_err(|fault| (word, fault))?;
    }
    // A controller ends every read with a NACK.
    transfer.is_refused &= transfer.reply.as_ref().is_none_or(Vec::is_empty);
    match part {
        Some(_) => Ok(Some(transfer)),
        None => Err((end, Fault::new("the direction is missing", "add `w` or `r`, and the bytes"))),
    }
}

/// What follows `bits`, as in `12 w 100 00101001 0`.
fn bits<'a>(
    mut words: impl Iterator<Item = &'a str>,
    end: &'a str,
) -> Result<Transfer, ParseError<'a>> {
    const HELP: &str = "write the count, `w` and the bits, as in `bits 12 w 100 00101001 0`";
    let stated = words.next().unwrap_or(end);
    let Ok(count) = stated.parse::<usize>() else {
        return refuse(stated, "the number of bits is missing", HELP);
    };
    let (mut direction, mut chip_select) = (words.next().unwrap_or(end), 0);
    if let Some(select) = chip_select_in(direction) {
        chip_select = select.map_err(|fault| (direction, fault))?;
        direction = words.next().unwrap_or(end);
    }
    if !direction.eq_ignore_ascii_case("w") {
        return refuse(direction, "the direction is missing", HELP);
    }
    let mut bits = Vec::new();
    for word in words {
        if !word.bytes().all(|digit| matches!(digit, b'0' | b'1')) {
            return refuse(word, format!("`{word}` is not made of 0 and 1"), HELP);
        }
        bits.extend(word.bytes().map(|digit| digit == b'1'));
    }
    match bits.len() {
        given if given == count => Ok(Transfer { chip_select, ..Transfer::of_bits(&bits) }),
        given => refuse(
            stated,
            format!("the line has {given} bits, not {count}"),
            "correct one or the other",
        ),
    }
}

/// The number in a word such as `cs=1`. `None` for any other word.
fn chip_select_in(word: &str) -> Option<Result<u8, Fault>> {
    let (_, number) = word.split_once('=').filter(|(name, _)| name.eq_ignore_ascii_case("cs"))?;
    let help = "write a number from 0 to 255, as in `spi cs=1 w 35 03`";
    Some(number.parse().map_err(|_| Fault::new(format!("`{word}` is not a chip select"), help)))
}

/// The time in a line such as `wait 5 ms`. `None` for any other line.
pub fn wait(line: &str) -> Result<Option<Duration>, ParseError<'_>> {
    let line = line.trim_matches(is_separator);
    let (first, time) = line.split_once(is_separator).unwrap_or((line, &line[line.len()..]));
    if !first.eq_ignore_ascii_case("wait") {
        return Ok(None);
    }
    let time = time.trim_matches(is_separator);
    let nanos = nanoseconds(&time.to_lowercase().replace(',', " "), u64::MAX);
    nanos.map(|nanos| Some(Duration::from_nanos(nanos))).map_err(|fault| (time, fault))
}

/// The name and level in a line such as `pin reset=0`. `None` for any other line.
pub fn pin(line: &str) -> Result<Option<(&str, Level)>, ParseError<'_>> {
    let mut words = line.split(is_separator).filter(|word| !word.is_empty());
    let Some(first) = words.next().filter(|word| word.eq_ignore_ascii_case("pin")) else {
        return Ok(None);
    };
    let word = words.next().unwrap_or(first);
    match (word.split_once('=').filter(|(name, _)| !name.is_empty()), words.next()) {
        (Some((name, "0")), None) => Ok(Some((name, Level::Low))),
        (Some((name, "1")), None) => Ok(Some((name, Level::High))),
        (_, extra) => refuse(
            extra.unwrap_or(word),
            "this is not one pin and its level",
            "write it as in `pin reset=0`",
        ),
    }
}

/// A run of bytes in a line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    Written,
    Back,
    Reply,
}

fn bytes_of(transfer: &mut Transfer, part: Part) -> &mut Vec<Byte> {
    match part {
        Part::Written => &mut transfer.written,
        Part::Back => &mut transfer.back,
        Part::Reply => transfer.reply.get_or_insert_default(),
    }
}

/// Adds a word to the transfer, and gives the part that the next word belongs to.
fn take(transfer: &mut Transfer, part: Option<Part>, word: &str) -> Result<Option<Part>, Fault> {
    let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
    let is_spi = transfer.address.is_none();
    let refuse = |message, help| Err(Fault::new(message, help));
    if let Some(select) = (is_spi && part.is_none()).then(|| chip_select_in(word)).flatten() {
        transfer.chip_select = select?;
        return Ok(part);
    }
    match part {
        _ if transfer.is_refused => {
            return refuse("the transfer goes on after `nack`", "start a new line");
        }
        // Most words are bytes, and no keyword has two letters.
        Some(part @ (Part::Written | Part::Reply)) if word.len() == 2 => {
            bytes_of(transfer, part).push(byte(word).map_err(|(_, fault)| fault)?);
        }
        None if is("w") => return Ok(Some(Part::Written)),
        _ if is("r") && transfer.reply.is_none() => {
            transfer.reply = Some(Vec::new());
            return Ok(Some(Part::Reply));
        }
        _ if is("w") || is("r") => {
            return refuse("a transfer has one write and then one read", "start a new line");
        }
        None if is_spi && is("dc=0") => transfer.data_command = Some(Level::Low),
        None if is_spi && is("dc=1") => transfer.data_command = Some(Level::High),
        None if is_spi && is("bit_order=reversed") => transfer.is_reversed = true,
        _ if word.contains('=') => {
            let help =
                "SPI's `cs`, `dc` and `bit_order` go before the direction: `spi cs=1 dc=0 w AF`";
            return refuse("a transfer has no such setting here", help);
        }
        None => return refuse("the direction is missing", "put `w` or `r` before the bytes"),
        _ if is("nack") && is_spi => return refuse("SPI has no acknowledgement", "remove `nack`"),
        _ if is("nack") => transfer.is_refused = true,
        _ if is("back") && !is_spi => {
            return refuse("on I2C nothing comes back during a write", "put a reply after `r`");
        }
        _ if is("back") && transfer.back.is_empty() => return Ok(Some(Part::Back)),
        Some(Part::Back) if transfer.back.len() == transfer.written.len() => {
            return refuse("more bytes came back than were written", "put a reply after `r`");
        }
        Some(part) => bytes_of(transfer, part).push(byte(word).map_err(|(_, fault)| fault)?),
    }
    Ok(part)
}

#[cfg(test)]
mod tests {
    use super::parse;

    fn respelled(line: &str) -> Option<String> {
        parse(line).ok().flatten().map(|transfer| transfer.to_string())
    }

    #[test]
    fn a_transfer_is_written_as_it_is_read() {
        for line in [
            "spi w 24 5F back 0E",
            "spi w 06 back ?? r 0E",
            "spi dc=0 w AF",
            "spi dc=1 r 01",
            "spi cs=1 bit_order=reversed w 02",
            "bits 3 w 101",
            "spi cs=1 dc=0 w AF",
            "bits 3 cs=2 w 101",
        ] {
            assert_eq!(respelled(line).as_deref(), Some(line));
        }
        assert_eq!(respelled("SPI w 06 r 07 BACK 0e").as_deref(), Some("spi w 06 back 0E r 07"));
    }

    #[test]
    fn what_no_bus_can_carry_is_refused_at_its_word() {
        for (line, word) in [
            ("spi w 06 back 0E 0F", "0F"),
            ("spi r 06 back 0E", "0E"),
            ("i2c 68 w 06 back 0E", "back"),
            ("i2c 68 dc=1 w 06", "dc=1"),
            ("spi dc=2 w 06", "dc=2"),
            ("spi w 06 dc=1", "dc=1"),
            ("spi cs=256 w 06", "cs=256"),
            ("i2c 68 cs=1 w 06", "cs=1"),
            ("spi w 06 nack", "nack"),
            ("bits 4 w 101", "4"),
            ("bits 3 w 1 02", "02"),
            ("bits 3 r 101", "r"),
            ("bits w 101", "w"),
        ] {
            assert_eq!(parse(line).err().map(|(word, _)| word), Some(word), "{line}");
        }
    }
}
