//! After a read that resets the chip, a driver takes nothing for granted. `c/reset_by_read.c` does the same in C.

use catalog::reset_by_read::{Address, Error, Frame, I2cInterface, ResetByRead, mode::Binary};
use regsmith::Device;
use regsmith::sim::{BusError, Chip, Delay, I2c};

type Leds = ResetByRead<I2cInterface<I2c>, Binary>;

fn board() -> ([Chip; 2], I2c, [Leds; 2]) {
    let device = Device::load("../specs/reset_by_read.yaml").unwrap();
    let chips = [Chip::new(&device), Chip::new(&device)];
    let bus = I2c::new([(0x20, &chips[0]), (0x21, &chips[1])]);
    let drivers = [0x20, 0x21].map(|address| Leds::i2c(bus.clone(), Address(address)));
    (chips, bus, drivers)
}

fn sent(bus: &I2c) -> String {
    bus.take_trace().replace("i2c 20 w ", "").trim_end().replace('\n', " | ")
}

#[test]
fn the_bank_the_mode_and_the_whole_frame_are_sent_again() {
    let ([chip, _], bus, [mut leds, _]) = board();
    let mut frame = Frame::new();
    frame.set(2, 1, true).unwrap();
    leds.init(&mut Delay).unwrap();
    leds.flush(&mut frame).unwrap();
    bus.take_trace();

    leds.restart(&mut Delay).unwrap();
    assert_eq!(sent(&bus), "FD 03 | 11 r 00 | F0 01");
    assert_eq!(chip.field("control.on").unwrap(), Some(0));
    leds.wake().unwrap();
    assert_eq!(chip.picture().lit_cells(), []);
    leds.flush(&mut frame).unwrap();
    assert_eq!(sent(&bus), "FD 03 | 00 01 | FD 01 | 00 00 04");
    assert_eq!((chip.picture().lit_cells(), chip.warnings()), (vec![(2, 1)], vec![]));
}

#[test]
fn a_read_that_fails_may_have_reset_the_chip() {
    let (_, bus, [mut leds, _]) = board();
    let mut frame = Frame::new();
    leds.init(&mut Delay).unwrap();
    leds.flush(&mut frame).unwrap();
    bus.fail_after(1);
    assert_eq!(leds.restart(&mut Delay), Err(Error::Bus(BusError::Injected)));
    bus.take_trace();
    assert_eq!(leds.wake(), Err(Error::NotRemembered));
    leds.flush(&mut frame).unwrap();
    assert_eq!(sent(&bus), "F0 01 | FD 01 | 00 00 00");
}

#[test]
fn a_cascade_resets_each_chip() {
    let (chips, bus, mut drivers) = board();
    Leds::init_cascade(&mut drivers, &mut Delay).unwrap();
    let start = "i2c 21 w FD 03 | i2c 21 w 11 r 00 | FD 03 | 11 r 00 | i2c 21 w F0 01 | F0 01";
    assert_eq!(sent(&bus).get(..start.len()), Some(start));
    assert_eq!(chips.map(|chip| chip.field("control.role").unwrap()), [Some(1), Some(2)]);
}
