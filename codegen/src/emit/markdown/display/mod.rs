//! The parts of a page about modes, memories and `lit`.

pub mod lit;
pub mod memory;
pub mod mode;
mod ram_map;
