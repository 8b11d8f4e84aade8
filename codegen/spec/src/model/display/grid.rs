//! Where the cells of a grid lie.

use crate::model::{BitOrder, Piece, ones};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Grid {
    pub width: u32,
    pub height: u32,
    pub cell_bits: u32,
    pub step_x: u32,
    pub step_y: u32,
    pub bit_order: BitOrder,
    /// Whether x, and whether y, counts from the far end.
    pub reversed: (bool, bool),
    pub tile: Option<Tile>,
}

/// A grid is cut into these along one axis, and its steps hold within each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tile {
    pub width: u32,
    pub height: u32,
    /// The bits from one to the next.
    pub step: u32,
    /// In place of `step_y` in a last tile that is narrower.
    pub narrow_step_y: u32,
}

impl Grid {
    /// Every `(x, y)`, line by line.
    pub fn cells(self) -> impl Iterator<Item = (u32, u32)> {
        (0..self.height).flat_map(move |y| (0..self.width).map(move |x| (x, y)))
    }

    /// Whether a cell's offset is more than its steps.
    pub fn is_folded(self) -> bool {
        self.tile.is_some() || self.reversed != (false, false)
    }

    /// Its tile, or one as large as itself.
    pub fn whole_tile(self) -> Tile {
        let (width, height) = (self.width, self.height);
        self.tile.unwrap_or(Tile { width, height, step: 0, narrow_step_y: self.step_y })
    }

    pub fn is_wide(self) -> bool {
        self.cell_bits > 8
    }

    /// This undoes itself.
    fn mirrored(self, x: u32, y: u32) -> (u32, u32) {
        let turn = |is_reversed, at, count: u32| if is_reversed { count - 1 - at } else { at };
        (turn(self.reversed.0, x, self.width), turn(self.reversed.1, y, self.height))
    }

    /// One tile as a plain grid, and its first cell. `None` past the last.
    fn part(self, number: u32) -> Option<(Self, (u32, u32))> {
        let plain = Self { reversed: (false, false), tile: None, ..self };
        let Some(tile) = self.tile else { return (number == 0).then_some((plain, (0, 0))) };
        let (x, y) = match tile.width < self.width {
            true => (number.checked_mul(tile.width).filter(|&x| x < self.width)?, 0),
            false => (0, number.checked_mul(tile.height).filter(|&y| y < self.height)?),
        };
        let (width, height) = (tile.width.min(self.width - x), tile.height.min(self.height - y));
        let step_y = if width < tile.width { tile.narrow_step_y } else { self.step_y };
        Some((Self { width, height, step_y, ..plain }, (x, y)))
    }

    /// The bits before a cell. It has 64 bits so that any grid can be measured.
    fn long_offset(self, x: u32, y: u32) -> u64 {
        let (x, y) = self.mirrored(x, y);
        let (number, step) =
            self.tile.map_or((0, 0), |tile| (x / tile.width + y / tile.height, tile.step));
        let (part, corner) = self.part(number).unwrap_or((self, (0, 0)));
        [(number, step), (x - corner.0, part.step_x), (y - corner.1, part.step_y)]
            .map(|(count, step)| u64::from(count) * u64::from(step))
            .iter()
            .sum()
    }

    pub fn offset(self, x: u32, y: u32) -> u32 {
        self.long_offset(x, y) as u32
    }

    /// The bits up to the end of the cell that lies last.
    pub fn extent(self) -> u64 {
        let step = self.tile.map_or(0, |tile| u64::from(tile.step));
        let parts = (0..).map_while(|number| self.part(number)).zip(0..);
        let last = |((part, _), number): ((Self, _), u64)| {
            number * step + part.long_offset(part.width - 1, part.height - 1)
        };
        parts.map(last).max().unwrap_or(0) + u64::from(self.cell_bits)
    }

    /// The cell that has the bit at this offset.
    pub fn cell_at(self, offset: u32) -> Option<(u32, u32)> {
        let Some(tile) = self.tile else { return self.cell_in(0, offset) };
        // Tiles may lie among each other.
        let first = offset.saturating_sub(self.part(0)?.0.extent() as u32).div_ceil(tile.step);
        (first..=offset / tile.step)
            .find_map(|number| self.cell_in(number, offset - number * tile.step))
    }

    /// The same within one tile.
    fn cell_in(self, number: u32, offset: u32) -> Option<(u32, u32)> {
        let (part, corner) = self.part(number)?;
        // Only the lines that start within a line's length before it can hold the cell.
        let length = (part.width - 1) * part.step_x + part.cell_bits - 1;
        let first = offset.saturating_sub(length).div_ceil(part.step_y);
        (first..=(offset / part.step_y).min(part.height - 1)).find_map(|y| {
            let along = offset - y * part.step_y;
            (along % part.step_x < part.cell_bits)
                .then(|| self.mirrored(corner.0 + along / part.step_x, corner.1 + y))
        })
    }

    /// The address of a cell's lowest bit, and its place there.
    pub fn position(self, x: u32, y: u32) -> (u32, u32) {
        let offset = self.offset(x, y);
        match self.bit_order {
            BitOrder::LsbFirst => (offset / 8, offset % 8),
            BitOrder::MsbFirst => {
                let last = offset + self.cell_bits - 1;
                (last / 8, 7 - last % 8)
            }
        }
    }

    /// A cell, cut at the ends of bytes, from its lowest bit. Each `byte` is an address.
    pub fn pieces(self, x: u32, y: u32) -> impl Iterator<Item = Piece> {
        let (address, shift) = self.position(x, y);
        (0..(shift + self.cell_bits).div_ceil(8)).map(move |step| {
            let byte = match self.bit_order {
                BitOrder::LsbFirst => address + step,
                BitOrder::MsbFirst => address - step,
            };
            let (shift, value_shift) = if step == 0 { (shift, 0) } else { (0, 8 * step - shift) };
            let width = (8 - shift).min(self.cell_bits - value_shift);
            Piece { byte: byte as usize, shift, width, value_shift }
        })
    }

    /// The greatest value of a cell.
    pub fn most(self) -> u16 {
        ones(self.cell_bits) as u16
    }
}

/// The bytes that hold cells, numbered without gaps: runs of `run` addresses, `stride` apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Packing {
    pub len: u32,
    pub run: u32,
    pub stride: u32,
    /// The grid with its steps among the packed bytes.
    pub grid: Grid,
    /// A cell's value times this is a byte full of such cells. It is 0 for wide cells.
    pub spread: u8,
}

impl Packing {
    pub fn address(self, index: u32) -> u32 {
        index / self.run * self.stride + index % self.run
    }

    pub fn index(self, address: u32) -> Option<u32> {
        let index = address / self.stride * self.run + address % self.stride;
        (address % self.stride < self.run && index < self.len).then_some(index)
    }

    /// The packed bytes, if these cells have this value and all others are 0.
    pub fn bytes_with(self, cells: impl IntoIterator<Item = (u32, u32)>, value: u16) -> Vec<u8> {
        let mut bytes = vec![0; self.len as usize];
        for piece in cells.into_iter().flat_map(|(x, y)| self.grid.pieces(x, y)) {
            bytes[piece.byte] |=
                ((value >> piece.value_shift) as u8 & piece.low_mask()) << piece.shift;
        }
        bytes
    }
}
