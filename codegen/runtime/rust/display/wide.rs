//! Cells that can cross from one byte into the next.

use crate::{Cell, Layout, U8, U16};

macro_rules! numeric_cells {
    ($int:ty, $bounded:ident) => {
        impl Cell for $int {
            fn to_bits(self) -> Option<u16> {
                Some(self.into())
            }

            fn from_bits(bits: u16) -> Self {
                bits as Self
            }
        }

        impl<const MAX: $int> Cell for $bounded<0, MAX> {
            fn to_bits(self) -> Option<u16> {
                self.get().to_bits()
            }

            fn from_bits(bits: u16) -> Self {
                Self::saturating(Cell::from_bits(bits))
            }
        }
    };
}

numeric_cells!(u8, U8);
numeric_cells!(u16, U16);

/// The part of a cell that lies in one byte of a frame.
pub(crate) struct CellPart {
    pub index: usize,
    pub mask: u8,
    /// The position of the cell's lowest bit in its first byte, and the distance in bits
    /// from that byte to this one.
    shifts: (u8, u8),
}

impl CellPart {
    /// The bits that a value has in the byte.
    pub fn of(&self, value: u16) -> u8 {
        (u32::from(value) << self.shifts.0 >> self.shifts.1) as u8
    }

    /// The bits of the cell's value that this byte holds.
    fn value_in(&self, byte: u8) -> u16 {
        (u32::from(byte & self.mask) << self.shifts.1 >> self.shifts.0) as u16
    }
}

impl Layout {
    /// The parts of one cell, or `None` outside the grid.
    pub(crate) fn cell_parts(
        &self,
        x: usize,
        y: usize,
    ) -> Option<impl Iterator<Item = CellPart> + use<>> {
        let (place, msb_first) = (self.packed(x, y)?, self.msb_first);
        let (first, most) = (place.address, u16::MAX >> (16 - self.cell_bits));
        let count = (place.shift + self.cell_bits).div_ceil(8);
        Some((0..count).map(move |step| {
            let (first, bytes) = (usize::from(first), usize::from(step));
            let index = if msb_first { first - bytes } else { first + bytes };
            let shifts = (place.shift, 8 * step);
            let part = CellPart { index, mask: 0, shifts };
            CellPart { mask: part.of(most), ..part }
        }))
    }

    pub(crate) fn value(&self, bytes: &[u8], x: usize, y: usize) -> Option<u16> {
        let add =
            |value, part: CellPart| Some(value | part.value_in(*bytes.get(part.index)?));
        self.cell_parts(x, y)?.try_fold(0, add)
    }
    // if Frames

    /// The parts of all cells.
    pub(crate) fn all_cell_parts(self) -> impl Iterator<Item = CellPart> + use<> {
        let line = move |y| (0..self.width).filter_map(move |x| self.cell_parts(x, y));
        (0..self.height).flat_map(line).flatten()
    }
    // end
}
