//! The flush planner: which runs of a frame's bytes to send.

use core::ops::Range;

use crate::device::ROOM;
use crate::ram::{Ram, Reach};

/// The bytes of one transfer, by their index in a frame.
pub(crate) struct Burst {
    pub bytes: Range<usize>,
    pub address: u32,
}

/// Covers the changed bytes of a range with as few bytes on the bus as it can.
pub(crate) struct Planner<'a> {
    ram: &'a Ram,
    /// A bit for each byte. Bytes past its end count as changed.
    changes: &'a [u8],
    left: Range<usize>,
    /// The most data in one transfer.
    most: usize,
    /// What a new transfer costs, which is the widest gap that is worth bridging.
    overhead: usize,
}

impl<'a> Planner<'a> {
    /// `None` if the memory moves whole and `most` is too little for that.
    #[inline(always)]
    pub fn new(
        ram: &'a Ram,
        changes: &'a [u8],
        left: Range<usize>,
        most: usize,
        overhead: usize,
    ) -> Option<Self> {
        let most = if ram.reach == Reach::OneByte { 1 } else { most };
        let planner = Self {
            ram,
            changes,
            left,
            most,
            overhead,
        };
        (ram.reach != Reach::Whole || usize::from(ram.len) <= most).then_some(planner)
    }

    /// The first changed byte at or after `from`, which may be past the range.
    fn next_change(&self, mut from: usize) -> usize {
        while let Some(&byte) = self.changes.get(from / 8) {
            match byte >> (from % 8) {
                0 => from = (from | 7) + 1,
                bits if bits & 1 == 0 => from += 1,
                _ => break,
            }
        }
        from
    }
}

impl Iterator for Planner<'_> {
    type Item = Burst;

    fn next(&mut self) -> Option<Burst> {
        let mut start = self.next_change(self.left.start);
        if start >= self.left.end {
            return None;
        }
        let mut end = start + 1;
        if self.ram.reach == Reach::Whole {
            (start, end) = (0, self.left.end);
        }
        let (address, run_end) = self.ram.locate(start);
        let mut stop = Ord::min(self.left.end, start.saturating_add(self.most));
        if self.ram.reach == Reach::OneRun {
            stop = Ord::min(stop, run_end);
        }
        loop {
            let next = self.next_change(end);
            if next >= stop || next - end > self.overhead {
                self.left.start = next;
                let address = address as u32;
                return Some(Burst { bytes: start..end, address });
            }
            end = next + 1;
        }
    }
}

/// A burst's bytes within a frame, with the [`ROOM`] bytes before them on loan.
///
/// So a header and its data are one buffer without a copy. The loan is paid back on
/// drop, which also covers a cancelled future.
pub(crate) struct Staged<'a> {
    room_and_data: &'a mut [u8],
    saved: [u8; ROOM],
}

impl<'a> Staged<'a> {
    #[inline(always)]
    pub fn new(buffer: &'a mut [u8], burst: &Burst, header: u32) -> Option<Self> {
        let room_and_data = buffer.get_mut(burst.bytes.start..ROOM + burst.bytes.end)?;
        let header = *header.to_be_bytes().last_chunk()?;
        let saved = core::mem::replace(room_and_data.first_chunk_mut()?, header);
        Some(Self { room_and_data, saved })
    }

    /// The data, after the last `lead` bytes of the room.
    #[inline(always)]
    pub fn with_lead(&mut self, lead: usize) -> &mut [u8] {
        self.room_and_data.get_mut(ROOM.wrapping_sub(lead)..).unwrap_or_default()
    }
}

impl Drop for Staged<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(room) = self.room_and_data.first_chunk_mut() {
            *room = self.saved;
        }
    }
}
