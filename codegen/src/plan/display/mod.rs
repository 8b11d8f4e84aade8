//! What modes, pages and memories add to a driver.

mod follow;
mod memory;
mod mode_change;
mod routines;
mod take_over;

pub use self::{follow::*, memory::*, mode_change::*, routines::*, take_over::*};
