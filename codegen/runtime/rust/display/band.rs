//! Some lines of RAM that are sent together, and the windows that cover their changes.

use core::ops::Range;

use crate::device::{COLUMN_LEN, FILL_LEN, LINE_LEN};

/// It is changed in place, as a copy would link a routine that is larger than the planner.
pub(crate) struct Band {
    /// A bit for each column that has a change in any of the lines.
    changed: [u8; FILL_LEN.div_ceil(8)],
    /// The columns that count.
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

    /// The first column from `from` on that is changed, or with `flip` set that is not.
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

    /// After a window of several lines, the pointer has to be brought back up.
    fn way_back(&self) -> usize {
        if self.lines > 1 { LINE_LEN } else { 0 }
    }

    /// What one more window costs besides its data. `overhead` is that of a transfer.
    fn window_cost(&self, overhead: usize) -> usize {
        COLUMN_LEN + self.way_back() + overhead * (1 + self.lines)
    }

    /// The window that starts at the changed column `next`, which moves on to the one
    /// after. It runs across gaps that cost no more than another window.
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

    /// The bytes on the bus, with the pointer in the first line. There must be a change.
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
