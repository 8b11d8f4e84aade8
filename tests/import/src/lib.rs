//! Holds the Rust for each imported manifest against the Rust that device-driver 1 makes of it.

#![cfg(test)]

mod buses;
mod compare;

/// What is moved through a buffer.
#[allow(dead_code, reason = "another folder of manifests may have no buffer")]
const DATA: [u8; 3] = [0xD1, 0xD2, 0xD3];

/// One way of one copy of a register, command or buffer, on either side.
struct Call {
    /// With those of its blocks.
    name: &'static str,
    /// In its innermost repeat.
    index: Option<usize>,
    /// What it does when nothing is changed in its payload.
    transfer: buses::Transfer,
    sent: Vec<Field>,
    reply: Vec<Field>,
}

/// A field's name, and something that can be done with it. Values are as `Debug` prints them.
enum Field {
    Get(&'static str, fn(&[u8]) -> String),
    /// Theirs: gives the payload with the field set to a number or a code, if its enum has that.
    Set(&'static str, fn(&[u8], i128) -> Option<Vec<u8>>),
    /// Ours: gives the field's number or code in the second payload, and the first with that set.
    Copy(&'static str, Copier),
}

type Copier = fn(&[u8], &[u8]) -> Option<(String, Vec<u8>)>;

include!(concat!(env!("OUT_DIR"), "/tests.rs"));
