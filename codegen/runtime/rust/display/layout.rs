//! Where the cells of a memory lie.

// if Folds
use crate::fold::Steps;
// else
/// The bits from a cell to its neighbour along x and along y.
type Steps = (usize, usize);
// end

/// The grid of one memory in one mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) cell_bits: u8,
    pub(crate) msb_first: bool,
    // if Folds
    /// Whether the cells are in reverse order along x, and along y.
    pub(crate) reversed: (bool, bool),
    /// The size of a tile. The steps apply within one tile.
    pub(crate) tile: (usize, usize),
    // end
    /// The steps in the chip's RAM.
    pub(crate) steps: Steps,
    /// The steps in a frame, which leaves out the addresses that hold no cell.
    pub(crate) packed_steps: Steps,
}

/// The place of a cell in the chip's RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Position {
    /// The address of its byte.
    // if WideCells
    /// If a cell has several bytes, this is the byte with its lowest bits. The other
    /// bytes follow it, or come before it in a layout that starts from bit 7.
    // end
    pub address: u16,
    /// Its lowest bit in that byte.
    pub shift: u8,
    /// Its bits in that byte.
    pub mask: u8,
}

impl Layout {
    /// Cells in a line.
    pub const fn width(&self) -> usize {
        self.width
    }

    /// Lines in the grid.
    pub const fn height(&self) -> usize {
        self.height
    }

    /// Bits in a cell.
    pub const fn cell_bits(&self) -> u8 {
        self.cell_bits
    }

    /// Where a cell lies, or `None` outside the grid.
    #[inline(always)]
    pub const fn position(&self, x: usize, y: usize) -> Option<Position> {
        self.position_by(self.steps, x, y)
    }

    /// Returns the `(x, y)` of the cell that contains this bit, or `None` if no cell
    /// does.
    pub const fn cell_at(&self, address: u16, bit: u8) -> Option<(usize, usize)> {
        if bit > 7 || address as usize > usize::MAX / 8 {
            return None;
        }
        let within = if self.msb_first { 7 - bit } else { bit };
        self.cell_with(address as usize * 8 + within as usize)
    }

    /// The cell that contains the bit at this offset in the chip's RAM.
    // if Folds
    const fn cell_with(&self, offset: usize) -> Option<(usize, usize)> {
        let (mut x, mut y) = (0, 0);
        while y < self.height {
            let start = self.folded_offset(self.steps, x, y);
            if offset.wrapping_sub(start) < self.cell_bits as usize {
                return Some((x, y));
            }
            (x, y) = if x + 1 < self.width { (x + 1, y) } else { (0, y + 1) };
        }
        None
    }
    // else
    const fn cell_with(&self, offset: usize) -> Option<(usize, usize)> {
        let (step_x, step_y) = self.steps;
        let mut y = 0;
        while y < self.height && y * step_y <= offset {
            let along = offset - y * step_y;
            let Some(x) = along.checked_div(step_x) else { return None };
            if x < self.width && along - x * step_x < self.cell_bits as usize {
                return Some((x, y));
            }
            y += 1;
        }
        None
    }
    // end

    /// Like `position`, where the address is an index into a frame's bytes.
    #[inline(always)]
    pub(crate) const fn packed(&self, x: usize, y: usize) -> Option<Position> {
        self.position_by(self.packed_steps, x, y)
    }

    #[inline(always)]
    const fn position_by(&self, steps: Steps, x: usize, y: usize) -> Option<Position> {
        if x >= self.width || y >= self.height {
            return None;
        }
        // if Folds
        let offset = self.folded_offset(steps, x, y);
        // else
        let offset = x * steps.0 + y * steps.1;
        // end
        // if WideCells
        let last = offset + self.cell_bits as usize - 1;
        let offset = if self.msb_first { last } else { offset };
        let shift = if self.msb_first { 7 - offset % 8 } else { offset % 8 } as u8;
        let mask = ((u16::MAX >> (16 - self.cell_bits)) << shift) as u8;
        // else
        let within = (offset % 8) as u8;
        let shift = if self.msb_first { 8 - within - self.cell_bits } else { within };
        let mask = (u8::MAX >> (8 - self.cell_bits)) << shift;
        // end
        let address = (offset / 8) as u16;
        Some(Position { address, shift, mask })
    }
}
