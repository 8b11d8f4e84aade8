//! What modes, pages and memories add to a driver.

mod follow;
mod memory;
mod routines;

pub use self::{follow::*, memory::*, routines::*};
