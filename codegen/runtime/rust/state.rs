//! What a driver knows about its chip.

use crate::access::Effect;
use crate::device::{RESET_LAST_LINE, RESET_PAGE};
use crate::ledger::{Ledger, UNKNOWN_PAGE};
use crate::mode::Mode;

/// The least transfer limit. It leaves room for any opcode, address and dummy bytes.
pub const MIN_TRANSFER_LIMIT: usize = 8;

#[derive(Debug)]
pub(crate) struct State {
    pub limit: u16,
    pub page: u8,
    /// No burst goes past this line of a memory that wraps after the scanned ones.
    pub last_line: u8,
    pub mode_is_set: bool,
    pub ledger: Ledger,
}

impl State {
    pub const NEW: Self = Self {
        limit: u16::MAX,
        page: UNKNOWN_PAGE,
        last_line: RESET_LAST_LINE,
        mode_is_set: false,
        ledger: Ledger::NEW,
    };

    #[inline(always)]
    pub fn allows(&self, length: usize) -> bool {
        length <= MIN_TRANSFER_LIMIT || length <= usize::from(self.limit)
    }

    /// Keeps only what holds whether or not the write gets through.
    #[inline(always)]
    pub fn begin_write(&mut self, effect: Effect) {
        if effect.resets {
            self.mode_is_set = false;
            self.last_line = Ord::min(self.last_line, RESET_LAST_LINE);
        }
        if effect.resets || effect.page.is_some() {
            self.page = UNKNOWN_PAGE;
        }
        if let Some(last_line) = effect.last_line {
            self.last_line = Ord::min(self.last_line, last_line);
        }
    }

    #[inline(always)]
    pub fn end_write<M: Mode>(&mut self, effect: Effect) {
        self.mode_is_set |= effect.sets_mode;
        self.page = effect.page.unwrap_or(self.page);
        self.last_line = effect.last_line.unwrap_or(self.last_line);
        if effect.resets {
            self.mode_is_set = M::IS_SET_BY_RESET;
            self.page = RESET_PAGE;
            self.last_line = RESET_LAST_LINE;
        }
    }

    /// After a raw transfer, which may have done anything.
    pub fn forget(&mut self) {
        self.page = UNKNOWN_PAGE;
        self.mode_is_set = false;
        self.ledger.disown(Ledger::ALL_SLOTS);
    }
}
