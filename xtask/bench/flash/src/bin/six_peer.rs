//! Six commands and a read, through device-driver.

#![no_std]
#![no_main]

use device_driver::{FieldsetMetadata, RegisterInterface, RegisterInterfaceBase};
use embedded_hal::i2c::{ErrorKind, I2c};
use flash::{Bus, input, output};

device_driver::compile!(manifest: "peer.ddsl");

struct Interface;

impl RegisterInterfaceBase for Interface {
    type Error = ErrorKind;
    type AddressType = u8;
}

impl RegisterInterface for Interface {
    fn write_register(
        &mut self,
        opcode: u8,
        data: &mut [u8],
        _: &FieldsetMetadata,
    ) -> Result<(), ErrorKind> {
        Bus.write(0x67, &[opcode, data.first().copied().unwrap_or(0)])
    }

    fn read_register(
        &mut self,
        opcode: u8,
        data: &mut [u8],
        _: &FieldsetMetadata,
    ) -> Result<(), ErrorKind> {
        Bus.write_read(0x67, &[opcode], data)
    }
}

#[unsafe(no_mangle)]
extern "C" fn program() {
    output(u8::from(run().unwrap_or(true)));
}

fn run() -> Result<bool, ErrorKind> {
    let mut leds = Leds::new(Interface);
    leds.configuration().write(|value| value.set_matrix(3))?;
    leds.current().write(|value| value.set_level(1))?;
    leds.brightness().write(|value| value.set_duty(input()))?;
    leds.blanking().write(|value| value.set_enabled(true))?;
    leds.system_control().write(|value| value.set_oscillator(true))?;
    leds.system_control().write(|value| {
        value.set_oscillator(true);
        value.set_display(true);
    })?;
    Ok(leds.function_flag().read()?.overheated())
}
