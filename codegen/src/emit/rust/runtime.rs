//! The modules of the runtime that make up each feature of the register core.

use crate::emit::regions;
use crate::plan::Feature::{self, *};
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

pub const ALWAYS: &[Part] = &[
    Part("bounded", "I8 I16 I32 I64 U8 U16 U32 U64"),
    Part("debug_fields", ""),
    Part("out_of_range", "OutOfRange"),
];

/// What the blocking and the async driver have in common.
pub const SHARED: &[(Feature, Part)] = &[
    (Checksums, Part("checksum", "")),
    (Commands, Part("access", "MIN_TRANSFER_LIMIT ReadBack Readable Writable")),
    (Commands, Part("error", "Error")),
    (DataPin, Part("wire_error", "WireError")),
    (PacedSpi, Part("wire_error", "WireError")),
    (Flags, Part("flags", "")),
    (Remembered, Part("access", "Remembered")),
    (Repeats, Part("access", "ByIndex Repeated")),
    (Routes, Part("route", "")),
    (Scales, Part("scale", "")),
    (ShiftRegister, Part("wire_error", "WireError")),
    (SpiWithoutDelay, Part("pacing", "Pacing")),
    (Storage, Part("storage", "")),
    (Words, Part("word", "")),
];

/// Written as async code. The blocking driver is the same text without `async` and `.await`.
pub const DRIVER: &[(Feature, Part)] = &[
    (Banks, Part("driver/banks", "")),
    (Broadcast, Part("driver/broadcast", "BroadcastInterface")),
    (Checksums, Part("driver/checksums", "")),
    (Commands, Part("driver/commands", "Driver")),
    (Commands, Part("driver/interface", "Interface ReadInterface")),
    (DaisyChain, Part("driver/daisy_chain", "DaisyChain")),
    (DataPin, Part("driver/data_pin", "DataCommandInterface")),
    (OpenCommands, Part("driver/filler", "")),
    (I2c, Part("driver/i2c", "I2cInterface")),
    (Nacks, Part("driver/acknowledge", "")),
    (NoRoutes, Part("driver/direct", "")),
    (PacedSpi, Part("driver/paced", "PacedInterface")),
    (Remembered, Part("driver/remembered", "")),
    (Repeats, Part("driver/repeats", "")),
    (Routes, Part("driver/routed", "")),
    (ShiftRegister, Part("driver/shift_register", "Driver")),
    (Spi, Part("driver/spi", "SpiInterface")),
    (SpiWithoutDelay, Part("driver/paced_bus", "PacedBus")),
    (Steps, Part("driver/steps", "Steps")),
    (Status, Part("driver/status", "")),
    (Tables, Part("driver/data", "")),
    (Words, Part("driver/words", "")),
    (WriteOnlySpi, Part("driver/write_only", "WriteOnlyInterface")),
    (WrittenData, Part("driver/data", "")),
];
