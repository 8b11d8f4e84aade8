//! What an example is made of.

use crate::model::{Bus, Duration, Setting};
use crate::plan::Call;

/// The address of a chip whose spec names none.
pub const ANY_ADDRESS: u8 = 0x20;

/// What the user does.
pub enum Use<'a> {
    Write { command: usize, index: Option<usize>, settings: Vec<Setting> },
    Read { command: usize, index: Option<usize> },
    Call { call: &'a Call, arguments: Vec<Given>, data: Vec<u8> },
}

/// The value of an argument.
#[derive(Clone)]
pub enum Given {
    /// A field's bits, an index or an address.
    Number(u64),
    /// The initial payload with these changes.
    Payload(Vec<Setting>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Line {
    Transfer(Transfer),
    Wait(Duration),
    /// Transfers that are told in words.
    Other(String),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Transfer {
    pub written: Vec<u8>,
    /// The bytes that are then read.
    pub reply: usize,
    /// It is made again with each of these as its byte after the opcode.
    pub again_at: Vec<u8>,
    /// What it reaches. It has no text of the spec's but names.
    pub label: String,
}

pub struct Example<'a> {
    pub used: Use<'a>,
    pub mode: usize,
    /// One for all the chip's buses, or if they differ, one for each.
    pub by_bus: Vec<(Option<Bus>, Vec<Line>)>,
}
