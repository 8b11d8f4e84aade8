//! Draws a picture for `cargo xtask targets unicorn-hat`. Each argument is a pixel, as RRGGBB.

#[allow(dead_code)]
mod wires;

use unicorn_hat_mini::{Board, Face, ht16d35::Pacing};
use wires::Wire;

fn main() {
    let mut board = Board::new(Wire("spi cs=0"), Wire("spi cs=1"), Pacing::slow_clock::<250_000>());
    let mut face = Face::new();
    board.init(&mut Wire("")).unwrap();
    for (index, color) in std::env::args().skip(1).enumerate() {
        let [_, color @ ..] = u32::from_str_radix(&color, 16).unwrap().to_be_bytes();
        face.matrix().set(index % 17, index / 17, color).unwrap();
    }
    board.flush(&mut face).unwrap();
}
