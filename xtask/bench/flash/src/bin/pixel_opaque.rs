//! The same as `pixel`, with a driver whose state the compiler cannot follow.

#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_hal::i2c::ErrorKind;
use flash::{Bus, Delay, input, output};
use ht16d33::{Address, Config, Error, Frame, Ht16d33, mode::Gray16x16};

#[unsafe(no_mangle)]
extern "C" fn program() {
    output(u8::from(run().unwrap_or(true)));
}

fn run() -> Result<bool, Error<ErrorKind>> {
    let mut leds = Ht16d33::<_, Gray16x16>::i2c(Bus, Address::Vdd);
    black_box(&mut leds).init(Config::new(), &mut Delay)?;
    let mut frame = Frame::new();
    frame.set(input().into(), input().into(), 255)?;
    black_box(&mut leds).flush(&mut frame)?;
    Ok(false)
}
