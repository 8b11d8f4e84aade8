//! One bus call. The other programs are measured above this.

#![no_std]
#![no_main]

use embedded_hal::i2c::{ErrorKind, I2c};
use flash::{Bus, output};

#[unsafe(no_mangle)]
extern "C" fn program() {
    output(u8::from(run().unwrap_or(true)));
}

fn run() -> Result<bool, ErrorKind> {
    Bus.write(0x67, &[0xCC])?;
    Ok(false)
}
