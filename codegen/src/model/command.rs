//! Commands and their payloads.

use super::{Enum, Field, Name, Prose};

#[derive(Debug)]
pub struct Command {
    pub name: Name,
    pub prose: Prose,
    /// A shift register's word has the empty opcode, `Some(0)`.
    pub write: Option<u32>,
    pub read: Option<u32>,
    pub dummy: usize,
    /// The payload is laid over the opcode instead of following it.
    pub in_opcode: bool,
    pub resets: bool,
    /// A block has a size but no fields.
    pub payload: Payload,
    /// The payloads that make up the reply, if this is a block.
    pub members: Vec<Member>,
    /// How the present payload can be fetched: by the command's own opcode, or in a block.
    pub read_back: Option<Member>,
}

impl Command {
    pub fn is_block(&self) -> bool {
        !self.members.is_empty()
    }

    pub fn has_page(&self) -> bool {
        self.payload.fields.iter().any(|field| field.is_page)
    }

    /// Whether writing it can reset the chip, always or by one of its fields.
    pub fn can_reset(&self) -> bool {
        self.resets || self.payload.fields.iter().any(|field| field.resets)
    }
}

/// A command, and a byte offset within a reply after its dummy bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Member {
    pub command: usize,
    pub offset: usize,
}

/// The bytes of a command or of a cell. All byte lists are in bus order.
#[derive(Debug, Default)]
pub struct Payload {
    pub size: usize,
    pub byte_order: ByteOrder,
    pub fields: Vec<Field>,
    /// The bits that must have one value.
    pub fixed: Vec<FixedBits>,
    pub reset: Option<Vec<u8>>,
    /// The reset value, or else a legal value as near to zero as can be.
    pub initial: Vec<u8>,
}

impl Payload {
    /// For each byte, the bits that belong to a field.
    pub fn field_mask(&self) -> Vec<u8> {
        let mut mask = vec![0; self.size];
        self.fields.iter().for_each(|field| field.set_bits(&mut mask, u64::MAX));
        mask
    }

    /// Whether some bytes are no value of it.
    pub fn can_be_undefined(&self, enums: &[Enum]) -> bool {
        !self.fixed.is_empty() || self.fields.iter().any(|field| !field.is_total(enums))
    }

    pub fn has_scale(&self) -> bool {
        self.fields.iter().any(|field| field.scale().is_some())
    }

    /// `bytes` as one number in hexadecimal digits.
    pub fn hex_digits(&self, bytes: &[u8]) -> String {
        let from_top = (0..self.size).rev().map(|n| bytes[self.byte_order.index(n, self.size)]);
        from_top.map(|byte| format!("{byte:02X}")).collect()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct FixedBits {
    pub byte: usize,
    pub mask: u8,
    pub value: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ByteOrder {
    #[default]
    Big,
    Little,
}

impl ByteOrder {
    /// Where on the bus the byte of a given significance goes, and the other way round.
    pub fn index(self, significance: usize, size: usize) -> usize {
        match self {
            Self::Big => size - 1 - significance,
            Self::Little => significance,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FieldId {
    pub command: usize,
    pub field: usize,
}

/// A field with a legal value, as the bits that are written for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setting {
    pub field: FieldId,
    pub bits: u64,
}
