//! The chips whose drivers work out formulas. The whole lives hold the C to the same.

use std::time::Duration;

use catalog::{bh1750, bme280, ds3231, ina226, nrf24l01, packets, sht4x};
use regsmith::sim::{Chip, Delay, I2c, Spi};

use crate::spec;

fn weather_sensor() -> (Chip, I2c, bme280::Bme280<bme280::I2cInterface<I2c>>) {
    let chip = Chip::new(&spec("bme280"));
    let bus = I2c::new([(0x76, &chip)]);
    (chip, bus.clone(), bme280::Bme280::i2c(bus, bme280::Address::SdoLow))
}

#[test]
fn the_weather_sensor_agrees_with_its_makers_driver() {
    let (chip, bus, mut sensor) = weather_sensor();
    let table = regsmith_tests::read("tests/vectors/bme280.csv");
    let rows: Vec<Vec<_>> = table.lines().skip(1).map(|row| row.split(',').collect()).collect();
    assert!(rows.len() > 16);
    for row in &rows[1..] {
        sensor.init(&mut Delay).unwrap();
        let (codes, due) = row.split_at(row.len() - 3);
        for (column, (name, code)) in rows[0].iter().zip(codes).enumerate() {
            let command = ["calibration", "humidity_calibration", "sample"]
                [usize::from(column > 12) + usize::from(column > 17)];
            chip.inject_field(&format!("{command}.{name}"), code.parse().unwrap()).unwrap();
        }
        let got = sensor.measure(&mut Delay).unwrap();
        let got = [
            got.temperature_deg_c().into(),
            got.pressure_pa().into(),
            f64::from(got.humidity_percent_rh()),
        ];
        for ((got, due), most) in got.into_iter().zip(due).zip([0.01, 4.0, 0.01]) {
            assert!((got - due.parse::<f64>().unwrap()).abs() <= most, "{got} in {row:?}");
        }
        assert_eq!(chip.formula("pressure").unwrap(), got[1]);
        sensor.latest().unwrap();
        assert_eq!(bus.take_trace().matches("w 88 r").count(), 1, "the calibration is read once");
    }
}

#[test]
fn a_calibration_of_zeros_gives_no_reading() {
    let (chip, _, mut sensor) = weather_sensor();
    chip.inject_payload("calibration", &[Some(0); 26]).unwrap();
    sensor.init(&mut Delay).unwrap();
    assert_eq!(sensor.measure(&mut Delay), Err(bme280::Error::InvalidReading));
    assert!(chip.formula("pressure").unwrap_err().to_string().contains("divides by zero"));
}

#[test]
fn the_light_sensor_waits_and_scales_by_its_measurement_time() {
    use bh1750::{Address, Bh1750, Error, U8, value::Resolution::*};
    let chip = Chip::new(&spec("bh1750"));
    let bus = I2c::new([(0x23, &chip)]);
    let mut sensor = Bh1750::i2c(bus.clone(), Address::AddrLow);
    assert_eq!(sensor.measure(High, &mut Delay), Err(Error::NotRemembered));
    assert_eq!(bus.take_trace(), "");
    chip.inject_field("light.value", 1200).unwrap();
    for (time, resolution, millis, milli_lx) in
        [(69, Low, 24, 1_000_000), (254, High, 663, 271_650)]
    {
        sensor.set_time(U8::try_new(time).unwrap()).unwrap();
        let start = chip.now();
        let light = sensor.measure(resolution, &mut chip.delay()).unwrap();
        assert_eq!(
            (chip.now() - start, light.illuminance_milli_lx()),
            (Duration::from_millis(millis), milli_lx)
        );
    }
    // The chip may or may not have taken a write that has failed.
    bus.fail_after(1);
    sensor.set_time(U8::new::<31>()).unwrap_err();
    assert_eq!(sensor.latest(High), Err(Error::NotRemembered));
}

#[test]
fn humidity_stays_from_0_to_100_percent() {
    let chip = Chip::new(&spec("sht4x"));
    let mut sensor = sht4x::Sht4x::i2c(I2c::new([(0x44, &chip)]), sht4x::Address::A);
    for (code, due) in [(0, 0), (0x8000, 56_500), (0xFFFF, 100_000)] {
        chip.inject_field("result.humidity", code).unwrap();
        chip.inject_field("result.temperature", 0x6666).unwrap();
        let got = sensor.measure(&mut chip.delay()).unwrap();
        assert_eq!((got.humidity_milli_percent_rh(), got.temperature_milli_deg_c()), (due, 25_000));
    }
}

#[test]
fn the_current_follows_from_the_shunt_that_init_is_given() {
    use ina226::{Address, Error, Ina226, U32};
    let chip = Chip::new(&spec("ina226"));
    let bus = I2c::new([(0x40, &chip)]);
    let mut monitor = Ina226::i2c(bus.clone(), Address::BothLow);
    assert_eq!(monitor.measure(), Err(Error::NotRemembered));
    for micro_ohms in [100, 750, 2000, 3000, 33_000, 100_000, 470_000, 10_000_000] {
        monitor.init(U32::try_new(micro_ohms).unwrap(), &mut Delay).unwrap();
        // The chip's own arithmetic, for -50 mV across the shunt and 12 V on the bus.
        let current = -20_000 * chip.field("calibration.value").unwrap().unwrap() / 2048;
        for (path, code) in
            [("bus_voltage", 9600), ("current", current), ("power", -current * 9600 / 20_000)]
        {
            chip.inject_field(&format!("{path}.value"), code).unwrap();
        }
        let (got, milliamps) = (monitor.measure().unwrap(), -5e7 / f64::from(micro_ohms));
        assert_eq!(got.voltage_v(), 12.0);
        assert!((got.current_ma() / milliamps - 1.0).abs() < 0.0005, "{got:?} at {micro_ohms}");
        assert!(
            (got.power_mw() / (-12.0 * milliamps) - 1.0).abs() < 0.0005,
            "{got:?} at {micro_ohms}"
        );
    }
    monitor.alert_above(U32::new::<8>()).unwrap();
    assert_eq!(chip.field("limit.value").unwrap(), Some(32_000));
    bus.take_trace();
    assert_eq!(
        (monitor.alert_above(U32::new::<9>()), &*bus.take_trace()),
        (Err(Error::OutOfRange), "")
    );
    chip.power_cycle();
    assert_eq!(monitor.measure(), Err(Error::InvalidReading));
    assert_eq!(chip.warnings(), [""; 0]);
}

#[test]
fn a_clock_that_counts_to_12_gives_hours_from_0_to_23() {
    use ds3231::{Address, Ds3231, U8, command::*};
    let chip = Chip::new(&spec("ds3231"));
    let mut clock = Ds3231::i2c(I2c::new([(0x68, &chip)]), Address::Fixed);
    clock.set_time(Time::new().try_with_year_ce(2024).unwrap()).unwrap();
    for hours in 0..24 {
        let shown = U8::try_new((hours + 11) % 12 + 1).unwrap();
        clock.write(TwelveHours::new().with_afternoon(hours >= 12).with_hours(shown)).unwrap();
        clock.modify(|old: Clock| old.with_minutes(U8::try_new(hours).unwrap())).unwrap();
        let now = clock.now().unwrap();
        assert_eq!((now.hours().get(), now.minutes().get(), now.year_ce()), (hours, hours, 2024));
        assert!(clock.read::<Time>().unwrap().hours().is_err());
    }
    assert_eq!(chip.warnings(), [""; 0]);
}

#[test]
fn the_radio_reads_as_many_bytes_as_the_payload_has() {
    use nrf24l01::{Error, Nrf24l01};
    let chip = Chip::new(&spec("nrf24l01"));
    let bus = Spi::new(&chip);
    let (mut radio, mut room) = (Nrf24l01::spi(bus.clone()), [0xEE; 40]);
    radio.allow_any_length().unwrap();
    assert_eq!(chip.field("dynamic_lengths.pipes").unwrap(), Some(0x3F));
    assert_eq!(radio.receive(&mut room), Err(Error::Unexpected));
    for (path, code) in [("fifo_status.rx_empty", 0), ("status.pipe", 1), ("rx_length.value", 3)] {
        chip.inject_field(path, code).unwrap();
    }
    chip.inject_data("rx_payload", &[7, 8, 9]).unwrap();
    bus.take_trace();
    assert_eq!((radio.receive(&mut room[..31]), &*bus.take_trace()), (Err(Error::OutOfRange), ""));
    let got = radio.receive(&mut room).unwrap();
    assert_eq!((got.rx_length(), got.pipe().get(), &room[..4]), (3, 1, &[7, 8, 9, 0xEE][..]));
    for damaged in [0, 33] {
        chip.inject_field("rx_length.value", damaged).unwrap();
        assert_eq!(radio.receive(&mut room), Err(Error::InvalidReading));
    }
    chip.inject_field("features.dynamic_lengths", 0).unwrap();
    assert_eq!(radio.receive(&mut room), Err(Error::Unexpected));
    assert_eq!(chip.warnings(), [""; 0]);
}

#[test]
fn the_length_of_the_data_and_a_value_that_was_read_are_sent() {
    use packets::{Address, Error, Packets};
    let chip = Chip::new(&regsmith::Device::load("../specs/packets.yaml").unwrap());
    let bus = I2c::new([(0x10, &chip)]);
    let mut radio = Packets::i2c(bus.clone(), Address(0x10));
    chip.inject_field("free_channel.value", 9).unwrap();
    radio.transmit(&[7, 8]).unwrap();
    radio.transmit_framed(&[9]).unwrap();
    assert_eq!(radio.transmit_framed(&[0; 20]), Err(Error::OutOfRange));
    radio.hop().unwrap();
    let due = ["01 02", "00 07 08", "F0 0D 09", "04 r 09", "03 09"];
    assert_eq!(bus.take_trace(), due.map(|it| format!("i2c 10 w {it}\n")).concat());
}
