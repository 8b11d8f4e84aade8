//! The outputs of a chain of shift registers, as a picture.

use core::fmt;

use crate::device::{ChainCell, LAYOUT, WORD_LEN, fix_bits};
use crate::frame_checksum::FrameChecksum;
use crate::{OutOfRange, Surface};

/// A picture of `CHIPS` chained chips, to draw on and then flush.
///
/// Each chip has its own lines in the picture. The top lines belong to the chip nearest
/// to the controller. If some bits of a word must be 0 or 1, drawing does not change
/// them.
pub struct Frame<const CHIPS: usize> {
    /// The words in the order in which they are sent, so the farthest chip is first.
    pub(crate) words: [[u8; WORD_LEN]; CHIPS],
    pub(crate) is_changed: bool,
    pub(crate) checksum: FrameChecksum,
}

impl<const CHIPS: usize> Frame<CHIPS> {
    /// Cells in a line.
    pub const WIDTH: usize = LAYOUT.width();
    /// Lines in the whole chain.
    pub const HEIGHT: usize = LAYOUT.height() * CHIPS;

    /// A blank frame.
    pub const fn new() -> Self {
        let mut word = [0; WORD_LEN];
        fix_bits(&mut word);
        Self {
            words: [word; CHIPS],
            is_changed: false,
            checksum: FrameChecksum::NEVER_FLUSHED,
        }
    }

    // if WideCells
    /// The value of a cell, or `None` outside the frame.
    pub fn get(&self, x: usize, y: usize) -> Option<ChainCell> {
        let word = self.words.iter().nth_back(y / LAYOUT.height())?;
        LAYOUT.value(word, x, y % LAYOUT.height()).map(crate::Cell::from_bits)
    }

    /// Changes one cell.
    pub fn set(
        &mut self,
        x: usize,
        y: usize,
        cell: ChainCell,
    ) -> Result<(), OutOfRange> {
        let word = self.words.iter_mut().nth_back(y / LAYOUT.height());
        let parts = LAYOUT.cell_parts(x, y % LAYOUT.height());
        let (Some(word), Some(parts), Some(bits)) =
            (word, parts, crate::Cell::to_bits(cell))
        else {
            return Err(OutOfRange);
        };
        let before = LAYOUT.value(word, x, y % LAYOUT.height());
        for part in parts {
            let byte = word.get_mut(part.index).ok_or(OutOfRange)?;
            *byte = *byte & !part.mask | part.of(bits);
        }
        fix_bits(word);
        self.is_changed |= LAYOUT.value(word, x, y % LAYOUT.height()) != before;
        Ok(())
    }

    // else
    /// Whether a cell is on, or `None` outside the frame.
    pub fn get(&self, x: usize, y: usize) -> Option<bool> {
        let (word, index, mask) = Self::locate(x, y)?;
        Some(self.words.get(word)?.get(index)? & mask != 0)
    }

    /// Turns one cell on or off.
    pub fn set(&mut self, x: usize, y: usize, on: bool) -> Result<(), OutOfRange> {
        let (word, index, mask) = Self::locate(x, y).ok_or(OutOfRange)?;
        let word = self.words.get_mut(word).ok_or(OutOfRange)?;
        let byte = word.get_mut(index).ok_or(OutOfRange)?;
        let before =
            core::mem::replace(byte, if on { *byte | mask } else { *byte & !mask });
        fix_bits(word);
        self.is_changed |= word.get(index) != Some(&before);
        Ok(())
    }

    // end
    /// The `(x, y)` of each cell that is not 0, line by line.
    pub fn marked(&self) -> impl Iterator<Item = (usize, usize)> + use<'_, CHIPS> {
        let line = |y| (0..Self::WIDTH).map(move |x| (x, y));
        let dark: ChainCell = crate::Cell::from_bits(0);
        (0..Self::HEIGHT)
            .flat_map(line)
            .filter(move |&(x, y)| self.get(x, y) != Some(dark))
    }

    /// Sets every cell to one value.
    pub fn fill(&mut self, cell: ChainCell) {
        for y in 0..Self::HEIGHT {
            for x in 0..Self::WIDTH {
                // Every place here is inside the frame.
                let _ = self.set(x, y, cell);
            }
        }
    }

    /// The bytes as they are sent, for the farthest chip first.
    pub fn as_bytes(&self) -> &[u8] {
        self.words.as_flattened()
    }

    /// Makes the next flush send the frame even if it has not changed.
    pub fn invalidate(&mut self) {
        self.is_changed = true;
    }

    /// Records that the chain shows this frame. Returns the checksum that follows `last`.
    pub(crate) fn mark_sent(&mut self, last: FrameChecksum) -> FrameChecksum {
        self.checksum = last;
        for &byte in self.words.as_flattened() {
            self.checksum.add_byte(0, byte);
        }
        self.checksum.end_bytes();
        self.is_changed = false;
        self.checksum
    }
    // if !WideCells

    /// Returns the index of a cell's word, the index of its byte in that word, and its
    /// mask.
    fn locate(x: usize, y: usize) -> Option<(usize, usize, u8)> {
        let chip = y.checked_div(LAYOUT.height()).filter(|&chip| chip < CHIPS)?;
        let place = LAYOUT.packed(x, y - chip * LAYOUT.height())?;
        Some((CHIPS - 1 - chip, usize::from(place.address), place.mask))
    }
    // end
}

impl<const CHIPS: usize> Surface for Frame<CHIPS> {
    type Cell = ChainCell;
    const WIDTH: usize = LAYOUT.width();
    const HEIGHT: usize = LAYOUT.height() * CHIPS;

    fn set(&mut self, x: usize, y: usize, cell: ChainCell) -> Result<(), OutOfRange> {
        Frame::set(self, x, y, cell)
    }
}

impl<const CHIPS: usize> Default for Frame<CHIPS> {
    fn default() -> Self {
        Self::new()
    }
}

/// A clone has the same cells and has never been flushed.
impl<const CHIPS: usize> Clone for Frame<CHIPS> {
    fn clone(&self) -> Self {
        let mut clone = Self::new();
        clone.words = self.words;
        clone
    }
}

impl<const CHIPS: usize> PartialEq for Frame<CHIPS> {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words
    }
}

impl<const CHIPS: usize> fmt::Debug for Frame<CHIPS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Frame({:02X?})", self.as_bytes())
    }
}

#[cfg(feature = "defmt")]
impl<const CHIPS: usize> defmt::Format for Frame<CHIPS> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Frame({=[u8]:02X})", self.as_bytes());
    }
}

#[cfg(feature = "graphics")]
crate::graphics::draw_target!([const CHIPS: usize] Frame<CHIPS>, ChainCell);
