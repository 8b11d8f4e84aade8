use ht16d33::{Address, Ht16d33, command, mode};

pub fn misuse(bus: impl embedded_hal::i2c::I2c) {
    let mut leds = Ht16d33::<_, mode::Gray16x16>::i2c(bus, Address::Gnd);
    //~ `RamPage` cannot be read
    let _ = leds.read::<command::RamPage>();
}

fn main() {}
