//! Scrolls text over a simulated HT16D35, through the real driver: `cargo run --example scroll`.
//!
//! With a file name after it, this saves one frame as SVG instead.

use std::error::Error;
use std::io::{self, IsTerminal, Write};
use std::{env, fs, thread, time::Duration};

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X8};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::Gray8, prelude::*};
use ht16d35::{Address, BufferedFrame, Config, Ht16d35, mode::Gray};
use regsmith::Device;
use regsmith::sim::{Chip, Delay, I2c};

const TEXT: &str = "Hello from regsmith";

fn main() -> Result<(), Box<dyn Error>> {
    let chip =
        Chip::new(&Device::load(concat!(env!("CARGO_MANIFEST_DIR"), "/../spec/ht16d35.yaml"))?);
    let bus = I2c::new([(Address::A0Low.bits(), &chip)]);

    let mut leds = Ht16d35::<_, Gray>::i2c(bus, Address::A0Low);
    leds.init(Config::new(), &mut Delay)?;

    let style = MonoTextStyle::new(&FONT_5X8, Gray8::WHITE);
    // It keeps a copy of what the chip shows, so a flush sends only the cells that differ.
    let mut frame = BufferedFrame::new();
    let mut show_at = |x| -> Result<_, Box<dyn Error>> {
        frame.clear(Gray8::BLACK)?;
        Text::with_baseline(TEXT, Point::new(x, 0), style, Baseline::Top).draw(&mut frame)?;
        leds.flush_buffered(&mut frame)?;
        Ok(chip.picture())
    };

    if let Some(file) = env::args().nth(1) {
        return Ok(fs::write(file, show_at(2)?.to_svg())?);
    }
    let mut out = io::stdout();
    if !out.is_terminal() {
        return Ok(write!(out, "{}", show_at(2)?)?);
    }
    let mut rewind = String::new();
    for x in (-5 * TEXT.len() as i32..28).rev() {
        let picture = show_at(x)?.to_ansi();
        write!(out, "{rewind}{picture}")?;
        rewind = format!("\x1B[{}A", picture.lines().count());
        thread::sleep(Duration::from_millis(60));
    }
    Ok(())
}
