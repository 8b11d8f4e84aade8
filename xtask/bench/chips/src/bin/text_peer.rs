//! Init, a line of text and a flush, through the ssd1306 crate.

#![no_std]
#![no_main]

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use flash::{Bus, input, output};
use ssd1306::{I2CDisplayInterface, Ssd1306, prelude::*};

#[unsafe(no_mangle)]
extern "C" fn program() {
    output(u8::from(run().is_none()));
}

fn run() -> Option<()> {
    let interface = I2CDisplayInterface::new(Bus);
    let mut oled = Ssd1306::new(interface, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    oled.init().ok()?;
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    Text::new("Hello, world", Point::new(input().into(), 10), style).draw(&mut oled).ok()?;
    oled.flush().ok()
}
