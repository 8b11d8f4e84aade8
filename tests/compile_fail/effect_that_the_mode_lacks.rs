use ht16d33::{Address, Ht16d33, U8, command::ScrollingDirection, mode};

pub fn misuse(bus: impl embedded_hal::i2c::I2c) {
    let mut leds = Ht16d33::<_, mode::Binary16x16>::i2c(bus, Address::Gnd);
    //~ has no `start_scrolling`
    let _ = leds.start_scrolling(ScrollingDirection::Left, U8::MIN);
}

fn main() {}
