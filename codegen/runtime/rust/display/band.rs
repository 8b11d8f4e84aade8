//! Some lines of RAM that are sent together, and the windows that cover their changes.

use core::ops::Range;

use crate::device::{COLUMN_LEN, FILL_LEN, LINE_LEN};

#[derive(Clone)]
pub(crate) struct Band {
    /// A bit for each column that has a change in any of the lines.
    changed: [u8; FILL_LEN.div_ceil(8)],
    /// The columns that no window has covered yet.
    left: Range<usize>,
    pub lines: usize,
}

impl Band {
    /// It has no line yet.
    pub fn new(columns: Range<usize>) -> Self {
        Self {
            changed: [0; FILL_LEN.div_ceil(8)],
            left: columns,
            lines: 0,
        }
    }

    /// Adds the line whose first byte has the index `start`. If `changes` is empty, all
    /// count as changed.
    pub fn add_line(&mut self, changes: &[u8], start: usize) {
        let byte = |index: usize| changes.get(index).copied().unwrap_or(u8::MAX);
        for (index, bits) in (start / 8..).zip(&mut self.changed) {
            let both = u16::from_le_bytes([byte(index), byte(index + 1)]);
            *bits |= (both >> (start % 8)) as u8;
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
        Ord::min(from, self.left.end)
    }

    /// Whether no change is left.
    pub fn is_done(&self) -> bool {
        self.find(self.left.start, 0) == self.left.end
    }

    /// After a window of several lines, the pointer has to be brought back up.
    fn way_back(&self) -> usize {
        if self.lines > 1 { LINE_LEN } else { 0 }
    }

    /// What one more window costs besides its data. `overhead` is that of a transfer.
    fn window_cost(&self, overhead: usize) -> usize {
        COLUMN_LEN + self.way_back() + overhead * (1 + self.lines)
    }

    /// The next columns to send. They run across gaps that cost no more than a window.
    pub fn next_window(&mut self, overhead: usize) -> Option<Range<usize>> {
        let start = self.find(self.left.start, 0);
        self.left.start = start;
        while !self.left.is_empty() {
            let end = self.find(self.left.start, u8::MAX);
            self.left.start = self.find(end, 0);
            let bridge = (self.left.start - end) * self.lines;
            if self.left.is_empty() || bridge > self.window_cost(overhead) {
                return Some(start..end);
            }
        }
        None
    }

    /// The bytes on the bus, with the pointer in the first line. There must be a change.
    pub fn cost(mut self, overhead: usize) -> usize {
        let mut cost = 0;
        while let Some(columns) = self.next_window(overhead) {
            cost += self.window_cost(overhead) + self.lines * columns.len();
        }
        cost - self.way_back()
    }
}
