//! The values of cells, and the grids that hold them.

// if WideCells
use crate::OutOfRange;
// else
use crate::{OutOfRange, U8};
// end

/// Holds any cell of this chip.
// if WideCells
pub(crate) type Bits = u16;
// else
pub(crate) type Bits = u8;
// end

/// The value of one cell. Only this crate implements it.
pub trait Cell: Copy {
    /// Returns `None` if the chip does not define this value.
    #[doc(hidden)]
    fn to_bits(self) -> Option<Bits>;

    #[doc(hidden)]
    fn from_bits(bits: Bits) -> Self;
}

impl Cell for bool {
    #[inline(always)]
    fn to_bits(self) -> Option<Bits> {
        Some(Bits::from(self))
    }

    #[inline(always)]
    fn from_bits(bits: Bits) -> Self {
        bits != 0
    }
}

// if !WideCells
impl Cell for u8 {
    #[inline(always)]
    fn to_bits(self) -> Option<u8> {
        Some(self)
    }

    #[inline(always)]
    fn from_bits(bits: u8) -> Self {
        bits
    }
}

impl<const MAX: u8> Cell for U8<0, MAX> {
    #[inline(always)]
    fn to_bits(self) -> Option<u8> {
        Some(self.get())
    }

    #[inline(always)]
    fn from_bits(bits: u8) -> Self {
        Self::saturating(bits)
    }
}

// end
/// A grid of cells that a [`Panel`](crate::Panel) can draw on: in practice, a frame.
pub trait Surface {
    /// What one cell holds.
    type Cell: Cell;
    /// Cells in a line.
    const WIDTH: usize;
    /// Lines in the grid.
    const HEIGHT: usize;

    /// Changes one cell.
    fn set(&mut self, x: usize, y: usize, cell: Self::Cell) -> Result<(), OutOfRange>;
}
