//! Writing RAM behind a pointer that commands set.
//!
//! Nothing is taken for granted of where the pointer is at first. Each burst sets the
//! whole column, as chips differ in what they do with a part of one.

use core::ops::Range;

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::Error;
use crate::burst::{Burst, Planner, Staged};
use crate::device::{COLUMN_LEN, COLUMNS, LINE_LEN, ROOM, pointer_commands};
use crate::mode::Mode;
use crate::ram::Ram;

/// The column and the line of an address.
#[inline(always)]
fn place_of(ram: &Ram, address: u32) -> (usize, usize) {
    let mut column = usize::from(ram.corner.0) + address as usize;
    let mut line = usize::from(ram.corner.1);
    // Counting lines keeps a division routine out of small firmware.
    while column >= COLUMNS {
        (column, line) = (column - COLUMNS, line + 1);
    }
    (column, line)
}

/// What the bursts so far have left of the pointer.
struct Known {
    line: usize,
    // if Windows
    /// The window, if the pointer is at its first column.
    columns: Option<(usize, usize)>,
    // end
}

/// The commands for the line and then for the column, and those of them that are needed.
type Pointing = ([u8; LINE_LEN + COLUMN_LEN], Range<usize>);

impl Known {
    // if Windows
    const NOTHING: Self = Self {
        line: usize::MAX,
        columns: None,
    };

    /// A window that ends with the burst leads on to the same columns of the next line.
    fn go_to(
        &mut self,
        (column, line): (usize, usize),
        count: usize,
        next_line: Option<usize>,
    ) -> Pointing {
        let stays = next_line == Some(line);
        let last = if stays { COLUMNS - 1 } else { column + count - 1 };
        let start = if line == self.line { LINE_LEN } else { 0 };
        let end = if self.columns == Some((column, last)) { 0 } else { COLUMN_LEN };
        self.line = line + usize::from(!stays);
        self.columns = (!stays).then_some((column, last));
        (pointer_commands(line, column, last), start..LINE_LEN + end)
    }
    // else
    const NOTHING: Self = Self { line: usize::MAX };

    #[inline(always)]
    fn go_to(&mut self, (column, line): (usize, usize)) -> Pointing {
        let is_known = core::mem::replace(&mut self.line, line) == line;
        let start = if is_known { LINE_LEN } else { 0 };
        (pointer_commands(line, column), start..LINE_LEN + COLUMN_LEN)
    }
    // end
}

impl<I: Interface, M: Mode> Driver<I, M> {
    /// A buffer that is shorter than the memory has the bytes of every line.
    pub(super) async fn send_bytes(
        &mut self,
        ram: &Ram,
        buffer: &mut [u8],
        changes: &[u8],
        range: Range<usize>,
    ) -> Outcome<I> {
        let is_one_line = buffer.len() < ROOM + usize::from(ram.len);
        let overhead = 2 * I::OVERHEAD + COLUMN_LEN;
        let mut known = Known::NOTHING;
        // if Windows
        let mut plan =
            Planner::new(ram, changes, range, usize::MAX, overhead).peekable();
        // else
        let mut plan = Planner::new(ram, changes, range, usize::MAX, overhead);
        // end
        #[allow(clippy::while_let_on_iterator, reason = "a window looks ahead")]
        while let Some(Burst { bytes, address }) = plan.next() {
            let place = place_of(ram, address);
            // if Windows
            let next_line = plan.peek().map(|next| place_of(ram, next.address).1);
            let (commands, needed) = known.go_to(place, bytes.len(), next_line);
            // else
            let (commands, needed) = known.go_to(place);
            // end
            // if PointerSetup
            self.restore_pointer().await?;
            // end
            // if PointerBank
            self.select_bank(crate::device::POINTER_BANK).await?;
            // It is in doubt until the burst is through.
            let bank = self.state.bank.take();
            // end
            if let Some(commands @ [_, ..]) = commands.get(needed) {
                // if Filler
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
                address: 0,
            };
            let mut staged =
                Staged::new(buffer, &burst, ram.write).ok_or(Error::OutOfRange)?;
            self.interface
                .write_data(staged.with_lead(lead))
                .await
                .map_err(Error::Bus)?;
            left.start = end;
        }
        Ok(())
    }
}
