//! The display side: modes, pages, memories and `lit`. It builds on the register core, which does
//! not import it.

mod lit;
mod memory;
mod mode;

pub use self::{lit::*, memory::*, mode::*};
