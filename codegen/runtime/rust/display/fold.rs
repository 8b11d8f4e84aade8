//! Grids that are cut into tiles, or that count from the far end.

use crate::Layout;

/// The bits from a cell to its neighbours, and from a tile to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Steps {
    pub x: usize,
    pub y: usize,
    /// In place of `y` in a last tile that is narrower.
    pub narrow_y: usize,
    pub tile: usize,
}

impl Layout {
    /// The bits before a cell that is inside the grid.
    #[inline(always)]
    pub(crate) const fn folded_offset(&self, steps: Steps, x: usize, y: usize) -> usize {
        let mut x = if self.reversed.0 { self.width - 1 - x } else { x };
        let y = if self.reversed.1 { self.height - 1 - y } else { y };
        let (mut before, mut width) = (0, self.width);
        // Counting the few tiles along x keeps a division routine out of small firmware.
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
