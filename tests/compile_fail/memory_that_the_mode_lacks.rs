use ht16d33::{Address, Ht16d33, memory, mode};

pub fn misuse(bus: impl embedded_hal::i2c::I2c) {
    let mut leds = Ht16d33::<_, mode::Binary16x16>::i2c(bus, Address::Gnd);
    //~ has no memory
    let _ = leds.write_memory(memory::Fade, 0, &[0]);
}

fn main() {}
