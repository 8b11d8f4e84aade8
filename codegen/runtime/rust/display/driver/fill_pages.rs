//! The sequence step that fills a memory on every page.

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::cell::Bits;
// if BankPages
// else
use crate::device::page_command;
// end
use crate::mode::Mode;
use crate::ram::Ram;

impl<I: Interface, M: Mode> Driver<I, M> {
    /// Goes from the last page to the first, which so stays selected.
    #[inline(always)]
    pub(super) async fn fill_pages(
        &mut self,
        ram: Option<&Ram>,
        cell_value: Bits,
    ) -> Outcome<I> {
        let Some(ram) = ram else { return Ok(()) };
        for page in (0..M::PAGES).rev() {
            // if BankPages
            self.state.page = page;
            // else
            self.send(page_command(page)).await?;
            // end
            self.fill(Some(ram), cell_value).await?;
        }
        Ok(())
    }
}
