//! The keys of the display side: modes, pages, memories and `lit`.

mod lit;
mod memory;
mod mode;

pub use self::{lit::*, memory::*, mode::*};
