//! ftrace's SMBus events, such as `smbus_write: i2c-0 a=048 f=0000 c=2 WORD_DATA l=2 [0f-00]`.
//! They are all that shows a call on an adapter that carries it out by itself, as a PC's does.

use super::event::Event;
use crate::trace::capture::{Bus, Capture};
use crate::trace::layout::messages::Message;
use crate::trace::transfer::Byte;
use crate::trace::word::{ParseError, damaged};

/// The flag of a call that ends in a packet error code.
const HAS_PEC: i32 = 0x0004;

/// The messages of the call that `smbus_write` or `smbus_read` starts.
pub fn messages<'a>(
    event: &Event<'a>,
    address: u8,
    bus: &Bus,
    capture: &mut Capture,
) -> Result<Vec<Message>, ParseError<'a>> {
    let command = Some(event.number("c=", 16)? as u8);
    let write = |data: &[Byte]| Message::write(event.line, address, [&[command], data].concat());
    let read = |count| Message::read(event.line, address, vec![None; count]);
    let mut messages = match (event.name == "smbus_write", event.word(4)) {
        (true, "QUICK") => return Ok(vec![Message::write(event.line, address, Vec::new())]),
        (false, "QUICK") => return Ok(vec![read(0)]),
        // The kernel does not trace the reply to these.
        (true, "PROC_CALL" | "BLOCK_PROC_CALL") => {
            vec![write(&data(event, bus, capture)?), read(2)]
        }
        (true, _) => vec![write(&data(event, bus, capture)?)],
        (false, "BYTE") => vec![read(1)],
        (false, "WORD_DATA") => vec![write(&[]), read(2)],
        (false, _) => vec![write(&[]), read(1)],
    };
    let pec = unknown_pec(event)?;
    messages.last_mut().into_iter().for_each(|last| last.bytes.extend(pec));
    Ok(messages)
}

/// The bytes that `smbus_reply` gives for the last of those messages.
pub fn reply<'a>(
    event: &Event<'a>,
    bus: &Bus,
    capture: &mut Capture,
) -> Result<Vec<Byte>, ParseError<'a>> {
    Ok(data(event, bus, capture)?.into_iter().chain(unknown_pec(event)?).collect())
}

fn unknown_pec<'a>(event: &Event<'a>) -> Result<Option<Byte>, ParseError<'a>> {
    let has_pec = event.number("f=", 16)? & HAS_PEC != 0;
    Ok((has_pec && !matches!(event.word(4), "QUICK" | "I2C_BLOCK_DATA")).then_some(None))
}

fn data<'a>(
    event: &Event<'a>,
    bus: &Bus,
    capture: &mut Capture,
) -> Result<Vec<Byte>, ParseError<'a>> {
    let bytes = event.bytes(("", 0), bus, capture)?;
    if bytes.len() != event.length("l=")? {
        return damaged(event.details, "these bytes do not fit their length");
    }
    // The buffer of such a block starts with its length, which is not on the bus.
    Ok(bytes.into_iter().skip(usize::from(event.word(4) == "I2C_BLOCK_DATA")).collect())
}
