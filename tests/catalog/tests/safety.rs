//! What a driver refuses, and what it never takes for granted. `c/safety.c` does the same in C.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use catalog::banked::{self, Banked, Error, U8, command::*};
use catalog::{bme280, nrf24l01, sht3x, w25q80};
use regsmith::Device;
use regsmith::sim::{BusError, Chip, Delay, I2c, Spi};

use crate::spec;

fn board() -> (Chip, I2c, Banked<banked::I2cInterface<I2c>>) {
    let chip = Chip::new(&Device::load("../specs/banked.yaml").unwrap());
    let bus = I2c::new([(0x20, &chip)]);
    (chip, bus.clone(), Banked::i2c(bus, banked::Address(0x20)))
}

fn short(trace: String) -> String {
    trace.replace("i2c 20 w ", "").replace("spi w ", "").trim_end().replace('\n', " | ")
}

#[test]
fn modify_clears_no_flag_starts_nothing_and_keeps_unnamed_bits() {
    let (chip, bus, mut driver) = board();
    driver.write_raw(&[0x10, 0x4E]).unwrap();
    for field in ["rose", "fell", "start", "busy"] {
        chip.inject_field(&format!("events.{field}"), 1).unwrap();
    }
    bus.take_trace();
    driver.modify(|old: Events| old.with_enabled(true)).unwrap();
    assert_eq!(short(bus.take_trace()), "10 r FE | 10 4F");
    driver.modify(|old: Events| old.with_rose(true)).unwrap();
    let flags = ["events.rose", "events.fell"].map(|flag| chip.field(flag).unwrap());
    assert_eq!(flags, [Some(0), Some(1)]);
}

#[test]
fn a_bank_is_selected_at_first_and_after_a_fault_a_reset_or_a_raw_write() {
    let (chip, bus, mut driver) = board();
    let selected = "3E C5 | 3D 02 | 00 07";
    let write = |driver: &mut Banked<_>| {
        bus.take_trace();
        driver.write(Gain::new(7)).unwrap();
        short(bus.take_trace())
    };
    assert_eq!([write(&mut driver), write(&mut driver)], [selected, "00 07"]);
    bus.fail_after(0);
    assert_eq!(driver.read::<Events>(), Err(Error::Bus(BusError::Injected)));
    assert_eq!(write(&mut driver), selected);
    driver.write(Restart::new()).unwrap();
    assert_eq!(write(&mut driver), selected);
    driver.write_raw(&[0x11, 0x00]).unwrap();
    assert_eq!(write(&mut driver), selected);
    driver.write(Page::new(U8::new::<2>())).unwrap();
    driver.write_at(3, Limit::new(0x1234)).unwrap();
    assert_eq!(short(bus.take_trace()), "3E C5 | 3D 04 | 84 12 34");
    assert_eq!((chip.field("limit[3].value").unwrap(), chip.warnings()), (Some(0x1234), vec![]));
}

#[test]
fn each_way_to_fail_has_its_own_error() {
    let (chip, bus, mut driver) = board();
    let measure = |driver: &mut Banked<_>, which| driver.measure(which, U8::new::<3>(), &mut Delay);
    assert_eq!(measure(&mut driver, 1), Err(Error::NotRemembered));
    driver.write(Restart::new()).unwrap();
    bus.take_trace();
    assert_eq!([measure(&mut driver, 0), measure(&mut driver, 4)], [Err(Error::OutOfRange); 2]);
    assert_eq!(driver.write_at(4, Limit::RESET), Err(Error::OutOfRange));
    assert_eq!(bus.take_trace(), "");

    chip.inject_field("events.busy", 1).unwrap();
    assert_eq!(measure(&mut driver, 1), Err(Error::Timeout));
    assert_eq!(bus.take_trace().matches(" r ").count(), 1 + 4);
    chip.inject_field_after("events.busy", 0, 3).unwrap();
    chip.inject_field("cause.value", 5).unwrap();
    assert_eq!(measure(&mut driver, 1), Err(Error::Unexpected));
    assert_eq!(driver.read::<Cause>().unwrap().value(), CauseValue::Other_(U8::new::<5>()));
    chip.inject_field("cause.value", 0).unwrap();
    assert_eq!(measure(&mut driver, 1), Ok(Limit::RESET));
    assert_eq!(chip.payload("output").unwrap(), [Some(0x83)]);
}

#[test]
fn a_table_has_the_bits_of_its_bus() {
    let (chip, i2c, mut driver) = board();
    let spi = Spi::new(&chip);
    driver.init().unwrap();
    Banked::spi(spi.clone()).init().unwrap();
    assert_eq!(short(i2c.take_trace()), "3F B6 | 20 01 | A1 02 03 | 12 80");
    assert_eq!(short(spi.take_trace()), "3F B6 | 20 01 | 61 02 03 | 12 80");
}

#[test]
fn another_part_is_refused_before_any_write() {
    let chip = Chip::new(&spec("bme280"));
    let bus = I2c::new([(0x76, &chip)]);
    chip.inject_field("chip_id.value", 0x58).unwrap();
    let outcome = bme280::Bme280::i2c(bus.clone(), bme280::Address::SdoLow).init(&mut Delay);
    assert_eq!(
        (outcome, bus.take_trace().as_str()),
        (Err(bme280::Error::WrongIdentity), "i2c 76 w D0 r 58\n")
    );
}

#[test]
fn a_reading_that_a_test_sets_comes_through_its_checksums() {
    let chip = Chip::new(&spec("sht3x"));
    let mut driver = sht3x::Sht3x::i2c(I2c::new([(0x44, &chip)]), sht3x::Address::AddrLow);
    chip.inject_value("result.temperature", 25.0).unwrap();
    chip.inject_value("result.humidity", 40.0).unwrap();
    chip.inject_bad_checksum().unwrap();
    assert_eq!(driver.measure_high(&mut Delay), Err(sht3x::Error::Checksum));
    assert_eq!(driver.measure_high(&mut Delay).unwrap().temperature_milli_deg_c(), 25_000);
    driver.write(sht3x::command::HighAlertStart::from_bytes([0xBE, 0xEF])).unwrap();
    assert_eq!(
        (chip.payload("high_alert_start").unwrap(), chip.warnings()),
        (vec![Some(0xBE), Some(0xEF)], vec![])
    );
}

#[test]
fn data_that_is_too_long_is_refused_before_any_byte() {
    let bus = Spi::new(&Chip::new(&spec("nrf24l01")));
    let mut radio = nrf24l01::Nrf24l01::spi(bus.clone());
    assert_eq!(
        [radio.tx_payload(&[0; 33]), radio.tx_payload(&[])],
        [Err(nrf24l01::Error::OutOfRange); 2]
    );
    radio.set_transfer_limit(16).unwrap();
    let outcomes = [radio.tx_payload(&[0; 16]), radio.rx_payload(&mut [0; 17])];
    assert_eq!((outcomes, bus.take_trace().as_str()), ([Err(nrf24l01::Error::TooLong); 2], ""));
    radio.tx_payload(&[0; 15]).unwrap();
}

#[test]
fn storage_is_cut_at_pages_and_at_the_transfer_limit() {
    let data: Vec<_> = (0..700_u32).map(|index| (index * 7) as u8).collect();
    for limit in [8, 100, 1000] {
        let chip = Chip::new(&spec("w25q80"));
        let (bus, mut back) = (Spi::new(&chip), vec![0; data.len()]);
        let mut flash = w25q80::asynch::W25q80::spi(bus.clone());
        flash.set_transfer_limit(limit).unwrap();
        let calls = async {
            assert_eq!(
                flash.program(0xF_FF00, &data, &mut Delay).await,
                Err(w25q80::Error::OutOfRange)
            );
            assert_eq!(
                flash.erase_sector(0x10_0000, &mut Delay).await,
                Err(w25q80::Error::OutOfRange)
            );
            assert_eq!(bus.take_trace(), "");
            flash.program(0x10F0, &data, &mut Delay).await?;
            flash.read_data(0x10F0, &mut back).await
        };
        assert_eq!(pin!(calls).poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(Ok(())));
        assert_eq!((&back, chip.warnings()), (&data, vec![]));
        let trace = bus.take_trace();
        let mut lengths = trace
            .lines()
            .flat_map(|line| line[6..].split(" r "))
            .map(|part| part.split(' ').count());
        assert!(lengths.all(|length| length <= limit));
    }
}
