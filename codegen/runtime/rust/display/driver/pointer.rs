//! Writing RAM behind a pointer that commands set.
//!
//! The driver assumes nothing about where the pointer is at first. Each burst sets the
//! whole column address, because chips react differently to a partial one.

use core::ops::Range;

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::Error;
// if Windows
use crate::burst::{Burst, WithHeader};
use crate::device::ROOM;
// else
use crate::burst::{Burst, Planner, WithHeader};
use crate::device::{COLUMN_LEN, COLUMNS, LINE_LEN, Pointing, ROOM, pointer_commands};
// end
use crate::mode::Mode;
use crate::ram::Ram;
// if Windows
use crate::windows::Windows;
// else

/// The commands that move the pointer to an address. They do not set the line if the last
/// burst was in the same line.
#[inline(always)]
fn point_at(ram: &Ram, address: u32, known_line: &mut usize) -> Pointing {
    let mut column = usize::from(ram.corner.0) + address as usize;
    let mut line = usize::from(ram.corner.1);
    // A loop is used here, because a division would link a large routine on a small CPU.
    while column >= COLUMNS {
        (column, line) = (column - COLUMNS, line + 1);
    }
    let start = if core::mem::replace(known_line, line) == line { LINE_LEN } else { 0 };
    (pointer_commands(line, column), start..LINE_LEN + COLUMN_LEN)
}
// end

impl<I: Interface, M: Mode> Driver<I, M> {
    /// If the buffer is shorter than the memory, it holds one line, which is sent to
    /// every line.
    pub(super) async fn send_bytes(
        &mut self,
        ram: &Ram,
        buffer: &mut [u8],
        changes: &[u8],
        range: Range<usize>,
    ) -> Outcome<I> {
        let is_one_line = buffer.len() < ROOM + usize::from(ram.len);
        // if Windows
        let plan = Windows::new(ram, changes, range, I::OVERHEAD);
        // else
        let (overhead, mut line) = (2 * I::OVERHEAD + COLUMN_LEN, usize::MAX);
        let plan = Planner::new(ram, changes, range, usize::MAX, overhead)
            .map(|burst| (point_at(ram, burst.address, &mut line), burst.bytes));
        // end
        for ((commands, needed), bytes) in plan {
            // if PointerSetup
            self.restore_pointer().await?;
            // end
            // if PointerBank
            self.select_bank(crate::device::POINTER_BANK).await?;
            // The bank counts as unknown until the burst has succeeded.
            let bank = self.state.bank.take();
            // end
            if let Some(commands @ [_, ..]) = commands.get(needed) {
                // if OpenCommands
                self.put_commands(commands).await?;
                // else
                self.interface.write(commands).await.map_err(Error::Bus)?;
                // end
            }
            let bytes = if is_one_line { 0..bytes.len() } else { bytes };
            self.send_at_pointer(ram, buffer, bytes).await?;
            // if PointerBank
            self.state.bank = bank;
            // end
        }
        Ok(())
    }

    /// The pointer keeps its place between transfers.
    #[inline(always)]
    async fn send_at_pointer(
        &mut self,
        ram: &Ram,
        buffer: &mut [u8],
        mut left: Range<usize>,
    ) -> Outcome<I> {
        let lead = usize::from(ram.header_len);
        while !left.is_empty() {
            let end = left.start + Ord::min(left.len(), usize::from(self.limit) - lead);
            let burst = Burst {
                bytes: left.start..end,
                // if Bursts
                address: 0,
                // end
            };
            let mut transfer =
                WithHeader::new(buffer, &burst, ram.write).ok_or(Error::OutOfRange)?;
            self.interface
                .write_data(transfer.with_lead(lead))
                .await
                .map_err(Error::Bus)?;
            left.start = end;
        }
        Ok(())
    }
}
