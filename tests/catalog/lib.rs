//! The drivers of the catalog, a module for each.

#![no_std]

include!(concat!(env!("OUT_DIR"), "/modules.rs"));

#[cfg(doctest)]
#[doc = include_str!("../../docs/registers.md")]
mod guide {}
