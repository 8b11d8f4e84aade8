//! The same transfers to a BME280, as byte arrays.

#![no_std]
#![no_main]

use chips::{Failure, show};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorKind, I2c};
use flash::{Bus, Delay, output};

const ADDRESS: u8 = 0x76;

#[unsafe(no_mangle)]
extern "C" fn program() {
    output(u8::from(run().is_ok()));
}

fn write(register: u8, value: u8) -> Result<(), ErrorKind> {
    Bus.write(ADDRESS, &[register, value])
}

fn read<const N: usize>(register: u8) -> Result<[u8; N], ErrorKind> {
    let mut bytes = [0; N];
    Bus.write_read(ADDRESS, &[register], &mut bytes).map(|()| bytes)
}

fn run() -> Result<(), Failure> {
    if read(0xD0)? != [0x60] {
        return Err(Failure::WrongIdentity);
    }
    write(0xF2, 0x01)?;
    write(0xF4, 0x54)?;
    // In normal mode, the chip may ignore a change of config.
    let ([control], [config]) = (read(0xF4)?, read(0xF5)?);
    if control & 0x03 == 0x03 && config & 0xFC != 0x10 {
        return Err(Failure::Conflict);
    }
    write(0xF5, 0x10)?;
    let [control] = read(0xF4)?;
    write(0xF4, (control & !0x03) | 0x01)?;
    for _ in 0..61 {
        Delay.delay_us(2_000);
        if read::<1>(0xF3)?[0] & 0x08 == 0 {
            let [p0, p1, p2, t0, t1, t2, h0, h1] = read(0xF7)?;
            let is_skipped = |bits: u8| bits == 0;
            if is_skipped(read::<1>(0xF2)?[0] & 0x07) {
                return Err(Failure::InvalidReading);
            }
            let [control] = read(0xF4)?;
            if is_skipped(control & 0xE0) || is_skipped(control & 0x1C) {
                return Err(Failure::InvalidReading);
            }
            show(u32::from_be_bytes([0, p0, p1, p2]) >> 4);
            show(u32::from_be_bytes([0, t0, t1, t2]) >> 4);
            show(u32::from_be_bytes([0, 0, h0, h1]));
            return Ok(());
        }
    }
    Err(Failure::Timeout)
}
