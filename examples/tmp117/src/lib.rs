//! A driver that `build.rs` generates from a spec of the catalog.

#![no_std]

include!(concat!(env!("OUT_DIR"), "/rust/tmp117/src/lib.rs"));
