//! Each part's bus: its timing, and what it adds to a command's bytes.

use super::markup::{blocks, bullets, citation, command_link, counted, doc, remarks};
use crate::model::{Bus, Checksum, Direction, Framing, I2c, Level, Model, Part, Spi, Word};
use crate::wording::hex;

pub fn parts(model: &Model) -> String {
    blocks(model.parts.iter().flat_map(|part| sections(model, part)))
}

fn sections(model: &Model, part: &Part) -> Vec<String> {
    let i2c = part.i2c.as_ref().map(|i2c| ("I2C", i2c_details(model, i2c)));
    let spi = part.spi.as_ref().map(|spi| ("SPI", spi_details(model, spi)));
    let buses: Vec<_> = i2c.into_iter().chain(spi).collect();
    let (name, about) = (&part.name.upper, doc(&part.prose));
    let remarks = remarks(&part.prose).into_iter().chain(citation(&part.prose));
    if let [(bus, details)] = &buses[..] {
        return vec![
            format!("### {name}, on {bus}"),
            about,
            bullets(details.iter().cloned().chain(remarks)),
        ];
    }
    let each =
        buses.into_iter().flat_map(|(bus, details)| [format!("**On {bus}**"), bullets(details)]);
    [format!("### {name}"), about, bullets(remarks)].into_iter().chain(each).collect()
}

fn i2c_details(model: &Model, i2c: &I2c) -> Vec<String> {
    let addresses: Vec<_> =
        i2c.addresses.iter().map(|(name, address)| format!("0x{address:02X} ({name})")).collect();
    let details = [
        Some(match &addresses[..] {
            [] => "You give the driver the chip's 7-bit address.".to_owned(),
            _ => format!("7-bit addresses: {}.", addresses.join(", ")),
        }),
        i2c.broadcast.map(|address| format!("Broadcast address: 0x{address:02X}.")),
        i2c.general_call_reset.then(|| {
            "The general call 0x06 to address 0x00 resets the chip, and every other chip that accepts it. \
             The driver neither sends it nor notices it, so set the chip up again after one."
                .to_owned()
        }),
        i2c.max_clock.map(|clock| format!("The clock is {clock} at most.")),
        i2c.channels.map(crate::wording::channels),
    ];
    details
        .into_iter()
        .flatten()
        .chain(framing(model, i2c.framing, true))
        .chain(words(model, Bus::I2c))
        .collect()
}

fn spi_details(model: &Model, spi: &Spi) -> Vec<String> {
    let chain = spi.chain.clone().unwrap_or_default();
    let rest = if spi.mode < 2 { "low" } else { "high" };
    let first = if spi.is_lsb_first { "least" } else { "most" };
    let edge = if matches!(spi.mode, 0 | 3) { "rises" } else { "falls" };
    let reads =
        spi.max_read_clock.map(|clock| format!(", and {clock} for a read")).unwrap_or_default();
    let details = [
        Some(format!(
            "Mode {}: the clock is {rest} when idle, and a bit is sampled when the clock {edge}. The \
             {first} significant bit goes first.",
            spi.mode
        )),
        match spi.max_clock {
            Some(clock) => Some(format!("The clock is {clock} at most{reads}.")),
            None => spi.max_read_clock.map(|clock| format!("Read at {clock} at most.")),
        },
        spi.channels.map(crate::wording::channels),
        spi.is_write_only.then(|| {
            "The driver does not read on SPI, because the chip would treat a read as a write."
                .to_owned()
        }),
        (spi.dummy > 0).then(|| {
            format!(
                "Each read has {} between its opcode and its reply.",
                counted(spi.dummy, "dummy byte")
            )
        }),
        spi.three_wire.then(|| "Three-wire: one pin carries the data both ways.".to_owned()),
        spi.max_unpaced_clock().map(|clock| {
            format!("Pause {} between bytes, or keep the clock at {clock} or less.", spi.byte_gap)
        }),
        (spi.select_hold.nanos > 0)
            .then(|| format!("Hold chip select {} after the last clock.", spi.select_hold)),
        spi.status
            .map(|id| format!("The chip sends {} during each opcode.", command_link(model, id))),
        chain
            .idle
            .map(|id| format!("In a chain, the other chips get {}.", command_link(model, id))),
        (chain.latch_pulse.nanos > 0)
            .then(|| format!("Pulse the latch high for {} or more.", chain.latch_pulse)),
        chain.output_enable.map(|level| {
            format!("Output enable is active {}.", if level == Level::Low { "low" } else { "high" })
        }),
    ];
    details
        .into_iter()
        .flatten()
        .chain(framing(model, spi.framing, false))
        .chain(words(model, Bus::Spi))
        .collect()
}

fn words(model: &Model, bus: Bus) -> Vec<String> {
    let Some(words) = model.words_on(bus) else { return Vec::new() };
    let spelt = |words: &[Word]| {
        let each: Vec<_> = words.iter().map(|word| format!("`{}`", word.text)).collect();
        each.join(" and then ")
    };
    let when = if bus == Bus::Spi { "during the last word" } else { "after it" };
    let key = "Each register goes in words, and each word is a transfer. In a word, `a` is the address, `d` the \
        data, `x` a bit without meaning, `p` even parity and `o` odd parity. A number after a letter counts its bits.";
    let write = (!words.write.is_empty()).then(|| format!("A write is {}.", spelt(&words.write)));
    let read = words.reply.as_ref().map(|reply| {
        format!("A read is {}, and `{}` comes back {when}.", spelt(&words.read), reply.text)
    });
    [key.to_owned()].into_iter().chain(write).chain(read).collect()
}

fn framing(model: &Model, framing: Framing, is_i2c: bool) -> impl Iterator<Item = String> {
    let bits = [
        (framing.read_bit, "to read it, and cleared to write it"),
        (framing.write_bit, "to write it, and cleared to read it"),
        (framing.burst_bit, "if the transfer covers more than one address, and cleared otherwise"),
    ];
    let bits = bits.into_iter().filter(|(bits, _)| *bits != 0).map(|(bits, purpose)| {
        format!("{} is set in a register's address {purpose}.", hex(bits, model.opcode_size))
    });
    let address_bits = framing.address_bits.map(|bits| match is_i2c {
        true => format!(
            "The first byte of each transfer is not sent. Its value goes into the bits 0x{:02X} of the chip's address.",
            bits.0
        ),
        false => format!(
            "The first byte of an address in the storage is not sent. Its value goes into the bits 0x{:02X} of the opcode.",
            bits.0
        ),
    });
    let shift = (framing.address_shift > 0).then(|| {
        let count = counted(framing.address_shift as usize, "bit");
        format!("A register's address is first shifted to the left by {count}.")
    });
    shift
        .into_iter()
        .chain(bits)
        .chain(address_bits)
        .chain(framing.checksum.map(|crc| checksum(crc, is_i2c)))
}

pub fn checksum(crc: Checksum, is_i2c: bool) -> String {
    let place = match crc.every {
        Some(size) => format!(
            "follows each {} after the opcode, and covers those alone",
            counted(size, "byte")
        ),
        None if is_i2c => {
            "ends each transfer, and covers all of it with its address bytes".to_owned()
        }
        None => "ends each transfer, and covers all of it".to_owned(),
    };
    let subject = match crc.only {
        None => "A checksum",
        Some(Direction::Write) => "In what is written, a checksum",
        Some(Direction::Read) => "In a reply, a checksum",
    };
    format!(
        "{subject} {place}. It is a CRC-8 with the polynomial 0x{:02X}, which starts from 0x{:02X}.",
        crc.polynomial, crc.start
    )
}
