//! Parts, their buses and their timing.

use std::fmt;

use super::{Name, Prose};

#[derive(Debug)]
pub struct Part {
    pub name: Name,
    pub prose: Prose,
    pub i2c: Option<I2c>,
    pub spi: Option<Spi>,
}

/// What suits all parts at once: every address, and the strictest timing.
#[derive(Debug, Default)]
pub struct Buses {
    pub i2c: Option<I2c>,
    pub spi: Option<Spi>,
}

impl Buses {
    pub fn chain(&self) -> Option<&Chain> {
        self.spi.as_ref()?.chain.as_ref()
    }

    /// The command that pads a transfer to one chip of a daisy chain.
    pub fn chain_idle(&self) -> Option<usize> {
        self.chain()?.idle
    }
}

#[derive(Clone, Debug, Default)]
pub struct I2c {
    pub addresses: Vec<(Name, u8)>,
    pub broadcast: Option<u8>,
    pub max_clock: Option<Frequency>,
}

#[derive(Clone, Debug, Default)]
pub struct Spi {
    pub mode: u8,
    pub max_clock: Option<Frequency>,
    pub max_read_clock: Option<Frequency>,
    pub three_wire: bool,
    pub select_hold: Duration,
    pub byte_gap: Duration,
    pub chain: Option<Chain>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Chain {
    pub idle: Option<usize>,
    pub latch_pulse: Duration,
    pub output_enable: Option<Level>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Low,
    High,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Duration {
    pub nanos: u32,
}

impl Duration {
    pub fn micros(self) -> u32 {
        self.nanos.div_ceil(1000)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Frequency {
    pub hertz: u32,
}

/// Writes `count` in the largest of `units`, a thousand apart, that leaves it at least 1.
fn write_scaled(f: &mut fmt::Formatter<'_>, count: u32, units: &[&str]) -> fmt::Result {
    let power = (count.max(1).ilog10() as usize / 3).min(units.len() - 1);
    write!(f, "{} {}", f64::from(count) / f64::from(1000_u32.pow(power as u32)), units[power])
}

impl fmt::Display for Duration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_scaled(f, self.nanos, &["ns", "µs", "ms", "s"])
    }
}

impl fmt::Display for Frequency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_scaled(f, self.hertz, &["Hz", "kHz", "MHz"])
    }
}
