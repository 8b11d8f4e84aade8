//! The modules of the runtime that make up each feature of the display side.

use crate::emit::rust::runtime::Part;
use crate::plan::Feature::{self, *};

pub const SHARED: &[(Feature, Part)] = &[
    (Cells, Part("display/buffered", "Buffered")),
    (Cells, Part("display/cell", "Cell Surface")),
    (Cells, Part("display/graphics", "Paint")),
    (Cells, Part("display/layout", "Layout Position")),
    (Cells, Part("display/frame_checksum", "")),
    (Cells, Part("display/panel", "Led Panel PixelLeds Rotation")),
    (ChainFrames, Part("display/buffered_chain_frame", "BufferedFrame")),
    (ChainFrames, Part("display/chain_frame", "Frame")),
    (FrameTimes, Part("display/frame_time", "")),
    (NeutralFrames, Part("display/neutral", "NeutralIn")),
    (Frames, Part("display/buffered_frame", "BufferedFrame")),
    (AddressedRam, Part("display/burst", "")),
    (Pointer, Part("display/burst", "")),
    (Windows, Part("display/band", "")),
    (Windows, Part("display/windows", "")),
    (Folds, Part("display/fold", "")),
    (WideCells, Part("display/wide", "")),
    (Frames, Part("display/frame", "Frame")),
    (Frames, Part("display/ram", "MemoryIn ReadableMemory WritableMemory")),
];

pub const DRIVER: &[(Feature, Part)] = &[
    (ChainFrames, Part("display/driver/chain_flush", "")),
    (Frames, Part("display/driver/flush", "")),
    (AddressedRam, Part("display/driver/read_memories", "")),
    (AddressedRam, Part("display/driver/segments", "")),
    (Nibbles, Part("display/driver/nibbles", "")),
    (PlainBursts, Part("display/driver/bursts", "")),
    (Pointer, Part("display/driver/pointer", "")),
    (SteeredBursts, Part("display/driver/steered", "")),
    (Frames, Part("display/driver/memories", "")),
    (Modes, Part("display/driver/modes", "")),
    (PagedFills, Part("display/driver/fill_pages", "")),
    (Pages, Part("display/driver/pages", "")),
    (Refresh, Part("display/driver/refresh", "")),
];
