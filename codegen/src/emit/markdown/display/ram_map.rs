//! A picture of a grid, with each cell's address and bits.

use crate::model::{BitRange, Grid};
use crate::svg::{Style, Svg, TINTS};

const LEFT: usize = 44;
const TOP: usize = 22;
const CELL: (usize, usize) = (30, 30);
/// The steps tell the rest.
const MOST_SHOWN: u32 = 32;

pub fn draw(title: &str, grid: Grid) -> String {
    let shown =
        Grid { width: grid.width.min(MOST_SHOWN), height: grid.height.min(MOST_SHOWN), ..grid };
    let corner = |x: u32, y: u32| (LEFT + x as usize * CELL.0, TOP + y as usize * CELL.1);
    let (right, bottom) = corner(shown.width, shown.height);
    let is_cut = shown != grid;
    let (width, height) =
        if is_cut { (right.max(240) + 10, bottom + 26) } else { (right + 10, bottom + 10) };
    let mut svg = Svg::new(width, height, "#ffffff", title);
    svg.text((8, TOP - 7), Style::SmallLeft, "y \\ x");
    for x in 0..shown.width {
        svg.text((corner(x, 0).0 + CELL.0 / 2, TOP - 7), Style::Small, &x.to_string());
    }
    for y in 0..shown.height {
        svg.text((LEFT / 2, corner(0, y).1 + 19), Style::Small, &y.to_string());
    }
    for (x, y) in shown.cells() {
        let ((address, low), (left, top)) = (grid.position(x, y), corner(x, y));
        let bits = BitRange { high: (low + grid.cell_bits - 1) as usize, low: low as usize };
        // Cells of one byte share a tint. Where each has its own byte, so do runs of 16 addresses.
        let group = if grid.cell_bits > 4 { address / 16 } else { address };
        svg.rectangle((left, top), CELL, TINTS[group as usize % TINTS.len()]);
        svg.text((left + CELL.0 / 2, top + 14), Style::Normal, &format!("{address:02X}"));
        svg.text((left + CELL.0 / 2, top + 26), Style::Small, &bits.to_string());
    }
    if is_cut {
        svg.text(
            (8, bottom + 16),
            Style::SmallLeft,
            &format!("the first corner of {} × {} cells", grid.width, grid.height),
        );
    }
    svg.finish()
}
