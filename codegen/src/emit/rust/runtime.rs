//! The modules of the runtime that make up each piece of the register core.

use crate::emit::regions;
use crate::plan::Piece::{self, *};
use crate::plan::Plan;

/// A file of `runtime/rust/` without its extension, and the names that it makes public.
#[derive(Clone, Copy)]
pub struct Part(pub &'static str, pub &'static str);

impl Part {
    pub fn module(self) -> &'static str {
        self.0.rsplit('/').next().unwrap_or(self.0)
    }

    pub fn text(self, plan: &Plan) -> String {
        regions::needed(crate::runtime::text(&format!("rust/{}.rs", self.0)), plan)
    }
}

pub const ALWAYS: &[Part] =
    &[Part("bounded", "I8 I16 I32 I64 U8 U16 U32 U64"), Part("out_of_range", "OutOfRange")];

/// What the blocking and the async driver have in common.
pub const SHARED: &[(Piece, Part)] = &[
    (Commands, Part("access", "MIN_TRANSFER_LIMIT ReadBack Readable Writable")),
    (Commands, Part("error", "Error")),
    (PacedSpi, Part("wire_error", "WireError")),
    (Scales, Part("scale", "")),
    (ShiftRegister, Part("wire_error", "WireError")),
];

/// Written as async code. The blocking driver is the same text without `async` and `.await`.
pub const DRIVER: &[(Piece, Part)] = &[
    (Broadcast, Part("driver/broadcast", "BroadcastInterface")),
    (Commands, Part("driver/commands", "Driver")),
    (Commands, Part("driver/interface", "Interface ReadInterface")),
    (DaisyChain, Part("driver/daisy_chain", "DaisyChain")),
    (I2c, Part("driver/i2c", "I2cInterface")),
    (PacedSpi, Part("driver/paced", "PacedInterface")),
    (ShiftRegister, Part("driver/shift_register", "Driver")),
    (Spi, Part("driver/spi", "SpiInterface")),
    (SpiWithoutDelay, Part("driver/spi_no_delay", "")),
    (WriteOnlySpi, Part("driver/write_only", "WriteOnly")),
];
