//! A driver that `build.rs` generates from `max7219.yaml`.

#![no_std]

include!(concat!(env!("OUT_DIR"), "/rust/max7219/src/lib.rs"));
