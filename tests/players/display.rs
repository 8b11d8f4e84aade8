//! Does what standard input asks of one display's driver, on buses that pass each transfer back.
//!
//! `suite/displays/player.rs` has the other end, and adds a `main` that names the chips.

#![allow(unused_macros, dead_code, reason = "the chips at hand need only some of this")]

use std::convert::Infallible;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use embedded_hal::{digital, i2c, spi};

fn tell(letter: char, numbers: impl IntoIterator<Item = usize>) {
    let numbers: Vec<_> = numbers.into_iter().map(|number| number.to_string()).collect();
    println!("{letter} {} {}", numbers.len(), numbers.join(" "));
}

fn hear() -> Option<(char, Vec<usize>)> {
    let line = std::io::stdin().lines().next()?.unwrap();
    let numbers = line.split_whitespace().skip(2).map(|word| word.parse().unwrap());
    Some((line.chars().next()?, numbers.collect()))
}

fn bytes(numbers: &[usize]) -> Vec<u8> {
    numbers.iter().map(|&number| number as u8).collect()
}

fn transfer(written: &[u8], reply: &mut [u8]) -> Option<()> {
    if written.is_empty() && reply.is_empty() {
        return Some(());
    }
    tell('t', [reply.len()].into_iter().chain(written.iter().map(|&byte| byte.into())));
    let (_, numbers) = hear().filter(|(letter, _)| *letter == 'y')?;
    reply.copy_from_slice(&bytes(&numbers));
    Some(())
}

struct Bus;

impl i2c::ErrorType for Bus {
    type Error = i2c::ErrorKind;
}

impl spi::ErrorType for Bus {
    type Error = spi::ErrorKind;
}

macro_rules! buses {
    ($hal:ident $($async:ident)?) => {
        impl $hal::i2c::I2c for Bus {
            $($async)? fn transaction(&mut self, _: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), i2c::ErrorKind> {
                match operations {
                    [i2c::Operation::Write(written)] => transfer(written, &mut []),
                    [i2c::Operation::Write(written), i2c::Operation::Read(reply)] => transfer(written, reply),
                    _ => panic!("a transfer is one buffer in each direction"),
                }
                .ok_or(i2c::ErrorKind::Bus)
            }
        }

        impl $hal::spi::SpiDevice for Bus {
            $($async)? fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), spi::ErrorKind> {
                let (mut written, mut reply): (&[u8], &mut [u8]) = (&[], &mut []);
                for operation in operations {
                    match operation {
                        spi::Operation::Write(bytes) => written = bytes,
                        spi::Operation::Read(bytes) => reply = bytes,
                        _ => {}
                    }
                }
                transfer(written, reply).ok_or(spi::ErrorKind::Other)
            }
        }

        impl $hal::spi::SpiBus for Bus {
            $($async)? fn write(&mut self, bytes: &[u8]) -> Result<(), spi::ErrorKind> {
                transfer(bytes, &mut []).ok_or(spi::ErrorKind::Other)
            }

            $($async)? fn flush(&mut self) -> Result<(), spi::ErrorKind> {
                Ok(())
            }

            $($async)? fn read(&mut self, _: &mut [u8]) -> Result<(), spi::ErrorKind> {
                panic!("a chain is only written")
            }

            $($async)? fn transfer(&mut self, _: &mut [u8], _: &[u8]) -> Result<(), spi::ErrorKind> {
                panic!("a chain is only written")
            }

            $($async)? fn transfer_in_place(&mut self, _: &mut [u8]) -> Result<(), spi::ErrorKind> {
                panic!("a chain is only written")
            }
        }

        impl $hal::delay::DelayNs for Bus {
            $($async)? fn delay_ns(&mut self, _: u32) {}
        }
    };
}

buses!(embedded_hal);
buses!(embedded_hal_async async);

/// The data/command pin, or a chain's latch.
struct Pin;

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        tell('p', [0]);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        tell('p', [1]);
        Ok(())
    }
}

fn blocking<T>(outcome: T) -> T {
    outcome
}

fn asynch<T>(future: impl Future<Output = T>) -> T {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(outcome) => outcome,
        Poll::Pending => panic!("these buses never wait"),
    }
}

fn done<T, E>(outcome: Result<T, E>) -> Option<Vec<usize>> {
    outcome.ok().map(|_| Vec::new())
}

/// Serves the calls that every display has, and then those of `$more`.
macro_rules! serve {
    ($chip:ident, $wait:ident, $driver:ident = $new:expr, $frame:ident = $blank:expr, $($more:pat => $outcome:expr,)*) => {{
        use $chip::Cell;
        let (mut $driver, mut $frame) = ($new, $blank);
        while let Some((letter, numbers)) = hear() {
            let outcome = match (letter, &numbers[..]) {
                ('s', &[x, y, value]) => done($frame.set(x, y, Cell::from_bits(value as _))),
                ('g', &[x, y]) => $frame.get(x, y).and_then(Cell::to_bits).map(|bits| vec![bits.into()]),
                ('f', []) => done($wait($driver.flush(&mut $frame))),
                ('b', written) => done($wait($driver.write_raw(&bytes(written)))),
                $($more => $outcome,)*
                other => panic!("this chip has no {other:?}"),
            };
            tell(if outcome.is_some() { 'y' } else { 'n' }, outcome.unwrap_or_default());
        }
    }};
}

macro_rules! chain {
    ($chip:ident, $wait:ident, $new:expr) => {
        serve!($chip, $wait, driver = $new, frame = $chip::Frame::<2>::new(),
            ('a', &[value]) => {
                frame.fill(Cell::from_bits(value as _));
                Some(Vec::new())
            },
        )
    };
}

macro_rules! matrix {
    ($chip:ident, $wait:ident, $new:expr $(, $select:ident)? $(; $read:ident)?) => {
        serve!($chip, $wait, driver = $new, frame = $chip::Frame::new(),
            ('a', &[value]) => done(frame.fill(Cell::from_bits(value as _))),
            ('i', []) => done($wait(driver.init($chip::Config::new()))),
            ('l', &[limit]) => done(driver.set_transfer_limit(limit)),
            ('m', &[value]) => done($wait(driver.fill_memory($chip::memory::Display, Cell::from_bits(value as _)))),
            ('w', &[address, ref written @ ..]) => {
                done($wait(driver.write_memory($chip::memory::Display, address as u16, &bytes(written))))
            },
            $(('p', &[page]) => done($wait(driver.$select(page as u8))),)?
            $(('r', []) => {
                let read = $wait(driver.read_frame($chip::memory::$read)).ok();
                read.map(|read| read.cells().map(|(.., cell)| cell.to_bits().unwrap().into()).collect())
            },)?
        )
    };
}
