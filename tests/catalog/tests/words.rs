//! The AS5047P, whose words have a parity bit, and whose writes are two words.

use catalog::as5047p::{As5047p, Error, U8, command::*};
use regsmith::sim::{Chip, Spi};

fn sent(bus: &Spi) -> Vec<String> {
    bus.take_trace().lines().map(|line| line["spi w ".len()..][..5].to_owned()).collect()
}

#[test]
fn the_words_are_those_of_other_drivers() {
    let chip = Chip::new(&crate::spec("as5047p"));
    let bus = Spi::new(&chip);
    let mut sensor = As5047p::spi(bus.clone());
    chip.inject_field("angle.position", 0x1234).unwrap();
    assert_eq!(sensor.read::<Angle>().map(|it| it.position().get()), Ok(0x1234));
    sensor.write(ZeroHigh::new(0x80)).unwrap();
    assert_eq!(sent(&bus), ["C0 00", "FF FF", "C0 00", "80 16", "80 80"]);
    chip.inject_bad_checksum().unwrap();
    assert_eq!(sensor.read::<Angle>(), Err(Error::Checksum));
}

#[test]
fn a_write_that_is_cut_off_is_ended_first() {
    let chip = Chip::new(&crate::spec("as5047p"));
    let bus = Spi::new(&chip);
    let mut sensor = As5047p::spi(bus.clone());
    let steps = Steps::RESET.with_hysteresis(U8::new::<3>());
    // A new driver starts with the word that ends a write.
    bus.fail_after(2);
    sensor.write(steps).unwrap_err();
    sensor.write(steps).unwrap();
    assert_eq!(sent(&bus), ["C0 00", "80 19", "C0 00", "80 19", "00 18"]);
    assert_eq!(chip.field("steps.hysteresis").unwrap(), Some(3));
}
