//! The bytes of a command, and the bits in them that have one value.

use super::{Access, Enum, Field};

/// The bytes of a command or of a cell. All byte lists are in bus order.
#[derive(Clone, Debug, Default)]
pub struct Payload {
    pub size: usize,
    pub byte_order: ByteOrder,
    pub fields: Vec<Field>,
    /// The bits that must have one value.
    pub fixed: Vec<FixedBits>,
    /// For each byte, the bits that a write takes from the chip. Empty if there are none.
    pub kept: Vec<u8>,
    pub reset: Option<Vec<u8>>,
    /// In its place, where the copies of a command differ. `initial` then comes from the first.
    pub copy_resets: Vec<Vec<u8>>,
    /// The reset value, or else a legal value as near to zero as can be. It clears no flag.
    pub initial: Vec<u8>,
    /// What to force on a payload that was read, so that writing it clears and starts nothing.
    pub no_op_bits: Vec<FixedBits>,
    /// The bits that no field names, and that go back to the chip as they were read. The values
    /// are their initial ones.
    pub unnamed: Vec<FixedBits>,
}

impl Payload {
    pub fn reset_of(&self, copy: usize) -> Option<&[u8]> {
        self.copy_resets.get(copy).or(self.reset.as_ref()).map(Vec::as_slice)
    }

    /// Each field that is alone, and the fields of each array together.
    pub fn arrays(&self) -> impl Iterator<Item = &[Field]> {
        self.fields.chunk_by(|_, next| !next.is_first())
    }

    /// For each byte, the bits that belong to a field.
    pub fn field_mask(&self) -> Vec<u8> {
        self.mask_of(&[Access::ReadWrite, Access::ReadOnly, Access::WriteOnly])
    }

    /// Whether some bytes are no value of it.
    pub fn can_be_undefined(&self, enums: &[Enum]) -> bool {
        !self.fixed.is_empty() || self.fields.iter().any(|field| !field.is_total(enums))
    }

    /// For each byte, the bits that belong to a field with one of these kinds of access.
    pub fn mask_of(&self, kinds: &[Access]) -> Vec<u8> {
        let mut mask = vec![0; self.size];
        let fields = self.fields.iter().filter(|field| kinds.contains(&field.access));
        fields.for_each(|field| field.set_bits(&mut mask, u64::MAX));
        mask
    }

    /// `bytes` as one number in hexadecimal digits.
    pub fn hex_digits(&self, bytes: &[u8]) -> String {
        let from_top = (0..self.size).rev().map(|n| bytes[self.byte_order.index(n, self.size)]);
        from_top.map(|byte| format!("{byte:02X}")).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FixedBits {
    pub byte: usize,
    pub mask: u8,
    pub value: u8,
}

impl FixedBits {
    /// One for each byte in which `mask` has a bit.
    pub fn list(mask: &[u8], value: &[u8]) -> Vec<Self> {
        let bytes = mask.iter().zip(value).enumerate().filter(|(_, (mask, _))| **mask != 0);
        bytes.map(|(byte, (&mask, value))| Self { byte, mask, value: value & mask }).collect()
    }

    pub fn force(self, payload: &mut [u8]) {
        payload[self.byte] = payload[self.byte] & !self.mask | self.value;
    }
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
