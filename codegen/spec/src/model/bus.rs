//! Parts, their buses and their timing.

use super::{Bus, Channels, Duration, Framing, Frequency, Name, Prose};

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
    /// `None` if no part has the bus.
    pub fn framing(&self, bus: Bus) -> Option<Framing> {
        match bus {
            Bus::I2c => self.i2c.as_ref().map(|i2c| i2c.framing),
            Bus::Spi => self.spi.as_ref().map(|spi| spi.framing),
        }
    }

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
    pub general_call_reset: bool,
    pub framing: Framing,
    pub channels: Option<Channels>,
    pub max_clock: Option<Frequency>,
}

impl I2c {
    /// The address of the general call.
    pub const GENERAL_CALL: u8 = 0x00;
    /// The only byte of a general call that resets.
    pub const RESET: u8 = 0x06;

    /// An address without the bits that carry a part of the transfer.
    pub fn own_address(&self, address: u8) -> u8 {
        self.framing.address_bits.map_or(address, |bits| bits.split(address)[0])
    }

    /// Whether every such chip takes a write to this address.
    pub fn is_shared(&self, address: u8) -> bool {
        self.broadcast == Some(self.own_address(address))
            || (self.general_call_reset && address == Self::GENERAL_CALL)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Spi {
    pub mode: u8,
    pub max_clock: Option<Frequency>,
    pub max_read_clock: Option<Frequency>,
    pub three_wire: bool,
    /// A read would be a write on this bus, so the calls that read are for I2C alone.
    pub is_write_only: bool,
    pub select_hold: Duration,
    pub byte_gap: Duration,
    pub chain: Option<Chain>,
    pub framing: Framing,
    pub channels: Option<Channels>,
    pub is_lsb_first: bool,
    /// Bytes without meaning between the opcode and the reply of each read.
    pub dummy: usize,
    /// The command whose payload comes back during each opcode.
    pub status: Option<usize>,
}

impl Spi {
    /// The fastest clock at which half a period lasts for `byte_gap`, so that bytes need no pause
    /// between them. It is `None` if the chip needs no gap.
    pub fn max_unpaced_clock(&self) -> Option<Frequency> {
        let hertz = 500_000_000_u64.checked_div(self.byte_gap.nanos)?.max(1) as u32;
        self.max_clock.into_iter().chain([Frequency { hertz }]).min()
    }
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
