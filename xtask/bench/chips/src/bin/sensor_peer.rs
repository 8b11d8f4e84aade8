//! The same transfers to a BME280, through device-driver.

#![no_std]
#![no_main]

use chips::{Failure, show};
use device_driver::{FieldsetMetadata, RegisterInterface, RegisterInterfaceBase};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorKind, I2c};
use flash::{Bus, Delay, output};

device_driver::compile!(manifest: "sensor.ddsl");

struct OnI2c;

impl RegisterInterfaceBase for OnI2c {
    type Error = ErrorKind;
    type AddressType = u8;
}

impl RegisterInterface for OnI2c {
    fn write_register(
        &mut self,
        at: u8,
        data: &mut [u8],
        _: &FieldsetMetadata,
    ) -> Result<(), ErrorKind> {
        Bus.write(0x76, &[at, data.first().copied().unwrap_or(0)])
    }

    fn read_register(
        &mut self,
        at: u8,
        data: &mut [u8],
        _: &FieldsetMetadata,
    ) -> Result<(), ErrorKind> {
        Bus.write_read(0x76, &[at], data)
    }
}

#[unsafe(no_mangle)]
extern "C" fn program() {
    output(u8::from(run().is_ok()));
}

fn run() -> Result<(), Failure> {
    let mut chip = Sensor::new(OnI2c);
    if chip.chip_id().read()?.value() != 0x60 {
        return Err(Failure::WrongIdentity);
    }
    chip.humidity_control().write(|value| value.set_oversampling(1))?;
    chip.control().write(|value| {
        value.set_pressure(5);
        value.set_temperature(2);
    })?;
    let (control, config) = (chip.control().read()?, chip.config().read()?);
    if control.mode() == 3 && (config.filter(), config.standby()) != (4, 0) {
        return Err(Failure::Conflict);
    }
    chip.config().write(|value| value.set_filter(4))?;
    chip.control().modify(|value| value.set_mode(1))?;
    for _ in 0..61 {
        Delay.delay_us(2_000);
        if !chip.status().read()?.measuring() {
            let sample = chip.sample().read()?;
            if chip.humidity_control().read()?.oversampling() == 0 {
                return Err(Failure::InvalidReading);
            }
            let control = chip.control().read()?;
            if control.temperature() == 0 || control.pressure() == 0 {
                return Err(Failure::InvalidReading);
            }
            show(sample.pressure());
            show(sample.temperature());
            show(sample.humidity().into());
            return Ok(());
        }
    }
    Err(Failure::Timeout)
}
