//! The modules and constants of modes, pages and memories.

pub mod cell;
pub mod device;
pub mod memory;
pub mod mode;
pub mod runtime;
pub mod timing;

use proc_macro2::TokenStream;

use super::source::Source;
use crate::model::{Memory, Mode};

impl Source<'_> {
    pub fn memory(&mut self, memory: &Memory) -> TokenStream {
        self.item("crate::memory", &memory.name)
    }

    pub fn mode(&mut self, mode: &Mode) -> TokenStream {
        self.item("crate::mode", &mode.name)
    }
}
