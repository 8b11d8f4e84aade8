//! A driver that `build.rs` generates from `ht16k33.yaml`.

#![no_std]

include!(concat!(env!("OUT_DIR"), "/rust/ht16k33/src/lib.rs"));
