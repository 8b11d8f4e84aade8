use ht16d33::{Ht16d33, mode::Gray16x16};

pub fn misuse(device: impl embedded_hal::spi::SpiDevice) {
    //~ E0061
    let _ = Ht16d33::<_, Gray16x16>::spi(device);
}

fn main() {}
