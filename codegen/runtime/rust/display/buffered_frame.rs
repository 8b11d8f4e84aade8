//! The buffered frame of a memory.

use crate::device::MainMemory;
use crate::mode::Mode;
use crate::{Buffered, Frame, MemoryIn, OutOfRange};

/// A [`Frame`] that you can clear and redraw without sending unchanged bytes again.
///
/// The driver's `flush_buffered` sends only what differs from the last flush.
pub type BufferedFrame<M, K = MainMemory> = Buffered<Frame<M, K>>;

impl<M: Mode> BufferedFrame<M>
where
    MainMemory: MemoryIn<M>,
{
    /// A blank frame of the main memory.
    pub const fn new() -> Self {
        Self {
            drawn: Frame::new(),
            sent: Frame::new(),
        }
    }
}

impl<M: Mode, K: MemoryIn<M>> BufferedFrame<M, K> {
    /// A blank frame of any memory.
    pub const fn of(memory: K) -> Self
    where
        K: Copy,
    {
        Self {
            drawn: Frame::of(memory),
            sent: Frame::of(memory),
        }
    }

    /// Sets every cell to one value.
    pub fn fill(&mut self, cell: K::Cell) -> Result<(), OutOfRange> {
        self.drawn.fill(cell)
    }

    /// Makes the next flush send everything, as [`Frame::invalidate`] does.
    pub fn invalidate(&mut self) {
        self.sent.invalidate();
    }

    /// Updates the copy and returns it. Only the bytes that differed count as changed.
    pub(crate) fn updated_copy(&mut self) -> &mut Frame<M, K> {
        for (index, &byte) in self.drawn.as_bytes().iter().enumerate() {
            self.sent.update(index, u8::MAX, byte);
        }
        &mut self.sent
    }
}
