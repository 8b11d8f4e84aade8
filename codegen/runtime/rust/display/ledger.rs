//! Which frames the chip's RAM still matches.
//!
//! A frame knows only what was drawn since its last flush. That is all there is to send
//! as long as nothing else has written the same RAM. So a flush claims a slot for its
//! memory and page, and stamps the frame. Any other write to a claimed slot ends the
//! generation, and with it all of its stamps.

#![allow(dead_code, reason = "a chain has no pages")]

const UNKNOWN_PAGE: u8 = u8::MAX;

/// Packed, as padding would take a driver past its budget of RAM.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed)]
pub(crate) struct Ledger {
    generation: u32,
    claimed: u8,
}

#[derive(Clone, Copy)]
#[repr(C, packed)]
pub(crate) struct Stamp {
    generation: u32,
    page: u8,
}

impl Stamp {
    /// No generation is even.
    pub const NEVER_FLUSHED: Self = Self { generation: 0, page: 0 };
}

impl Ledger {
    pub const NEW: Self = Self { generation: 0, claimed: 0 };
    pub const ALL_SLOTS: u8 = u8::MAX;

    /// The slots of a page. Pages that share one cost bus time, never correctness.
    pub fn slots(first: u8, page: u8) -> u8 {
        match page {
            UNKNOWN_PAGE => Self::ALL_SLOTS,
            _ => 1 << (first.wrapping_add(page) % 8),
        }
    }

    /// Records that something other than a flush writes these slots.
    #[inline(always)]
    pub fn disown(&mut self, slots: u8) {
        if self.claimed & slots != 0 {
            self.claimed = 0;
        }
    }

    /// Records that something may have written anywhere.
    pub fn forget(&mut self) {
        self.claimed = 0;
    }

    /// Gives the slots to a frame. Unless it had them already, it must be sent whole,
    /// and then gets the stamp that this returns.
    #[inline(always)]
    pub fn claim(&mut self, stamp: &Stamp, slots: u8, page: u8) -> Option<Stamp> {
        if self.claimed & slots != 0 {
            if { stamp.generation } == { self.generation } && stamp.page == page {
                return None;
            }
            self.claimed = 0;
        }
        if self.claimed == 0 {
            // The count starts anew with the program, and a frame may outlast that in
            // retained RAM. The frame's address keeps those generations apart too.
            let place = core::ptr::from_ref(stamp).addr() as u32;
            self.generation =
                (count(self.generation) << 1 | 1).wrapping_add(place << 16);
        }
        self.claimed |= slots;
        Some(Stamp {
            generation: self.generation,
            page,
        })
    }
}

/// A number that no driver has had. Two drivers with the same past could not otherwise
/// tell their frames apart.
#[cfg(not(target_pointer_width = "16"))]
#[inline(always)]
fn count(_: u32) -> u32 {
    use core::sync::atomic::{AtomicU32, Ordering::Relaxed};
    static COUNT: AtomicU32 = AtomicU32::new(0);

    #[cfg(target_has_atomic = "32")]
    return COUNT.fetch_add(1, Relaxed);

    #[cfg(not(target_has_atomic = "32"))]
    {
        let count = COUNT.load(Relaxed);
        COUNT.store(count.wrapping_add(1), Relaxed);
        count
    }
}

/// These targets have no atomic that is wide enough, so each driver counts alone.
#[cfg(target_pointer_width = "16")]
fn count(generation: u32) -> u32 {
    (generation >> 1) + 1
}
