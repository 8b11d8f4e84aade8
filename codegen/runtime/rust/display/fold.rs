//! Grids that consist of tiles, or whose cells are in reverse order.

use crate::Layout;

/// The bits from a cell to its neighbours, and from a tile to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Steps {
    pub x: usize,
    pub y: usize,
    /// Replaces `y` in the last tile, if that tile is narrower than the others.
    pub narrow_y: usize,
    pub tile: usize,
}

impl Layout {
    /// The offset in bits of a cell, which must be inside the grid.
    #[inline(always)]
    pub(crate) const fn folded_offset(&self, steps: Steps, x: usize, y: usize) -> usize {
        let mut x = if self.reversed.0 { self.width - 1 - x } else { x };
        let y = if self.reversed.1 { self.height - 1 - y } else { y };
        let (mut before, mut width) = (0, self.width);
        // A loop is used here, because a division would link a large routine on a small
        // CPU.
        while self.tile.0 < width && self.tile.0 <= x {
            (x, width) = (x - self.tile.0, width - self.tile.0);
            before += steps.tile;
        }
        let step_y = if width < self.tile.0 { steps.narrow_y } else { steps.y };
        let above = match y.checked_div(self.tile.1) {
            Some(above) if self.tile.1 < self.height => above,
            _ => 0,
        };
        before + above * steps.tile + x * steps.x + (y - above * self.tile.1) * step_y
    }
}
