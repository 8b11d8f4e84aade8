//! The root of the crate that has `build_script.rs`.

#![no_std]

include!(concat!(env!("OUT_DIR"), "/rust/ht16k33/src/lib.rs"));
