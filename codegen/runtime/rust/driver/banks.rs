//! Selecting the bank that a command lies in.

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::Writable;
use crate::device::bank_command;
use crate::mode::Mode;
use crate::route::Route;

impl<I: Interface, M: Mode> Driver<I, M> {
    /// Sends what must come before a transfer.
    #[inline(always)]
    pub(super) async fn open_route(&mut self, route: Route) -> Outcome<I> {
        // if BankKey
        if route.needs_key {
            self.send_as_is(crate::device::BANK_KEY).await?;
        }
        // end
        match route.bank {
            Some(bank) => self.select_bank(bank).await,
            None => Ok(()),
        }
    }

    /// Selects a bank, unless it is known to be selected.
    pub(super) async fn select_bank(&mut self, bank: u8) -> Outcome<I> {
        if self.state.bank != Some(bank) {
            // if BankKey
            self.send_as_is(crate::device::BANK_KEY).await?;
            // end
            self.send_as_is(bank_command(bank)).await?;
        }
        Ok(())
    }

    async fn send_as_is<C: Writable>(&mut self, command: C) -> Outcome<I> {
        command.before_write::<M>(&mut self.state);
        self.put_bytes(C::ROUTE, command.encode().as_mut()).await?;
        command.after_write::<M>(&mut self.state);
        Ok(())
    }
}
