//! The checksums that tell whether the chip's RAM still holds a frame.
//!
//! A frame knows only what was drawn since its last flush. Sending those changes is enough
//! only if the RAM is still as that flush left it. So a flush gives the same checksum to the
//! frame and to the driver, and any other write makes the driver forget its checksum.

#![allow(dead_code, reason = "a chain has no pages")]

use crate::device::SLOTS;

/// A running checksum of everything that was flushed to one page of RAM.
///
/// It depends only on the pictures. So drivers need no shared counter, and you can move a
/// frame or a driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FrameChecksum(u32);

impl FrameChecksum {
    pub const NEVER_FLUSHED: Self = Self(0);
    const NO_FRAME: Self = Self(1);

    #[inline(always)]
    pub fn add_byte(&mut self, index: usize, byte: u8) {
        self.add(((index as u32) << 8) | u32::from(byte));
    }

    /// Adds the changes in the group of 8 bytes at `start`. `changes` has a bit for each
    /// byte. The last group may be shorter.
    #[inline(always)]
    pub fn add_group(&mut self, bytes: &[u8], start: usize, changes: u8) {
        if let Some(&[a, b, c, d, e, f, g, h, ..]) = bytes.get(start..) {
            // Whole words are faster, and the checksum already covers their unchanged
            // bytes. The step between them keeps two differences from cancelling out.
            self.add_byte(start, changes);
            self.add(u32::from_le_bytes([a, b, c, d]));
            self.add_byte(start, changes);
            self.add(u32::from_le_bytes([e, f, g, h]));
        } else {
            for (bit, &byte) in bytes.chunks_exact(8).remainder().iter().enumerate() {
                if (changes >> bit) & 1 != 0 {
                    self.add_byte(start + bit, byte);
                }
            }
        }
    }

    /// Marks the end of one flush, with a value that `add_byte` never adds.
    #[inline(always)]
    pub fn end_bytes(&mut self) {
        self.add(u32::MAX);
    }

    #[inline(always)]
    fn add(&mut self, value: u32) {
        self.0 = (self.0.rotate_left(15) ^ value).wrapping_mul(0x9E37_79B1);
    }
}

/// One page of one memory.
#[derive(Clone, Copy)]
pub(crate) struct MemoryPage {
    slot: u8,
    /// Differs between pages that share a slot. So sharing a slot can make a flush longer,
    /// but never wrong.
    number: u16,
}

impl MemoryPage {
    #[inline(always)]
    pub const fn new(memory: u8, first_slot: u8, page: u8) -> Self {
        Self {
            slot: first_slot.wrapping_add(page),
            number: u16::from_be_bytes([memory, page]),
        }
    }

    #[inline(always)]
    fn slot(self) -> usize {
        usize::from(self.slot).rem_euclid(SLOTS)
    }

    /// Mixes this page's number into a checksum. A second call takes it out again.
    #[inline(always)]
    fn mix(self, checksum: FrameChecksum) -> FrameChecksum {
        FrameChecksum(checksum.0 ^ u32::from(self.number))
    }
}

/// The checksum of the frame that each page of RAM holds, as far as the driver knows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RamChecksums {
    slots: [FrameChecksum; SLOTS],
    /// A bit for each slot that has a checksum.
    known: u8,
}

impl RamChecksums {
    pub const NEW: Self = Self {
        slots: [FrameChecksum(0); SLOTS],
        known: 0,
    };

    /// The page holds the frame that has this checksum, except for that frame's changes.
    #[inline(always)]
    pub fn get(&self, page: MemoryPage) -> FrameChecksum {
        match self.slots.get(page.slot()) {
            Some(&checksum) if self.known & (1 << page.slot()) != 0 => {
                page.mix(checksum)
            }
            _ => FrameChecksum::NO_FRAME,
        }
    }

    #[inline(always)]
    pub fn set(&mut self, page: MemoryPage, checksum: FrameChecksum) {
        if let Some(slot) = self.slots.get_mut(page.slot()) {
            *slot = page.mix(checksum);
        }
        self.known |= 1 << page.slot();
    }

    /// Records that something other than a flush writes to this page.
    #[inline(always)]
    pub fn forget(&mut self, page: MemoryPage) {
        self.known &= !(1 << page.slot());
    }

    /// Records that something may have written to any page.
    pub fn forget_all(&mut self) {
        self.known = 0;
    }
}
