//! The names that a generated crate has for itself.

use crate::model::{Field, Model, Name};

/// Crates that a generated one depends on.
pub const RESERVED_CRATES: &str = "alloc core defmt embedded_graphics_core embedded_hal \
    embedded_hal_async proc_macro std test";

/// Types, which a device or a configuration could be named for.
pub const RESERVED_TYPES: &str = "Address Anyone BroadcastInterface Burst Bytes Cell DaisyChain \
    Driver Error Frame I16 I2cInterface I32 I64 I8 Interface Layout Led MemoryIn OutOfRange \
    PacedInterface Paint Panel PixelLeds Planner Position Ram Reach ReadBack ReadInterface Readable \
    ReadableMemory Rotation Scale Sequences Shade SpiInterface State Surface U16 U32 \
    U64 U8 WireError Writable WritableMemory";

/// Methods of the driver, which a sequence could be named for.
pub const RESERVED_METHODS: &str = "apply_mode check check_length daisy_chain enable_outputs \
    exchange_bytes fill fill_memory fill_pages flush flush_panel i2c i2c_broadcast init_cascade into \
    into_mode modify new overwrite range reachable read read_back read_frame read_memory read_raw \
    receive_bytes release restore_mode select_chip select_page send send_bytes set_transfer_limit \
    shift_and_latch spi spi_paced try_into unsplit with_output_enable write write_memory \
    write_raw write_read";

/// Methods of a payload, which a field could be named for.
pub const RESERVED_PAYLOAD_METHODS: &str = "new from_bytes to_bytes is_valid";

/// The spec's names that stand at the root of the crate.
pub fn root_types(model: &Model) -> impl Iterator<Item = &Name> {
    let configured =
        model.sequences.iter().filter(|sequence| sequence.overrides().next().is_some());
    configured.map(|sequence| &sequence.config_name).chain([&model.name])
}

/// A field's getter and setter. A spec in which two are alike is refused.
pub fn accessors(field: &Field) -> [String; 2] {
    [field.name.rust(), format!("with_{}", field.name)]
}
