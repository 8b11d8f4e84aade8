//! Writes "Hi" on an HT16D33B from Linux: `cargo run --example linux /dev/i2c-1`.

#[cfg(target_os = "linux")]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
    use embedded_graphics::{pixelcolor::Gray8, prelude::*, text::Text};
    use ht16d33::command::{Current, FunctionFlag};
    use ht16d33::{Address, Config, Frame, Ht16d33, mode::Gray16x16};
    use linux_embedded_hal::{Delay, I2cdev};

    let device = std::env::args().nth(1).ok_or("name the I2C device, such as /dev/i2c-1")?;
    let mut leds = Ht16d33::<_, Gray16x16>::i2c(I2cdev::new(device)?, Address::Gnd);
    leds.init(Config::new().with_current(Current::MA_9), &mut Delay)?;

    let mut frame = Frame::new();
    let style = MonoTextStyle::new(&FONT_6X10, Gray8::WHITE);
    Text::new("Hi", Point::new(2, 10), style).draw(&mut frame)?;
    leds.flush(&mut frame)?;

    if leds.read::<FunctionFlag>()?.overheated() {
        leds.standby()?;
        return Err("the chip is too hot".into());
    }
    Ok(())
}

#[cfg(not(target_os = "linux"))]
fn main() -> Result<(), &'static str> {
    Err("this example needs Linux")
}
