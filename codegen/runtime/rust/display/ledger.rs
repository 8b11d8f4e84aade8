//! Which frames the chip's RAM still matches.
//!
//! A frame knows only what was drawn since its last flush. That is all there is to send
//! as long as nothing else has written the same RAM. So a flush claims a slot for its
//! memory and page, and stamps the frame. Any other write to a claimed slot starts a new
//! generation, in which older stamps are void.

#![allow(dead_code, reason = "a chain has no pages")]

const UNKNOWN_PAGE: u8 = u8::MAX;

/// Packed, as padding would take a driver past its budget of RAM.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed)]
pub(crate) struct Ledger {
    /// It stops at its greatest value, which matches no stamp, and never wraps around.
    generation: u16,
    claimed: u8,
}

#[derive(Clone, Copy)]
pub(crate) struct Stamp {
    /// As bytes, so that a frame needs no padding.
    generation: [u8; 2],
    page: u8,
}

impl Stamp {
    pub const NEVER_FLUSHED: Self = Self { generation: [0; 2], page: 0 };
}

impl Ledger {
    pub const NEW: Self = Self { generation: 1, claimed: 0 };
    pub const ALL_SLOTS: u8 = u8::MAX;

    /// The slots of a page. Pages that share one cost bus time, never correctness.
    pub fn slots(first: u8, page: u8) -> u8 {
        match page {
            UNKNOWN_PAGE => Self::ALL_SLOTS,
            _ => 1 << (first.wrapping_add(page) % 8),
        }
    }

    /// Records that something other than a flush writes these slots.
    pub fn disown(&mut self, slots: u8) {
        if self.claimed & slots != 0 {
            self.start_generation_after(self.generation);
        }
    }

    /// Records that something may have written anywhere.
    pub fn forget(&mut self) {
        self.disown(Self::ALL_SLOTS);
    }

    /// Gives the slots to a frame. Returns whether it had them already.
    #[inline]
    pub fn claim(&mut self, stamp: &mut Stamp, slots: u8, page: u8) -> bool {
        let stamped = u16::from_ne_bytes(stamp.generation);
        let is_taken = self.claimed & slots != 0;
        if is_taken && stamped == self.generation && stamp.page == page {
            return stamped != u16::MAX;
        }
        // A stamp from another page or another driver must not pass for one from here.
        if is_taken || stamped >= self.generation {
            self.start_generation_after(Ord::max(self.generation, stamped));
        }
        self.claimed |= slots;
        stamp.generation = self.generation.to_ne_bytes();
        stamp.page = page;
        false
    }

    fn start_generation_after(&mut self, generation: u16) {
        self.generation = generation.saturating_add(1);
        self.claimed = 0;
    }
}
