//! The cell maps of the committed HT16D33 crate, which has every kind of layout.

use ht16d33::memory::{Display, Enable, Fade, Open};
use ht16d33::{Layout, mode::*};

/// Each with the mode and memory under which the vectors list it.
const LAYOUTS: [(&str, Layout); 6] = [
    ("gray_12x12,display", Display::layout::<Gray12x12>()),
    ("gray_16x16,display", Display::layout::<Gray16x16>()),
    ("binary_18x10,display", Display::layout::<Binary18x10>()),
    ("gray_18x10,fade", Fade::layout::<Gray18x10>()),
    ("gray_12x12,enable", Enable::layout::<Gray12x12>()),
    ("any_18x10,detection", Open::layout::<Gray18x10>()),
];

#[test]
fn positions_are_the_datasheets() {
    for (name, layout) in LAYOUTS {
        let start = format!("ht16d33,{name},");
        let rows: Vec<_> = include_str!("../vectors/cells.csv")
            .lines()
            .filter_map(|row| row.strip_prefix(&start))
            .collect();
        assert!(!rows.is_empty(), "{name}");
        for row in rows {
            let mut numbers = row.split(',').map(|number| number.parse().unwrap());
            let (x, y) = (numbers.next().unwrap(), numbers.next().unwrap());
            let place = layout.position(x, y).unwrap();
            assert_eq!(format!("{x},{y},0x{:02X},{}", place.address, place.shift), row, "{name}");
        }
    }
}

#[test]
fn each_bit_leads_back_to_the_one_cell_that_has_it() {
    for (name, layout) in LAYOUTS {
        let (width, height) = (layout.width(), layout.height());
        assert_eq!([layout.position(width, 0), layout.position(0, height)], [None; 2]);
        let mut found = 0;
        for (address, bit) in
            (0..300).chain([u16::MAX]).flat_map(|address| (0..9).map(move |bit| (address, bit)))
        {
            let Some((x, y)) = layout.cell_at(address, bit) else { continue };
            let place = layout.position(x, y).unwrap();
            assert_eq!((place.address, place.mask >> bit & 1), (address, 1), "{name}");
            assert_eq!(place.mask.count_ones(), u32::from(layout.cell_bits()));
            found += 1;
        }
        assert_eq!(found, width * height * usize::from(layout.cell_bits()), "{name}");
    }
}
