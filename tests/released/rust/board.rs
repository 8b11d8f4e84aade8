//! A HAL whose chips are simulated by the test that runs this program. Each line printed gets one back.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use embedded_hal::{delay, digital, i2c, spi};

pub fn ask(request: impl std::fmt::Display) -> String {
    println!("{request}");
    std::io::stdin().lines().next().unwrap().unwrap()
}

pub fn block_on<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(value) = future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return value;
        }
    }
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

/// Gives whether the transfer went through.
fn transfer(request: String, reply: &mut [u8]) -> bool {
    let answer = ask(request);
    for (byte, at) in reply.iter_mut().zip((0..).step_by(2)).filter(|_| answer != "failed") {
        *byte = u8::from_str_radix(&answer[at..at + 2], 16).unwrap();
    }
    answer != "failed"
}

#[derive(Debug)]
pub struct I2c;
#[derive(Debug)]
pub struct SpiBus;
#[derive(Debug)]
pub struct SpiDevice;
#[derive(Debug)]
pub struct Pin(pub &'static str);
#[derive(Debug)]
pub struct Delay;

impl i2c::ErrorType for I2c {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation]) -> Result<(), Self::Error> {
        let (mut written, mut reply) = (String::new(), &mut [][..]);
        for operation in operations {
            match operation {
                i2c::Operation::Write(bytes) => written += &hex(bytes),
                i2c::Operation::Read(buffer) => reply = buffer,
            }
        }
        let request = format!("i2c {address} {written} {}", reply.len());
        transfer(request, reply).then_some(()).ok_or(i2c::ErrorKind::Other)
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(&mut self, address: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), Self::Error> {
        i2c::I2c::transaction(self, address, operations)
    }
}

fn on_spi(request: String, reply: &mut [u8]) -> Result<(), spi::ErrorKind> {
    transfer(request, reply).then_some(()).ok_or(spi::ErrorKind::Other)
}

impl spi::ErrorType for SpiBus {
    type Error = spi::ErrorKind;
}

macro_rules! spi_bus {
    ($trait:path $(, $async:tt)?) => {
        impl $trait for SpiBus {
            $($async)? fn read(&mut self, words: &mut [u8]) -> Result<(), Self::Error> {
                on_spi(format!("read {}", words.len()), words)
            }
            $($async)? fn write(&mut self, words: &[u8]) -> Result<(), Self::Error> {
                on_spi(format!("write {}", hex(words)), &mut [])
            }
            $($async)? fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Self::Error> {
                on_spi(format!("transfer {} {}", hex(write), read.len()), read)
            }
            $($async)? fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Self::Error> {
                on_spi(format!("transfer {} {}", hex(words), words.len()), words)
            }
            $($async)? fn flush(&mut self) -> Result<(), Self::Error> {
                Ok(())
            }
        }
    };
}

spi_bus!(spi::SpiBus);
spi_bus!(embedded_hal_async::spi::SpiBus, async);

impl spi::ErrorType for SpiDevice {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for SpiDevice {
    fn transaction(&mut self, operations: &mut [spi::Operation<u8>]) -> Result<(), Self::Error> {
        use spi::{Operation, SpiBus as _};
        ask("pin select 0");
        let outcome = operations.iter_mut().try_for_each(|operation| match operation {
            Operation::Read(words) => SpiBus.read(words),
            Operation::Write(words) => SpiBus.write(words),
            Operation::Transfer(read, write) => SpiBus.transfer(read, write),
            Operation::TransferInPlace(words) => SpiBus.transfer_in_place(words),
            Operation::DelayNs(_) => Ok(()),
        });
        ask("pin select 1");
        outcome
    }
}

impl embedded_hal_async::spi::SpiDevice for SpiDevice {
    async fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Self::Error> {
        spi::SpiDevice::transaction(self, operations)
    }
}

impl digital::ErrorType for Pin {
    type Error = core::convert::Infallible;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        Ok(drop(ask(format!("pin {} 0", self.0))))
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        Ok(drop(ask(format!("pin {} 1", self.0))))
    }
}

impl delay::DelayNs for Delay {
    fn delay_ns(&mut self, _: u32) {}
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, _: u32) {}
}
