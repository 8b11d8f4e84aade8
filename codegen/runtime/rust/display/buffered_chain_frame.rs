//! The buffered frame of a chain of shift registers.

use crate::device::ChainCell;
use crate::{Buffered, Frame};

/// A [`Frame`] that you can clear and redraw without sending unchanged bytes again.
///
/// The driver's `flush_buffered` sends it only if it differs from the last flush.
pub type BufferedFrame<const CHIPS: usize> = Buffered<Frame<CHIPS>>;

impl<const CHIPS: usize> BufferedFrame<CHIPS> {
    /// A blank frame.
    pub const fn new() -> Self {
        Self {
            drawn: Frame::new(),
            sent: Frame::new(),
        }
    }

    /// Sets every cell to one value.
    pub fn fill(&mut self, cell: ChainCell) {
        self.drawn.fill(cell);
    }

    /// Makes the next flush send the frame even if it has not changed.
    pub fn invalidate(&mut self) {
        self.sent.invalidate();
    }

    /// Updates the copy and returns it. It counts as changed only if it differed.
    pub(crate) fn updated_copy(&mut self) -> &mut Frame<CHIPS> {
        self.sent.is_changed |= self.sent != self.drawn;
        self.sent.words = self.drawn.words;
        &mut self.sent
    }
}
