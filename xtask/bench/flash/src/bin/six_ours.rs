//! Six commands and a read, through the generated crate.

#![no_std]
#![no_main]

use embedded_hal::i2c::ErrorKind;
use flash::{Bus, input, output};
use ht16d33::command::{Blanking, Brightness, Current, FunctionFlag, SystemControl};
use ht16d33::{Address, Error, Ht16d33, mode::Gray16x16};

#[unsafe(no_mangle)]
extern "C" fn program() {
    output(u8::from(run().unwrap_or(true)));
}

fn run() -> Result<bool, Error<ErrorKind>> {
    let mut leds = Ht16d33::<_, Gray16x16>::i2c(Bus, Address::Vdd);
    leds.apply_mode()?;
    leds.write(Current::MA_6)?;
    leds.write(Brightness::new(input()))?;
    leds.write(Blanking::new().with_enabled(true))?;
    leds.write(SystemControl::new().with_oscillator(true))?;
    leds.write(SystemControl::new().with_oscillator(true).with_display(true))?;
    Ok(leds.read::<FunctionFlag>()?.overheated())
}
