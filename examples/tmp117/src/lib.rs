//! A driver that `build.rs` generates from `tmp117.yaml`.

#![no_std]

include!(concat!(env!("OUT_DIR"), "/rust/tmp117/src/lib.rs"));
