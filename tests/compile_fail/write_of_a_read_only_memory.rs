use ht16d33::{Address, Ht16d33, memory, mode};

pub fn misuse(bus: impl embedded_hal::i2c::I2c) {
    let mut leds = Ht16d33::<_, mode::Gray16x16>::i2c(bus, Address::Gnd);
    //~ `Open` cannot be written
    let _ = leds.fill_memory(memory::Open, true);
}

fn main() {}
