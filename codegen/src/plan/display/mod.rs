//! What modes, pages and memories add to a driver.

mod follow;
mod forbidden;
mod memory;
mod mode_change;
mod pointer;
mod routines;
mod take_over;
mod traffic;
mod wiring;

pub use self::{
    follow::*, memory::*, mode_change::*, pointer::*, routines::*, take_over::*, traffic::*,
    wiring::*,
};
