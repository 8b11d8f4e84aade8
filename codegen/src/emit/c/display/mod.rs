//! What modes, pages and memories add to the C files.

mod catch_up;
pub mod driver;
pub mod header;
mod linking;
mod tables;
mod timing;
