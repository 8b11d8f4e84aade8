//! The sequence step that fills a memory on every page.

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::cell::Bits;
// if !BankPages
use crate::device::page_command;
// end
use crate::mode::Mode;
use crate::ram::Ram;

impl<I: Interface, M: Mode> Driver<I, M> {
    /// Goes from the last page down to `first`, which then stays selected.
    #[inline(always)]
    pub(super) async fn fill_pages(
        &mut self,
        ram: Option<&Ram>,
        cell_value: Bits,
        first: u8,
    ) -> Outcome<I> {
        let Some(ram) = ram else { return Ok(()) };
        for page in (first..M::PAGES).rev() {
            // if BankPages
            self.state.page = page;
            // else
            self.send(page_command(page)).await?;
            // end
            self.fill(Some(ram), cell_value).await?;
        }
        Ok(())
    }
    // if PagedRefills

    /// Like `fill_pages`, but later calls still use the page that the user has selected.
    pub(super) async fn refill_pages(
        &mut self,
        ram: Option<&Ram>,
        cell_value: Bits,
        first: u8,
    ) -> Outcome<I> {
        let chosen = ChosenPage {
            page: self.state.page,
            driver: self,
        };
        chosen.driver.fill_pages(ram, cell_value, first).await
    }
    // end
}
// if PagedRefills

/// Restores the driver's page when it is dropped, which also happens after an error.
struct ChosenPage<'a, I, M> {
    driver: &'a mut Driver<I, M>,
    page: u8,
}

impl<I, M> Drop for ChosenPage<'_, I, M> {
    #[inline(always)]
    fn drop(&mut self) {
        self.driver.state.page = self.page;
        // if !BankPages
        self.driver.state.flags.set(crate::flags::Flags::PAGE_IS_SELECTED, false);
        // end
    }
}
// end
