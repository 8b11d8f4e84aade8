//! A write keeps the bits that it was not asked to change. `c/kept_bits.c` does the same in C.

use catalog::mcp23017;
use catalog::mlx90614::{Address, Error, I2cInterface, Mlx90614, U8, command::*};
use regsmith::sim::{BusError, Delay};

use crate::bench::Bench;

const FILTER: U8<0, 7> = U8::new::<1>();
const ERASE: &str = "set config.no_sensor_test 0; set config.gain 0; set config.fir_filter 0; \
    set config.negative_ks 0; set config.two_zones 0; set config.pwm_source 0; \
    set config.iir_filter 0; reads config 0000";

/// Its word is B7F4h, which is not the spec's reset value.
fn calibrated() -> (Bench, Mlx90614<I2cInterface<Bench>>) {
    let bench = Bench::new("mlx90614");
    bench.order("set config.gain 6; set config.two_zones 1");
    (bench.clone(), Mlx90614::i2c(bench, Address(0x5A)))
}

#[test]
fn a_write_takes_the_calibration_from_the_chip() {
    let (bench, mut sensor) = calibrated();
    sensor.write_config(Config::new().with_iir_filter(FILTER), &mut bench.clone()).unwrap();
    bench.order("sent 25 25000043 20000us 25F1B74E 20000us; unwarned");
    sensor.write_config(Config::from_bytes([0x00, 0x05]), &mut Delay).unwrap();
    bench.order("reads config F0B5");
    sensor.set_fir_filter(U8::new::<7>(), &mut Delay).unwrap();
    bench.order("reads config F0B7");
}

#[test]
fn a_retry_starts_from_the_word_that_was_erased() {
    for successes in 0..3 {
        let (bench, mut sensor) = calibrated();
        bench.order(&format!("fail {successes}"));
        assert_eq!(sensor.set_iir_filter(FILTER, &mut Delay), Err(Error::Bus(BusError::Injected)));
        sensor.init(&mut Delay).unwrap();
        sensor.set_iir_filter(FILTER, &mut Delay).unwrap();
        // Once the write has gone through, the driver asks the chip again.
        bench.order("reads config F1B7; set config.gain 0");
        sensor.set_iir_filter(FILTER, &mut Delay).unwrap();
        bench.order("reads config F187");
    }
}

#[test]
fn a_failed_write_puts_the_word_back_before_the_driver_can_be_lost() {
    let (bench, mut sensor) = calibrated();
    bench.order("fail 2");
    sensor.set_iir_filter(FILTER, &mut Delay).unwrap_err();
    bench.order("reads config F4B7");
}

#[test]
fn a_retry_may_read_the_word_and_write_it_back() {
    let (bench, mut sensor) = calibrated();
    let mut change = || {
        let old: Config = sensor.read()?;
        sensor.write_config(old.with_iir_filter(FILTER), &mut Delay)
    };
    bench.order("fail 3");
    change().unwrap_err();
    // The word could not be put back either.
    bench.order(ERASE);
    change().unwrap();
    bench.order("reads config F1B7");
}

#[test]
fn a_new_driver_builds_no_write_from_an_erased_word() {
    let (bench, mut sensor) = calibrated();
    bench.order(ERASE);
    assert_eq!(sensor.set_iir_filter(FILTER, &mut Delay), Err(Error::InvalidReading));
    assert_eq!(sensor.write_config(Config::new(), &mut Delay), Err(Error::InvalidReading));
    bench.order("sent 25 25");
}

#[test]
fn the_address_keeps_the_rest_of_its_word() {
    let (bench, mut sensor) = calibrated();
    sensor.write_raw(&[0x2E, 0x5A, 0xBE, 0x12]).unwrap();
    sensor.write_bus_address(BusAddress::new(U8::new::<0x5B>()), &mut Delay).unwrap();
    bench.order("reads bus_address 5BBE");
}

#[test]
fn a_modify_of_the_levels_starts_from_the_latch() {
    use mcp23017::{Address, Mcp23017, command::*};
    let bench = Bench::new("mcp23017");
    let mut pins = Mcp23017::i2c(bench.clone(), Address::A000);
    pins.init().unwrap();
    bench.order("set levels.pins 0x8181; forget");
    pins.modify(|old: Levels| old.with_pins(old.pins() | 0x0002)).unwrap();
    bench.order("sent 14 120200; set levels.pins 0x8183");
    pins.modify_at(1, |old: PortLevels| PortLevels::new(old.pins() | 0x04)).unwrap();
    bench.order("sent 15 1304; holds latch.pins 0x0402");
    assert_eq!(pins.read::<Levels>().unwrap().pins(), 0x0483);
}
