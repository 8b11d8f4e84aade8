//! Which frames the chip's RAM still matches.
//!
//! A frame knows only what was drawn since its last flush. That is all there is to send
//! as long as the RAM holds what that flush left. So a flush gives the same [`Stamp`] to
//! the frame and to the driver, and any other write takes it from the driver.

#![allow(dead_code, reason = "a chain has no pages")]

use crate::device::SLOTS;

/// A running checksum of all that was flushed to some RAM.
///
/// It comes from the pictures alone. So it needs no counter that drivers share, and it
/// holds when a frame or a driver is moved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stamp(u32);

impl Stamp {
    pub const NEVER_FLUSHED: Self = Self(0);
    const NO_FRAME: Self = Self(1);

    #[inline(always)]
    pub fn add_byte(&mut self, index: usize, byte: u8) {
        self.add(((index as u32) << 8) | u32::from(byte));
    }

    /// Adds the changed bytes among the 8 from `start` on. `changes` has a bit for each.
    #[inline(always)]
    pub fn add_group(&mut self, bytes: &[u8], start: usize, changes: u8) {
        match bytes.get(start..).unwrap_or_default() {
            // Whole words are faster. The bytes that have not changed do no harm, as the
            // checksum already covers them.
            &[a, b, c, d, e, f, g, h, ..] => {
                self.add_byte(start, changes);
                self.add(u32::from_le_bytes([a, b, c, d]));
                self.add_byte(start, changes);
                self.add(u32::from_le_bytes([e, f, g, h]));
            }
            last => {
                for (bit, &byte) in last.iter().enumerate() {
                    if (changes >> bit) & 1 != 0 {
                        self.add_byte(start + bit, byte);
                    }
                }
            }
        }
    }

    /// Ends the bytes of one flush, with a value that no byte adds.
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
pub(crate) struct Place {
    slot: u8,
    /// Tells places apart that share a slot, which so costs bus time but not correctness.
    number: u16,
}

impl Place {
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

    /// Marks a stamp with this place. Doing so again takes the mark off.
    #[inline(always)]
    fn mark(self, stamp: Stamp) -> Stamp {
        Stamp(stamp.0 ^ u32::from(self.number))
    }
}

/// Runs `$action` with `$slot` as the slot of a place, in a separate arm for each slot.
///
/// With one variable index into it, the compiler cannot split the driver into its fields.
/// It then keeps the settings that a program never reads, and the code for states that the
/// program never reaches.
macro_rules! with_constant_slot {
    ($place:expr, |$slot:ident| $action:expr) => {
        with_constant_slot!($place, |$slot| $action, [1, 2, 3, 4, 5, 6, 7])
    };
    ($place:expr, |$slot:ident| $action:expr, [$($number:literal),*]) => {
        match $place.slot() {
            $($number => { let $slot = $number; $action })*
            _ => { let $slot = 0; $action }
        }
    };
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ledger {
    stamps: [Stamp; SLOTS],
    /// A bit for each slot that has a stamp.
    claimed: u8,
}

impl Ledger {
    pub const NEW: Self = Self {
        stamps: [Stamp(0); SLOTS],
        claimed: 0,
    };

    /// The RAM holds a frame that has this stamp, but for the bytes waiting in it.
    #[inline(always)]
    pub fn stamp(&self, place: Place) -> Stamp {
        let stamp = with_constant_slot!(place, |slot| self.stamps.get(slot).copied());
        match stamp {
            Some(stamp) if self.claimed & (1 << place.slot()) != 0 => place.mark(stamp),
            _ => Stamp::NO_FRAME,
        }
    }

    #[inline(always)]
    pub fn record(&mut self, place: Place, stamp: Stamp) {
        with_constant_slot!(
            place,
            |slot| if let Some(own) = self.stamps.get_mut(slot) {
                *own = place.mark(stamp);
            }
        );
        self.claimed |= 1 << place.slot();
    }

    /// Records that something other than a flush writes there.
    #[inline(always)]
    pub fn forget_place(&mut self, place: Place) {
        self.claimed &= !(1 << place.slot());
    }

    /// Records that something may have written anywhere.
    pub fn forget(&mut self) {
        self.claimed = 0;
    }
}
