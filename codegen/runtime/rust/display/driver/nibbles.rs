//! Writing RAM that has half a byte at each address, on a bus of whole bytes.
//!
//! The chip ignores an incomplete word, but four bits of padding would be a complete
//! word. So each burst has an odd number of words. The first two bytes carry one word,
//! and each further byte carries two.

use core::ops::Range;

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::Error;
use crate::device::{LEAD_BITS, LONGEST_RAM, ROOM};
use crate::mode::Mode;
use crate::ram::Ram;

/// The next burst from `from` on, of at most `most` words. It stays within `range`.
fn next_burst(
    changes: &[u8],
    range: &Range<usize>,
    from: usize,
    most: usize,
) -> Option<Range<usize>> {
    let is_changed =
        |at: &usize| changes.get(at / 8).is_none_or(|byte| byte >> (at % 8) & 1 != 0);
    let start = (from..range.end).find(is_changed)?;
    let (mut end, mut cheapest_cut) = (start + 1, None);
    // Extending a burst by two bytes costs no more than a new burst.
    while let Some(next) = (end..range.end.min(end + 4)).find(is_changed) {
        let skips = next >= end + 2;
        let longer = end + if skips { 4 } else { 2 };
        if longer - start > most {
            break;
        }
        cheapest_cut = cheapest_cut.or(skips.then_some(end));
        end = longer;
    }
    Some(match end > range.end {
        false => start..end,
        true if start > range.start => start - 1..range.end,
        true => start..cheapest_cut.unwrap_or(end - 2),
    })
}

impl<I: Interface, M: Mode> Driver<I, M> {
    pub(super) async fn send_bytes(
        &mut self,
        ram: &Ram,
        buffer: &mut [u8],
        changes: &[u8],
        range: Range<usize>,
    ) -> Outcome<I> {
        let (mut from, most) =
            (range.start, usize::from(self.limit).saturating_mul(2) - 3);
        while let Some(burst) = next_burst(changes, &range, from, most) {
            let lead = ram.write + burst.start as u32;
            let lead = (0..LEAD_BITS).rev().map(|at| (lead >> at) as u8);
            let words = buffer.iter().skip(ROOM + burst.start).take(burst.len());
            let bits =
                lead.chain(words.flat_map(|word| (0..4).map(move |at| word >> at)));
            let mut bytes = [0; 2 + LONGEST_RAM / 2];
            for (at, bit) in bits.enumerate() {
                if let Some(byte) = bytes.get_mut(at / 8) {
                    *byte |= (bit & 1) << (7 - at % 8);
                }
            }
            let bytes = bytes.get(..2 + burst.len() / 2).ok_or(Error::OutOfRange)?;
            self.interface.write(bytes).await.map_err(Error::Bus)?;
            from = burst.end;
        }
        Ok(())
    }
}
