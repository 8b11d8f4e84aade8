//! What a transfer needs besides its opcode, such as a bank or the index of a copy.

#![allow(dead_code, reason = "a chip needs only some of these")]

use crate::device::OPCODE_LEN;

#[derive(Clone, Copy)]
pub struct Route {
    pub(crate) opcode_len: usize,
    /// The bits in which the opcode differs on SPI.
    pub(crate) spi_flips: u32,
    pub(crate) bank: Option<u8>,
    pub(crate) needs_key: bool,
    // if Unacknowledged
    pub(crate) is_acknowledged: bool,
    // end
    // if Checksums
    /// The index of its checksum among those of the chip. The checksum of the bus is 0.
    pub(crate) checksum: usize,
    // end
    // if AddressInOpcode
    /// The bits of the opcode that hold the first byte of the address.
    address_bits: u8,
    // end
    /// The index of the first copy, and the distance between the opcodes of two.
    first: usize,
    stride: i32,
    // if ShiftedCopies
    /// How many bits that distance is shifted to the left on SPI.
    spi_shift: u32,
    // end
    /// The distance from the first opcode to the opcode of the selected copy.
    offset: i32,
}

impl Route {
    pub(crate) const PLAIN: Self = Self::sized(OPCODE_LEN);
    pub(crate) const BARE: Self = Self::sized(0);

    pub(crate) const fn sized(opcode_len: usize) -> Self {
        Self {
            opcode_len,
            spi_flips: 0,
            bank: None,
            needs_key: false,
            // if Unacknowledged
            is_acknowledged: true,
            // end
            // if Checksums
            checksum: 0,
            // end
            // if AddressInOpcode
            address_bits: 0,
            // end
            first: 0,
            stride: 0,
            // if ShiftedCopies
            spi_shift: 0,
            // end
            offset: 0,
        }
    }

    pub(crate) const fn flipped_on_spi(self, spi_flips: u32) -> Self {
        Self { spi_flips, ..self }
    }

    pub(crate) const fn in_bank(self, bank: u8) -> Self {
        Self { bank: Some(bank), ..self }
    }

    pub(crate) const fn after_key(self) -> Self {
        Self { needs_key: true, ..self }
    }

    // if Checksums
    pub(crate) const fn with_checksum(self, checksum: usize) -> Self {
        Self { checksum, ..self }
    }

    // end
    // if AddressInOpcode
    pub(crate) const fn with_address_bits(self, address_bits: u8) -> Self {
        Self { address_bits, ..self }
    }

    /// The transfer with the first byte of its address moved into the opcode.
    #[inline(always)]
    pub(crate) fn shortened(self, bytes: &mut [u8]) -> &mut [u8] {
        if self.address_bits == 0 {
            return bytes;
        }
        if let [opcode, first, ..] = bytes {
            *first = *opcode | first.wrapping_shl(self.address_bits.trailing_zeros());
        }
        bytes.get_mut(1..).unwrap_or_default()
    }

    // end
    // if Unacknowledged
    pub(crate) const fn unacknowledged(self) -> Self {
        Self { is_acknowledged: false, ..self }
    }

    // end
    pub(crate) const fn repeated(self, first: usize, stride: i32) -> Self {
        Self { first, stride, ..self }
    }

    // if ShiftedCopies
    pub(crate) const fn shifted_on_spi(self, spi_shift: u32) -> Self {
        Self { spi_shift, ..self }
    }

    // end
    /// The route to one copy. The caller has checked the index.
    #[inline(always)]
    pub(crate) const fn at(self, index: usize) -> Self {
        let offset = self.stride.wrapping_mul(index.wrapping_sub(self.first) as i32);
        Self { offset, ..self }
    }

    /// Changes the opcode at the start of `bytes` to that of the selected copy on this
    /// bus.
    #[inline(always)]
    pub(crate) fn adjust_opcode(self, is_spi: bool, bytes: &mut [u8]) {
        match self.opcode_len {
            1 => self.correct::<1>(is_spi, bytes),
            2 => self.correct::<2>(is_spi, bytes),
            3 => self.correct::<3>(is_spi, bytes),
            4 => self.correct::<4>(is_spi, bytes),
            _ => {}
        }
    }

    #[inline(always)]
    fn correct<const LEN: usize>(self, is_spi: bool, bytes: &mut [u8]) {
        let opcode = bytes.first_chunk_mut::<LEN>();
        let mut number = [0; 4];
        let (Some(opcode), Some(low)) = (opcode, number.last_chunk_mut()) else {
            return;
        };
        *low = *opcode;
        let flips = if is_spi { self.spi_flips } else { 0 };
        // if ShiftedCopies
        let offset = self.offset.wrapping_shl(if is_spi { self.spi_shift } else { 0 });
        let number = (u32::from_be_bytes(number) ^ flips).wrapping_add_signed(offset);
        // else
        let number = u32::from_be_bytes(number).wrapping_add_signed(self.offset) ^ flips;
        // end
        if let Some(low) = number.to_be_bytes().last_chunk() {
            *opcode = *low;
        }
    }
}
// if LsbFirst

/// Reverses the bits of each byte, for a chip that takes the least significant bit first.
pub(crate) fn reverse(bytes: &mut [u8]) {
    bytes.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
}
// end
