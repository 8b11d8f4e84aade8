//! I2C as a driver logs it: a list of messages, and then perhaps a failure.

use crate::limits;
use crate::trace::capture::Capture;
use crate::trace::i2c::I2cBus;
use crate::trace::transfer::{Byte, first_bytes};
use crate::trace::word::{ParseError, refuse};

#[derive(Clone)]
pub struct Message {
    pub line: usize,
    pub address: u8,
    pub is_read: bool,
    pub bytes: Vec<Byte>,
    /// Without a start, its bytes go on from those of the message before.
    pub has_start: bool,
    pub has_stop: bool,
}

#[derive(Clone)]
pub struct Failure {
    /// The number of messages that went through before it.
    pub after: usize,
    /// The address was not acknowledged.
    pub is_nack: bool,
    /// Who says what, as in "the kernel reports ret=-5".
    pub report: String,
}

impl Message {
    pub fn write(line: usize, address: u8, bytes: Vec<Byte>) -> Self {
        Self { line, address, is_read: false, bytes, has_start: true, has_stop: false }
    }

    pub fn read(line: usize, address: u8, bytes: Vec<Byte>) -> Self {
        Self { is_read: true, ..Self::write(line, address, bytes) }
    }

    pub fn play(self, failure: Option<&Failure>, bus: &mut I2cBus, capture: &mut Capture) {
        let Self { line, address, is_read, bytes, has_start, has_stop } = self;
        if has_start || failure.is_some() {
            bus.address(line, address, is_read && failure.is_none(), capture);
        }
        let Some(Failure { is_nack, report, .. }) = failure else {
            // The readers call `check_size`, so this cannot fail.
            bytes.into_iter().for_each(|byte| _ = bus.data(line, byte));
            return if has_stop {
                bus.stop(capture)
            };
        };
        if *is_nack {
            bus.nack();
        }
        if !bytes.is_empty() || !is_nack {
            let lost = match is_read {
                true => "the read".to_owned(),
                false if bytes.is_empty() => "this transfer".to_owned(),
                false => format!("`w {}`", first_bytes(&bytes)),
            };
            bus.warn(format!("{report}, so {lost} is taken to have failed"));
        }
    }
}

/// Plays the messages up to the one that failed, and ends their transfer.
pub fn play(all: Vec<Message>, failure: Option<Failure>, bus: &mut I2cBus, capture: &mut Capture) {
    let count = failure.as_ref().map_or(all.len(), |failure| failure.after.saturating_add(1));
    for (index, message) in all.into_iter().take(count).enumerate() {
        message.play(failure.as_ref().filter(|failure| failure.after == index), bus, capture);
    }
    bus.stop(capture);
}

/// Refuses to hold `more` bytes beside these messages if that is too many. `word` asks for them.
pub fn check_size<'a, 'b>(
    held: impl IntoIterator<Item = &'b Message>,
    more: usize,
    word: &'a str,
) -> Result<(), ParseError<'a>> {
    let held: usize = held.into_iter().map(|message| message.bytes.len() + 1024).sum();
    match held.saturating_add(more) > limits::TRACE_LINE_BYTES {
        true => refuse(word, "this transfer is too long", "remove its lines"),
        false => Ok(()),
    }
}
