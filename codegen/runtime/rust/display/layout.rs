//! Where the cells of a memory lie.

/// The grid of one memory in one mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layout {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) cell_bits: u8,
    pub(crate) msb_first: bool,
    /// The bits from a cell to its neighbour along x and along y, on the chip.
    pub(crate) steps: (usize, usize),
    /// The same in a frame, which leaves out the addresses that hold no cell.
    pub(crate) packed_steps: (usize, usize),
}

/// The place of a cell in the chip's RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Position {
    /// The address of its byte.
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

    /// The `(x, y)` of the cell that has this bit, if one does.
    pub const fn cell_at(&self, address: u16, bit: u8) -> Option<(usize, usize)> {
        if bit > 7 || address as usize > usize::MAX / 8 {
            return None;
        }
        let within = if self.msb_first { 7 - bit } else { bit };
        let offset = address as usize * 8 + within as usize;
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

    /// Like `position`, where the address is an index into a frame's bytes.
    #[inline(always)]
    pub(crate) const fn packed(&self, x: usize, y: usize) -> Option<Position> {
        self.position_by(self.packed_steps, x, y)
    }

    #[inline(always)]
    const fn position_by(
        &self,
        (step_x, step_y): (usize, usize),
        x: usize,
        y: usize,
    ) -> Option<Position> {
        if x >= self.width || y >= self.height {
            return None;
        }
        let offset = x * step_x + y * step_y;
        let within = (offset % 8) as u8;
        let shift = if self.msb_first { 8 - within - self.cell_bits } else { within };
        let mask = (u8::MAX >> (8 - self.cell_bits)) << shift;
        let address = (offset / 8) as u16;
        Some(Position { address, shift, mask })
    }
}
