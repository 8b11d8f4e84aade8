//! Some lines of RAM that are sent together, and the windows that cover their changes.

use core::ops::Range;

use crate::device::{COLUMN_LEN, FILL_LEN, LINE_LEN};

/// A band is changed in place. Copying it would link `memcpy`, which is larger than the
/// planner.
pub(crate) struct Band {
    /// A bit for each column that has a change in any of the lines.
    changed: [u8; FILL_LEN.div_ceil(8)],
    /// The columns that may be sent.
    pub columns: Range<usize>,
    pub lines: usize,
}

impl Band {
    pub const EMPTY: Self = Self {
        changed: [0; FILL_LEN.div_ceil(8)],
        columns: 0..0,
        lines: 0,
    };

    /// Adds the line whose first byte has the index `start`. If `changes` is empty, all
    /// count as changed.
    pub fn add_line(&mut self, changes: &[u8], start: usize) {
        let byte = |index: usize| changes.get(index).copied().unwrap_or(u8::MAX);
        for (index, bits) in (start / 8..).zip(&mut self.changed) {
            let both = u16::from_le_bytes([byte(index), byte(index + 1)]);
            *bits = (both >> (start % 8)) as u8 | if self.lines > 0 { *bits } else { 0 };
        }
        self.lines += 1;
    }

    /// The first changed column from `from` on. If `flip` is 0xFF, the first unchanged
    /// one.
    fn find(&self, mut from: usize, flip: u8) -> usize {
        while let Some(byte) = self.changed.get(from / 8) {
            let bits = (byte ^ flip) >> (from % 8);
            if bits & 1 != 0 {
                break;
            }
            from = if bits == 0 { (from | 7) + 1 } else { from + 1 };
        }
        Ord::min(from, self.columns.end)
    }

    /// The first column that has a change, or the end of the columns.
    pub fn first(&self) -> usize {
        self.find(self.columns.start, 0)
    }

    /// The bytes that move the pointer back to the first line, after a window of several
    /// lines.
    fn way_back(&self) -> usize {
        if self.lines > 1 { LINE_LEN } else { 0 }
    }

    /// The bytes that one more window costs, without its data. `overhead` is the cost of
    /// one transfer.
    fn window_cost(&self, overhead: usize) -> usize {
        COLUMN_LEN + self.way_back() + overhead * (1 + self.lines)
    }

    /// Returns the window that starts at the changed column `next`, and moves `next` to
    /// the start of the following window. A window includes each gap that costs no more
    /// than another window.
    pub fn take_window(&self, next: &mut usize, overhead: usize) -> Range<usize> {
        let start = *next;
        loop {
            let end = self.find(*next, u8::MAX);
            *next = self.find(end, 0);
            let bridge = (*next - end) * self.lines;
            if *next == self.columns.end || bridge > self.window_cost(overhead) {
                return start..end;
            }
        }
    }

    /// The bytes that the band takes on the bus, if the pointer is in its first line. The
    /// band must have a change.
    pub fn cost(&self, overhead: usize) -> usize {
        let (mut next, mut cost) = (self.first(), 0);
        while next < self.columns.end {
            let columns = self.take_window(&mut next, overhead);
            cost +=
                self.window_cost(overhead) + self.lines * (columns.end - columns.start);
        }
        cost - self.way_back()
    }
}
