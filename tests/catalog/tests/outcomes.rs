//! A call returns `Ok` only if the chip has done it. `c/outcomes.c` does the same in C.

use catalog::{bme280, lis3dh, mcp23017, nrf24l01, ssd1306, w25q80};

use crate::bench::Bench;

/// As RF24 sets the radio up, after the wait from power-on.
#[test]
fn the_radio_starts_from_any_state() {
    let bench = Bench::new("nrf24l01");
    let mut radio = nrf24l01::Nrf24l01::spi(bench.clone());
    radio.init(nrf24l01::Config::new(), &mut bench.clone()).unwrap();
    bench.order(
        "sent 100000us 245F 2606 254C 2303 03 3D00 3C00 213F 2203 \
         2AE7E7E7E7E7 2BC2C2C2C2C2 30E7E7E7E7E7 3120 3220 3320 3420 3520 3620 \
         277E E2 E1 200E 5000us; unwarned",
    );
}

#[test]
fn a_payload_that_the_radio_gives_up_on_is_an_error_and_is_dropped() {
    use nrf24l01::{Error, Nrf24l01};
    let (bench, delay) = (Bench::new("nrf24l01"), &mut regsmith::sim::Delay);
    let mut radio = Nrf24l01::spi(bench.clone());
    bench.order("set status.gave_up 1 1");
    assert_eq!(radio.transmit(&[1], delay), Err(Error::Unexpected));
    bench.order("sent E1 273E A001 07 07 E1 271E 07; holds status.gave_up 0; set status.sent 1 1");
    assert!(radio.transmit(&[2], delay).unwrap().sent());
    bench.order("sent E1 273E A002 07 07 E1 271E 07 07 272E");

    // The flag of an earlier payload says nothing of this one.
    bench.order("set status.sent 1; unwarned");
    assert_eq!(radio.transmit(&[3], delay), Err(Error::Timeout));
}

#[test]
fn a_change_that_the_flash_has_not_made_is_an_error() {
    use w25q80::{Error, W25q80};
    let (bench, delay) = (Bench::new("w25q80"), &mut regsmith::sim::Delay);
    let mut flash = W25q80::spi(bench.clone());
    flash.program(0, &[1], delay).unwrap();
    // A chip that ignores a change stays enabled for one.
    bench.order("set status.write_enabled 1 4");
    assert_eq!(flash.erase_sector(0, delay), Err(Error::Unexpected));
    bench.order("stuck; forget");
    assert_eq!(flash.program(0, &[1], delay), Err(Error::Unexpected));
    assert_eq!(flash.erase_sector(0, delay), Err(Error::Unexpected));
    assert!(bench.take_requests().iter().all(|request| request.len() == 1));
}

/// The simulated chip has one address map, so this test follows the writes through both.
#[test]
fn the_expander_starts_from_either_address_map() {
    let bench = Bench::new("mcp23017");
    mcp23017::Mcp23017::i2c(bench.clone(), mcp23017::Address::A000).init().unwrap();
    let requests = bench.take_requests();
    for configuration in [0x00, 0x20, 0x80, 0xA0] {
        // IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO and OLAT of each port.
        let mut registers = [[0x55; 2]; 11];
        registers[5] = [configuration; 2];
        for request in &requests {
            for (address, &byte) in (usize::from(request[0])..).zip(&request[1..]) {
                assert!(request.len() == 2 || registers[5][0] & 0xA0 == 0, "{request:02X?}");
                let (register, port) = match registers[5][0] & 0x80 {
                    0 => (address / 2, address % 2),
                    _ => (address % 16, address / 16),
                };
                registers[register][port] = byte;
                registers[5] = if register == 5 { [byte; 2] } else { registers[5] };
            }
        }
        let written = [0, 1, 2, 3, 4, 5, 6, 10].map(|register| registers[register]);
        assert_eq!((written[0], &written[1..]), ([0xFF; 2], &[[0; 2]; 7][..]));
    }
}

#[test]
fn the_weather_sensor_measures_every_channel_after_init() {
    let (bench, delay) = (Bench::new("bme280"), &mut regsmith::sim::Delay);
    let mut sensor = bme280::Bme280::i2c(bench.clone(), bme280::Address::SdoLow);
    sensor.init(delay).unwrap();
    sensor.measure_raw(delay).unwrap();
    bench.order("holds humidity_control.oversampling 1; holds control.pressure 1");
    bench.order("holds control.temperature 1; unwarned");
}

#[test]
fn the_weather_sensor_takes_a_new_filter_only_in_sleep() {
    use bme280::command::{Config, ConfigFilter, Control, ControlMode};
    let bench = Bench::new("bme280");
    let mut sensor = bme280::Bme280::i2c(bench.clone(), bme280::Address::SdoLow);
    let config = Config::new().with_filter(ConfigFilter::X4);
    sensor.write(Control::new().with_mode(ControlMode::Normal)).unwrap();
    assert_eq!(sensor.write(config), Err(bme280::Error::Conflict));
    sensor.write(Control::new()).unwrap();
    sensor.write(config).unwrap();
    bench.order("holds config.filter 2; unwarned");
}

/// The counts are those of ST's `lis3dh_reg.c`.
#[test]
fn the_accelerometer_has_its_makers_scales() {
    use lis3dh::command::{Acceleration, Adc, Control4Range::*};
    let x = |counts: i16| {
        let [low, high] = counts.to_le_bytes();
        Acceleration::from_bytes([low, high, 0, 0, 0, 0])
    };
    for (range, counts, g) in [(G2, 16000, 1), (G4, 8000, 1), (G8, 4000, 1), (G16, 4000, 3)] {
        assert_eq!(x(counts).x_micro_m_per_s2(range), g * 9_806_000);
    }
    assert_eq!([0x00, 0x80].map(|high| Adc::from_bytes([0, high]).value_mv()), [1200.0, 1600.0]);
}

#[test]
fn a_flash_whose_blocks_are_all_protected_refuses_a_change() {
    use w25q80::{Error, U8, W25q80, command::Protect};
    let (bench, delay) = (Bench::new("w25q80"), &mut regsmith::sim::Delay);
    let mut flash = W25q80::spi(bench.clone());
    for (blocks, others, outcome) in [
        (7, false, Err(Error::Unexpected)),
        (7, true, Ok(())),
        (0, true, Err(Error::Unexpected)),
        (0, false, Ok(())),
    ] {
        let setting = Protect::new().with_blocks(U8::try_new(blocks).unwrap()).with_others(others);
        flash.protect(setting, delay).unwrap();
        assert_eq!([flash.erase_sector(0, delay), flash.program(0, &[1], delay)], [outcome; 2]);
    }
    bench.order("unwarned");
}

#[test]
fn a_flush_after_scrolling_or_mirroring_sends_the_whole_frame() {
    use ssd1306::{Address, Config, Frame, Ssd1306, command::*, mode::Panel72x40};
    let bench = Bench::new("ssd1306");
    let mut oled = Ssd1306::<_, Panel72x40>::i2c(bench.clone(), Address::Sa0Low);
    oled.init(Config::new()).unwrap();
    bench.order("reads current_reference 30; holds multiplex.last_line 39");
    let mut frame = Frame::new();
    let mut flush = |oled: &mut Ssd1306<_, _>| {
        oled.flush(&mut frame).unwrap();
        let data = bench.take_requests().into_iter().filter(|request| request[0] == 0x40);
        data.map(|request| request.len() - 1).sum::<usize>()
    };
    assert_eq!([flush(&mut oled), flush(&mut oled)], [360, 0]);
    oled.write(Scroll::new(true)).unwrap();
    oled.write(Scroll::new(false)).unwrap();
    assert_eq!(flush(&mut oled), 360);
    oled.write(SegmentOrder::new(false)).unwrap();
    assert_eq!(flush(&mut oled), 360);
    oled.write(ShiftLeft::new()).unwrap();
    assert_eq!(flush(&mut oled), 360);
    oled.write(Contrast::new(1)).unwrap();
    assert_eq!(flush(&mut oled), 0);
}

#[test]
fn the_accelerometer_never_has_low_power_with_high_resolution() {
    use lis3dh::{Address, Config, Error, Lis3dh, command::*};
    let (bench, delay) = (Bench::new("lis3dh"), &mut regsmith::sim::Delay);
    let mut sensor = Lis3dh::i2c(bench.clone(), Address::Sa0Low);
    let low_power = Control1::new().with_low_power(true);
    let config = Config::new().with_control1(low_power);
    assert_eq!(sensor.init(config, delay), Err(Error::Conflict));
    bench.order("sent");
    sensor.init(Config::new(), delay).unwrap();
    assert_eq!(sensor.write(low_power), Err(Error::Conflict));
    sensor.init(config.with_control4(Control4::new()), delay).unwrap();
    bench.order("holds control1.low_power 1; holds control4.high_resolution 0; unwarned");

    // The bit that swaps the bytes of the results is never sent.
    sensor.write(Control4::from_bytes([0x40])).ok();
    bench.order("reads control4 00");
}
