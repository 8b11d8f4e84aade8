//! Init, a line of text and a flush on an SSD1306, through the program's `driver`.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use flash::{Bus, input, output};

use crate::driver::{Address, Config, Driver, Frame, mode::Panel128x64};

#[unsafe(no_mangle)]
extern "C" fn program() {
    output(u8::from(run().is_none()));
}

fn run() -> Option<()> {
    let mut oled = Driver::<_, Panel128x64>::i2c(Bus, Address::Sa0Low);
    oled.init(Config::new()).ok()?;
    let mut frame = Frame::new();
    let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
    Text::new("Hello, world", Point::new(input().into(), 10), style).draw(&mut frame).ok()?;
    oled.flush(&mut frame).ok()
}
