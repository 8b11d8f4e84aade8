//! A picture of a grid, with each cell's address and bits.

use crate::emit::markdown::diagram::{TINTS, axes, diagram, rectangle};
use crate::model::{BitRange, Grid};
use regsmith_sim::svg::Style;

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
    let (addresses_in_tint, tints) = match grid.cell_bits > 4 {
        true => (16, "the tint changes every 16 addresses"),
        false => (1, "the tint changes with each byte"),
    };
    let mut legend = vec![
        (None, "above: the address, in hexadecimal".to_owned()),
        (None, "below: the bits in that byte".to_owned()),
        (Some(TINTS[0]), tints.to_owned()),
    ];
    let cut = format!("the first corner of {} × {} cells", grid.width, grid.height);
    legend.extend((shown != grid).then_some((None, cut)));
    let mut svg = diagram((right + 10, bottom + 10), title, &legend);
    axes(&mut svg, (LEFT, TOP), CELL, (shown.width as usize, shown.height as usize));
    for (x, y) in shown.cells() {
        let ((address, low), (left, top)) = (grid.position(x, y), corner(x, y));
        // A wide cell shows the byte of its lowest bits.
        let bits = BitRange { high: (low + grid.cell_bits - 1).min(7) as usize, low: low as usize };
        // Lines often start a power of two apart, and would then all have one tint.
        let group = (address / addresses_in_tint) as usize;
        rectangle(&mut svg, (left, top), CELL, TINTS[group % 3]);
        svg.text((left + CELL.0 / 2, top + 14), Style::Normal, &format!("{address:02X}"));
        svg.text((left + CELL.0 / 2, top + 26), Style::Small, &bits.to_string());
    }
    svg.finish()
}
