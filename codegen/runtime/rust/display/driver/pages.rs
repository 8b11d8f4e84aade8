//! Selecting the page that reads and writes of RAM use.

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::Error;
// if !BankPages
use crate::device::page_command;
// end
use crate::mode::Mode;

impl<I: Interface, M: Mode> Driver<I, M> {
    /// Selects the page, counted from 0, for later reads, writes and flushes of RAM.
    ///
    /// This does not change the page that is shown. A new driver uses page 0.
    pub async fn select_page(&mut self, page: u8) -> Outcome<I> {
        if page >= M::PAGES {
            return Err(Error::OutOfRange);
        }
        // if BankPages
        // Its bank is selected when a transfer needs it.
        self.state.page = page;
        // else
        self.write(page_command(page)).await?;
        // end
        Ok(())
    }
}
