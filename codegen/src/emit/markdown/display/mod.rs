//! The parts of a page about modes, memories, the cells' pins and `lit`.

pub mod cell_pins;
pub mod lit;
pub mod memory;
pub mod mode;
mod ram_map;
