//! A chip with one mode cannot leave it.

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::mode::Mode;

impl<I: Interface, M: Mode> Driver<I, M> {
    #[inline(always)]
    pub(super) async fn restore_mode(&mut self) -> Outcome<I> {
        Ok(())
    }
}
