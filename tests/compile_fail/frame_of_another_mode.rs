use ht16d33::{Address, Frame, Ht16d33, mode};

pub fn misuse(bus: impl embedded_hal::i2c::I2c) {
    let mut leds = Ht16d33::<_, mode::Gray16x16>::i2c(bus, Address::Gnd);
    //~ E0308
    let _ = leds.flush(&mut Frame::<mode::Binary16x16>::new());
}

fn main() {}
