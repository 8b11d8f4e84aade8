use ht16d33::{Ht16d33, command, mode};

pub fn misuse(bus: impl embedded_hal::i2c::I2c) {
    let mut leds = Ht16d33::<_, mode::Gray16x16>::i2c_broadcast(bus);
    //~ E0599
    let _ = leds.read::<command::FunctionFlag>();
}

fn main() {}
