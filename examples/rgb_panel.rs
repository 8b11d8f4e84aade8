//! Two HT16D35B as one RGB panel of 18 × 8 pixels: `cargo run --example rgb_panel`.
//!
//! The chips are simulated. Only `main` would differ on a board.

use std::cell::RefCell;
use std::error::Error;

use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use embedded_hal::{delay::DelayNs, i2c::I2c};
use embedded_hal_bus::i2c::RefCellDevice;
use ht16d35::{Address, BufferedFrame, Config, Ht16d35, Led, Panel, mode::Gray};
use regsmith::{Device, sim};

const ADDRESSES: [Address; 2] = [Address::A0Low, Address::A0High];

/// Each chip drives nine columns, with red, green and blue on neighbouring ROW pins.
fn wiring(x: usize, y: usize) -> Option<[Led; 3]> {
    Some([0, 1, 2].map(|color| Led::new(x / 9, 3 * (x % 9) + color, y)))
}

fn draw<B: I2c>(bus: B, delay: &mut impl DelayNs) -> Result<(), ht16d35::Error<B::Error>> {
    let bus = RefCell::new(bus);
    let mut chips =
        ADDRESSES.map(|address| Ht16d35::<_, Gray>::i2c(RefCellDevice::new(&bus), address));
    // The first chip gives the clock.
    Ht16d35::init_cascade(&mut chips, Config::new(), delay)?;

    let mut panel = Panel::new([BufferedFrame::new(), BufferedFrame::new()], 18, 8, wiring);
    let ring = Circle::new(Point::new(5, 0), 8)
        .into_styled(PrimitiveStyle::with_stroke(Rgb888::YELLOW, 1));
    ring.draw(&mut panel)?;
    Ht16d35::flush_buffered_panel(&mut chips, &mut panel)
}

fn main() -> Result<(), Box<dyn Error>> {
    let device = Device::load(concat!(env!("CARGO_MANIFEST_DIR"), "/../spec/ht16d35.yaml"))?;
    let chips = ADDRESSES.map(|_| sim::Chip::new(&device));
    draw(sim::I2c::new(ADDRESSES.map(Address::bits).into_iter().zip(&chips)), &mut sim::Delay)?;
    for (address, chip) in ADDRESSES.iter().zip(&chips) {
        println!("The cells of {address:?}:\n{}", chip.picture());
    }
    Ok(())
}
