//! Splitting an access to RAM at the borders of its banks.

use core::ops::Range;

// if RamInBanks
use super::commands::Outcome;
// end
use super::{Driver, Interface};
use crate::mode::Mode;
use crate::ram::Ram;

/// Some bytes of a memory that one burst can reach.
pub(super) struct Segment {
    pub bytes: Range<usize>,
    /// The address that is sent as 0.
    pub base: u32,
    // if RamInBanks
    pub bank: Option<u8>,
    // end
}

impl<I: Interface, M: Mode> Driver<I, M> {
    // if RamInBanks
    /// One segment for each bank. The selected bank comes first, which saves one command.
    pub(super) fn bank_segments(
        &self,
        ram: &Ram,
        range: Range<usize>,
    ) -> impl Iterator<Item = Segment> + use<I, M> {
        // if BankPages
        let first = ram.banks.start + if ram.paged { self.state.page.into() } else { 0 };
        // else
        let first = ram.banks.start;
        // end
        let (count, len) = (ram.banks.end - ram.banks.start, usize::from(ram.bank_len));
        let selected = self.state.bank.map(|bank| u16::from(bank).wrapping_sub(first));
        let start = selected.filter(|&number| number < count).unwrap_or(0);
        (start..count.max(1)).chain(0..start).map(move |number| {
            let base = usize::from(number) * len;
            Segment {
                bytes: range.start.max(base)..range.end.min(base + len),
                base: base as u32,
                bank: (count > 0).then_some((first + number) as u8),
            }
        })
    }
    // else
    /// Without banks, the whole range is one segment.
    pub(super) fn bank_segments(&self, _: &Ram, bytes: Range<usize>) -> [Segment; 1] {
        [Segment { bytes, base: 0 }]
    }
    // end
    // if RamInBanks

    /// Selects a bank, if one is needed, and returns the selected bank. The bank counts as
    /// unknown until the caller stores it again, after its transfer has succeeded.
    pub(super) async fn enter_bank(
        &mut self,
        needed: Option<u8>,
    ) -> Outcome<I, Option<u8>> {
        if let Some(bank) = needed {
            self.select_bank(bank).await?;
        }
        Ok(self.state.bank.take())
    }
    // end
}
