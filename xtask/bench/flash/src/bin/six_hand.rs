//! Six commands and a read, as byte arrays.

#![no_std]
#![no_main]

use embedded_hal::i2c::{ErrorKind, I2c};
use flash::{Bus, input, output};

#[unsafe(no_mangle)]
extern "C" fn program() {
    output(u8::from(run().unwrap_or(true)));
}

fn run() -> Result<bool, ErrorKind> {
    const ADDRESS: u8 = 0x67;
    Bus.write(ADDRESS, &[0x31, 0x03])?;
    Bus.write(ADDRESS, &[0x36, 0x01])?;
    Bus.write(ADDRESS, &[0x37, input()])?;
    Bus.write(ADDRESS, &[0x39, 0x8F])?;
    Bus.write(ADDRESS, &[0x35, 0x02])?;
    Bus.write(ADDRESS, &[0x35, 0x03])?;
    let mut flags = [0];
    Bus.write_read(ADDRESS, &[0x73], &mut flags)?;
    Ok(flags[0] & 1 != 0)
}
