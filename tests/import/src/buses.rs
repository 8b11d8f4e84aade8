//! What the two kinds of driver need around them.

use std::{convert::Infallible, marker::PhantomData};

use device_driver::{
    BufferInterface, BufferInterfaceError, CommandInterface, FieldSet, RegisterInterface,
};
use embedded_hal::i2c::{ErrorType, I2c, Operation};

/// Each byte that is read.
const REPLY: u8 = 0x40;

#[derive(Debug, Default, PartialEq)]
pub struct Transfer {
    /// Theirs is handed to the interface. Ours is at the start of `written`.
    pub address: i64,
    pub written: Vec<u8>,
    pub read: usize,
}

pub fn only(mut all: Vec<Transfer>) -> Transfer {
    assert_eq!(all.len(), 1, "{all:?}");
    all.remove(0)
}

pub struct Ours<'a>(&'a mut Vec<Transfer>);

impl Ours<'_> {
    pub fn record(call: impl FnOnce(Ours)) -> Vec<Transfer> {
        let mut all = Vec::new();
        call(Ours(&mut all));
        all
    }
}

impl ErrorType for Ours<'_> {
    type Error = Infallible;
}

impl I2c for Ours<'_> {
    fn transaction(&mut self, _: u8, operations: &mut [Operation]) -> Result<(), Infallible> {
        let mut transfer = Transfer::default();
        for operation in operations {
            match operation {
                Operation::Write(bytes) => transfer.written.extend(*bytes),
                Operation::Read(buffer) => {
                    buffer.fill(REPLY);
                    transfer.read += buffer.len();
                }
            }
        }
        self.0.push(transfer);
        Ok(())
    }
}

/// With addresses of the type `A`.
pub struct Theirs<'a, A>(&'a mut Vec<Transfer>, PhantomData<A>);

impl<A: Into<i64>> Theirs<'_, A> {
    pub fn record(call: impl FnOnce(Theirs<A>)) -> Vec<Transfer> {
        let mut all = Vec::new();
        call(Theirs(&mut all, PhantomData));
        all
    }

    fn add(&mut self, address: A, written: &[u8], reply: &mut [u8]) -> Result<(), Infallible> {
        reply.fill(REPLY);
        let read = reply.len();
        self.0.push(Transfer { address: address.into(), written: written.to_vec(), read });
        Ok(())
    }
}

impl<A: Into<i64> + Copy> RegisterInterface for Theirs<'_, A> {
    type Error = Infallible;
    type AddressType = A;

    fn write_register(&mut self, address: A, _: u32, data: &[u8]) -> Result<(), Infallible> {
        self.add(address, data, &mut [])
    }

    fn read_register(&mut self, address: A, _: u32, data: &mut [u8]) -> Result<(), Infallible> {
        self.add(address, &[], data)
    }
}

impl<A: Into<i64> + Copy> CommandInterface for Theirs<'_, A> {
    type Error = Infallible;
    type AddressType = A;

    fn dispatch_command(
        &mut self,
        address: A,
        _: u32,
        input: &[u8],
        _: u32,
        output: &mut [u8],
    ) -> Result<(), Infallible> {
        self.add(address, input, output)
    }
}

impl<A> BufferInterfaceError for Theirs<'_, A> {
    type Error = Infallible;
}

impl<A: Into<i64> + Copy> BufferInterface for Theirs<'_, A> {
    type AddressType = A;

    fn write(&mut self, address: A, data: &[u8]) -> Result<usize, Infallible> {
        self.add(address, data, &mut []).map(|()| data.len())
    }

    fn flush(&mut self, _: A) -> Result<(), Infallible> {
        Ok(())
    }

    fn read(&mut self, address: A, data: &mut [u8]) -> Result<usize, Infallible> {
        self.add(address, &[], data).map(|()| data.len())
    }
}

pub fn load<S: FieldSet>(bytes: &[u8]) -> S {
    let mut set = S::new_with_zero();
    set.get_inner_buffer_mut().copy_from_slice(bytes);
    set
}

/// Stands for every Rust type that a manifest names but does not define.
#[derive(Debug)]
pub struct Outside(i128);

macro_rules! convert {
    ($($number:ty)*) => {$(
        impl From<$number> for Outside {
            fn from(number: $number) -> Self {
                Self(number.into())
            }
        }

        impl From<Outside> for $number {
            fn from(outside: Outside) -> Self {
                outside.0 as Self
            }
        }
    )*};
}

convert!(u8 u16 u32 u64 i8 i16 i32 i64);
