//! The CRC that a bus adds to each word or transfer.

use crate::device::LONGEST_WITH_CHECKSUMS;

#[derive(Clone, Copy)]
pub(crate) struct Checksum {
    pub polynomial: u8,
    pub start: u8,
    /// A checksum follows each group of this many bytes after the opcode. If this is 0,
    /// one checksum ends the transfer and covers all of it, including the I2C address.
    pub every: usize,
    /// A request counts as a write.
    pub on_writes: bool,
    pub on_replies: bool,
}

/// A write, a request or a reply with its checksums.
pub(crate) struct Checksummed {
    room: [u8; LONGEST_WITH_CHECKSUMS],
    length: usize,
}

impl Checksummed {
    const EMPTY: Self = Self {
        room: [0; LONGEST_WITH_CHECKSUMS],
        length: 0,
    };

    pub fn bytes(&mut self) -> &mut [u8] {
        self.room.get_mut(..self.length).unwrap_or_default()
    }

    fn push(&mut self, bytes: &[u8]) {
        for (place, byte) in self.room.iter_mut().skip(self.length).zip(bytes) {
            (*place, self.length) = (*byte, self.length + 1);
        }
    }
}

impl Checksum {
    fn after(self, crc: u8, bytes: &[u8]) -> u8 {
        let shift = |crc: u8, _| (crc << 1) ^ ((crc >> 7) * self.polynomial);
        bytes.iter().fold(crc, |crc, byte| (0..8).fold(crc ^ byte, shift))
    }

    /// The CRC of a transfer that has written its address and then `bytes`.
    fn after_write(self, address: Option<u8>, bytes: &[u8]) -> u8 {
        let address = address.filter(|_| !bytes.is_empty()).map(|bits| bits << 1);
        self.after(self.after(self.start, address.as_slice()), bytes)
    }

    pub fn add_to_request(self, opcode_len: usize, bytes: &[u8]) -> Checksummed {
        let mut checksummed = Checksummed::EMPTY;
        match bytes.split_at_checked(opcode_len) {
            Some((opcode, words)) if self.on_writes && self.every != 0 => {
                checksummed.push(opcode);
                for word in words.chunks(self.every) {
                    checksummed.push(word);
                    checksummed.push(&[self.after(self.start, word)]);
                }
            }
            _ => checksummed.push(bytes),
        }
        checksummed
    }

    pub fn add_to_write(
        self,
        address: Option<u8>,
        opcode: usize,
        bytes: &[u8],
    ) -> Checksummed {
        let mut checksummed = self.add_to_request(opcode, bytes);
        if self.every == 0 {
            checksummed.push(&[self.after_write(address, bytes)]);
        }
        checksummed
    }

    /// Room for a reply of `length` bytes and its checksums.
    pub fn room(self, length: usize) -> Checksummed {
        let length = length + length.checked_div(self.every).unwrap_or(1);
        Checksummed { length, ..Checksummed::EMPTY }
    }

    /// Copies a reply without its checksums, and returns whether they were all right.
    pub fn verify(
        self,
        address: Option<u8>,
        request: &[u8],
        checksummed: &[u8],
        reply: &mut [u8],
    ) -> bool {
        let (mut start, mut word) = (self.start, self.every);
        if self.every == 0 {
            let again = address.map(|bits| (bits << 1) | 1);
            start = self.after(self.after_write(address, request), again.as_slice());
            word = reply.len();
        }
        let (mut places, mut is_right) = (reply.iter_mut(), true);
        for chunk in checksummed.chunks(word.saturating_add(1)) {
            let Some((&checksum, bytes)) = chunk.split_last() else { break };
            is_right &= self.after(start, bytes) == checksum;
            bytes.iter().zip(&mut places).for_each(|(byte, place)| *place = *byte);
        }
        is_right
    }
}
