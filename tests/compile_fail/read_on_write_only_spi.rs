use ht16d33::{DetectOpenConfig, Ht16d33, Pacing, mode::Gray16x16};

pub fn misuse(device: impl embedded_hal::spi::SpiDevice) {
    let mut leds = Ht16d33::<_, Gray16x16>::spi_write_only(device, Pacing::by_controller());
    //~ is write-only
    let _ = leds.detect_open(DetectOpenConfig::new());
}

fn main() {}
