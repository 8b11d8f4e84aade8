//! A copy of one page of a memory, which knows what has changed.

use core::fmt;

use crate::access::Bytes;
use crate::device::{MainMemory, ROOM};
use crate::frame_checksum::FrameChecksum;
use crate::mode::Mode;
use crate::{Cell, MemoryIn, OutOfRange, Surface};

/// A picture of the memory `K` in the mode `M`, to draw on and then flush.
///
/// The frame records which bytes have changed since the last flush. A byte that you change
/// and then change back is still sent. So if you clear and redraw the picture, use a
/// [`BufferedFrame`](crate::BufferedFrame).
pub struct Frame<M: Mode, K: MemoryIn<M> = MainMemory> {
    pub(crate) buffer: K::Buffer,
    pub(crate) changes: K::Changes,
    pub(crate) checksum: FrameChecksum,
}

impl<M: Mode> Frame<M>
where
    MainMemory: MemoryIn<M>,
{
    /// A blank frame of the main memory.
    pub const fn new() -> Self {
        Self::BLANK
    }
}

impl<M: Mode, K: MemoryIn<M>> Frame<M, K> {
    /// Cells in a line.
    pub const WIDTH: usize = K::LAYOUT.width();
    /// Lines in the frame.
    pub const HEIGHT: usize = K::LAYOUT.height();

    const BLANK: Self = Self {
        buffer: K::Buffer::ZERO,
        changes: K::Changes::ZERO,
        checksum: FrameChecksum::NEVER_FLUSHED,
    };

    /// A blank frame of any memory.
    pub const fn of(_memory: K) -> Self
    where
        K: Copy,
    {
        Self::BLANK
    }

    /// The value of a cell, or `None` outside the frame.
    #[inline]
    pub fn get(&self, x: usize, y: usize) -> Option<K::Cell> {
        // if WideCells
        let bits = K::LAYOUT.value(self.as_bytes(), x, y)?;
        // else
        let place = K::LAYOUT.packed(x, y)?;
        let byte = self.as_bytes().get(usize::from(place.address))?;
        let bits = (byte & place.mask) >> place.shift;
        // end
        Some(K::Cell::from_bits(bits))
    }

    /// Changes one cell.
    #[inline]
    pub fn set(&mut self, x: usize, y: usize, cell: K::Cell) -> Result<(), OutOfRange> {
        // if WideCells
        let bits = cell.to_bits().ok_or(OutOfRange)?;
        for part in K::LAYOUT.cell_parts(x, y).ok_or(OutOfRange)? {
            self.update(part.index, part.mask, part.of(bits));
        }
        // else
        let place = K::LAYOUT.packed(x, y).ok_or(OutOfRange)?;
        let bits = cell.to_bits().ok_or(OutOfRange)?;
        // If a byte holds only one cell, none of its other bits need to be kept.
        let mask = if K::RAM.spread.is_power_of_two() { u8::MAX } else { place.mask };
        self.update(place.address.into(), mask, bits << place.shift);
        // end
        Ok(())
    }

    /// Sets every cell to one value.
    pub fn fill(&mut self, cell: K::Cell) -> Result<(), OutOfRange> {
        // if WideCells
        let bits = cell.to_bits().ok_or(OutOfRange)?;
        for part in K::LAYOUT.all_cell_parts() {
            self.update(part.index, part.mask, part.of(bits));
        }
        // else
        let byte = cell.to_bits().ok_or(OutOfRange)?.wrapping_mul(K::RAM.spread);
        for index in 0..usize::from(K::RAM.len) {
            self.update(index, u8::MAX, byte);
        }
        // end
        Ok(())
    }

    /// Every cell as `(x, y, value)`, line by line.
    pub fn cells(
        &self,
    ) -> impl Iterator<Item = (usize, usize, K::Cell)> + use<'_, M, K> {
        let line = |y| (0..Self::WIDTH).map(move |x| (x, y));
        let places = (0..Self::HEIGHT).flat_map(line);
        places.filter_map(|(x, y)| Some((x, y, self.get(x, y)?)))
    }

    /// The bytes that hold cells, in address order and without the gaps.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        self.buffer.as_ref().get(ROOM..).unwrap_or_default()
    }

    /// Makes the next flush send everything.
    ///
    /// Call it after a power cut, a broadcast, or a write by a second driver of the same
    /// chip, because the driver cannot detect those. The driver does know about its own
    /// writes, so you need not call it after them.
    pub fn invalidate(&mut self) {
        self.changes.as_mut().fill(u8::MAX);
    }

    #[inline(always)]
    pub(crate) fn update(&mut self, index: usize, mask: u8, bits: u8) {
        let byte = self.buffer.as_mut().get_mut(ROOM + index);
        let changes = self.changes.as_mut().get_mut(index / 8);
        let (Some(byte), Some(changes)) = (byte, changes) else { return };
        if *byte & mask != bits {
            *byte = (*byte & !mask) | bits;
            *changes |= 1 << (index % 8);
        }
    }

    /// Adds the changed bytes to `checksum`, stores the result in the frame and returns
    /// it. If `is_stale`, it first marks every byte as changed.
    #[inline(always)]
    pub(crate) fn add_changes(
        &mut self,
        mut checksum: FrameChecksum,
        is_stale: bool,
    ) -> FrameChecksum {
        let bytes = self.buffer.as_ref().get(ROOM..).unwrap_or_default();
        for (group, changes) in self.changes.as_mut().iter_mut().enumerate() {
            *changes |= if is_stale { u8::MAX } else { 0 };
            if *changes != 0 {
                checksum.add_group(bytes, 8 * group, *changes);
            }
        }
        checksum.end_bytes();
        self.checksum = checksum;
        checksum
    }

    /// Records that the first `count` bytes were sent, and returns the new checksum.
    #[inline(always)]
    pub(crate) fn mark_sent(&mut self, count: usize) -> FrameChecksum {
        if count == usize::from(K::RAM.len) {
            self.changes = K::Changes::ZERO;
            self.checksum.end_bytes();
            return self.checksum;
        }
        for (index, changes) in self.changes.as_mut().iter_mut().enumerate() {
            let sent = Ord::min(count.saturating_sub(8 * index), 8);
            *changes &= (u16::MAX << sent) as u8;
        }
        self.add_changes(self.checksum, false)
    }
}

impl<M: Mode, K: MemoryIn<M, Cell = bool>> Frame<M, K> {
    /// The `(x, y)` of each cell that is set, such as the faults that a test found.
    pub fn marked(&self) -> impl Iterator<Item = (usize, usize)> + use<'_, M, K> {
        self.cells().filter_map(|(x, y, is_set)| is_set.then_some((x, y)))
    }
}

impl<M: Mode, K: MemoryIn<M>> Surface for Frame<M, K> {
    type Cell = K::Cell;
    const WIDTH: usize = K::LAYOUT.width();
    const HEIGHT: usize = K::LAYOUT.height();

    #[inline]
    fn set(&mut self, x: usize, y: usize, cell: K::Cell) -> Result<(), OutOfRange> {
        Frame::set(self, x, y, cell)
    }
}

impl<M: Mode, K: MemoryIn<M>> Default for Frame<M, K> {
    fn default() -> Self {
        Self::BLANK
    }
}

/// A clone has the same cells and has never been flushed.
impl<M: Mode, K: MemoryIn<M>> Clone for Frame<M, K> {
    fn clone(&self) -> Self {
        let mut clone = Self::BLANK;
        clone.buffer = self.buffer;
        clone
    }
}

/// Frames are equal when their cells are.
impl<M: Mode, K: MemoryIn<M, Cell: PartialEq>> PartialEq for Frame<M, K> {
    fn eq(&self, other: &Self) -> bool {
        self.cells().eq(other.cells())
    }
}

impl<M: Mode, K: MemoryIn<M, Cell: Eq>> Eq for Frame<M, K> {}

impl<M: Mode, K: MemoryIn<M>> fmt::Debug for Frame<M, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Frame({:02X?})", self.as_bytes())
    }
}

#[cfg(feature = "defmt")]
impl<M: Mode, K: MemoryIn<M>> defmt::Format for Frame<M, K> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Frame({=[u8]:02X})", self.as_bytes());
    }
}

#[cfg(feature = "graphics")]
crate::graphics::draw_target!([M: Mode, K: MemoryIn<M>] Frame<M, K>, K::Cell);
