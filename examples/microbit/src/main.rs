//! Moves a dot over an HT16D33B on pins 19 and 20 of a BBC micro:bit v1, which has a Cortex-M0.
//!
//! In this folder: `rustup target add thumbv6m-none-eabi && cargo build --release`.

#![no_std]
#![no_main]

use core::convert::Infallible;

use embedded_hal::{delay::DelayNs, i2c::I2c};
use ht16d33::{Address, Config, Error, Frame, Ht16d33, mode::Gray16x16};
use nrf51_hal::{Timer, Twi, gpio, pac, twi};
use panic_halt as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = pac::Peripherals::take().unwrap();
    let port = gpio::p0::Parts::new(chip.GPIO);
    let pins = twi::Pins {
        scl: port.p0_00.into_floating_input().degrade(),
        sda: port.p0_30.into_floating_input().degrade(),
    };
    let mut bus = Twi::new(chip.TWI0, pins, twi::Frequency::K400);
    let mut timer = Timer::new(chip.TIMER0);
    loop {
        // After a bus error, wait and start again from init.
        let Err(_) = animate(&mut bus, &mut timer);
        timer.delay_ms(500);
    }
}

fn animate<B: I2c>(bus: B, delay: &mut impl DelayNs) -> Result<Infallible, Error<B::Error>> {
    let mut leds = Ht16d33::<_, Gray16x16>::i2c(bus, Address::Gnd);
    leds.init(Config::new(), delay)?;
    let mut frame = Frame::new();
    loop {
        for (x, y) in (0..16).flat_map(|y| (0..16).map(move |x| (x, y))) {
            frame.set(x, y, 255)?;
            leds.flush(&mut frame)?;
            delay.delay_ms(40);
            frame.set(x, y, 0)?;
        }
    }
}
