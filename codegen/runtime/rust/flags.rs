//! The yes-or-no facts that a driver knows about its chip, in one byte.

#![allow(dead_code, reason = "a chip needs only some of these")]

#[derive(Clone, Copy, Debug)]
pub(crate) struct Flags(u8);

impl Flags {
    pub const NONE: Self = Self(0);
    /// The chip is known to be in the driver's mode.
    pub const MODE_IS_SET: Self = Self(1);
    /// The chip is known to have the driver's page selected.
    pub const PAGE_IS_SELECTED: Self = Self(2);
    /// The user has chosen another mode, and the chip is not yet set up for it.
    pub const MODE_IS_CHANGING: Self = Self(4);
    // if PointerSetup
    /// The chip's pointer is known to move as the driver expects.
    pub const POINTER_IS_SET: Self = Self(8);
    // end
    // if OpenCommands|OpenWords
    /// The chip may be waiting for the rest of a command.
    pub const COMMAND_IS_OPEN: Self = Self(16);
    // end
    // if RamLatch
    /// RAM may have been written since it was last latched.
    pub const LATCH_IS_DUE: Self = Self(32);
    // end
    // if WritesInDoubt
    /// Before the last write that needs settings, the driver did not know them all.
    pub const WRITE_IS_IN_DOUBT: Self = Self(64);
    // end

    #[inline(always)]
    pub fn has(self, flag: Self) -> bool {
        self.0 & flag.0 != 0
    }

    #[inline(always)]
    pub fn set(&mut self, flag: Self, is_so: bool) {
        self.0 = if is_so { self.0 | flag.0 } else { self.0 & !flag.0 };
    }
}
