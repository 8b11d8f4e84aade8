//! Writing RAM in bursts that may first need a command, such as one that selects a bank.

use core::ops::Range;

use super::commands::Outcome;
use super::memories::on_bus;
use super::{Driver, Interface};
use crate::Error;
use crate::burst::{Planner, WithHeader};
use crate::mode::Mode;
use crate::ram::Ram;

impl<I: Interface, M: Mode> Driver<I, M> {
    pub(super) async fn send_bytes(
        &mut self,
        ram: &Ram,
        buffer: &mut [u8],
        changes: &[u8],
        range: Range<usize>,
    ) -> Outcome<I> {
        let lead = usize::from(ram.header_len);
        let (most, overhead) = (usize::from(self.limit) - lead, lead + I::OVERHEAD);
        for segment in self.bank_segments(ram, range) {
            let plan = Planner::new(ram, changes, segment.bytes, most, overhead);
            for burst in plan.by_lines_if(ram.wraps_anywhere(self.state.last_line())) {
                // if PointerSetup
                if ram.needs_setup {
                    self.restore_pointer().await?;
                }
                // end
                // if RamInBanks
                let bank = self.enter_bank(segment.bank).await?;
                // end
                let header = on_bus(&self.interface, ram, ram.write) + burst.address
                    - segment.base;
                let mut transfer =
                    WithHeader::new(buffer, &burst, header).ok_or(Error::OutOfRange)?;
                self.interface
                    .write(transfer.with_lead(lead))
                    .await
                    .map_err(Error::Bus)?;
                // if RamInBanks
                self.state.bank = bank;
                // end
            }
        }
        Ok(())
    }
}
