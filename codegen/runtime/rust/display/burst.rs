// if Windows
//! A run of a frame's bytes, ready to send.
// else
//! The flush planner: which runs of a frame's bytes to send.
// end

use core::ops::Range;

use crate::device::ROOM;
// if Bursts
use crate::ram::{Ram, Reach};
// end
// if LsbFirst
use crate::route::reverse;
// end

/// The bytes of one transfer, by their index in a frame.
pub(crate) struct Burst {
    pub bytes: Range<usize>,
    // if Bursts
    pub address: u32,
    // end
}

// if Bursts
/// Covers the changed bytes of a range with as few bytes on the bus as it can.
pub(crate) struct Planner<'a> {
    ram: &'a Ram,
    /// A bit for each byte. If the slice is empty, every byte counts as changed.
    changes: &'a [u8],
    left: Range<usize>,
    /// The bytes to send after `left`, one line at a time, from the last line to the
    /// first.
    lines: Range<usize>,
    /// The most data in one transfer.
    most: usize,
    /// A mask of the bytes after a burst. To send a change there, extending the burst is
    /// cheaper than starting a new transfer.
    near: u8,
}

impl<'a> Planner<'a> {
    /// `overhead` is the cost of a new transfer, in bytes. If the memory must be sent
    /// whole, it must fit in `most`.
    #[inline(always)]
    pub fn new(
        ram: &'a Ram,
        changes: &'a [u8],
        left: Range<usize>,
        most: usize,
        overhead: usize,
    ) -> Self {
        let most = if ram.reach == Reach::OneByte { 1 } else { most };
        let near = u8::MAX >> 7_usize.saturating_sub(overhead);
        Self {
            ram,
            changes,
            left,
            lines: 0..0,
            most,
            near,
        }
    }

    // if AddressedRam
    /// Plans for a chip whose number of scanned lines is unknown. Each burst then stays
    /// within one line, and the last line goes first. If a line is not scanned and its
    /// bytes wrap into other lines, later bursts overwrite them. All bytes must count as
    /// changed.
    #[inline(always)]
    pub fn by_lines_if(self, is_needed: bool) -> Self {
        if is_needed {
            Self {
                left: 0..0,
                lines: self.left,
                ..self
            }
        } else {
            self
        }
    }

    // end
    #[inline(always)]
    fn take_last_line(&mut self) {
        let (mut start, line_len) = (0, usize::from(self.ram.line_len));
        while start + line_len < self.lines.end {
            start += line_len;
        }
        self.left = Ord::max(start, self.lines.start)..self.lines.end;
        self.lines.end = self.left.start;
    }

    /// A bit for each of the 8 bytes from `from` on.
    #[inline(always)]
    fn changes_from(&self, from: usize) -> u8 {
        match self.changes.get(from / 8..) {
            Some(&[low, high, ..]) => {
                (u16::from_le_bytes([low, high]) >> (from % 8)) as u8
            }
            Some(&[last]) => last >> (from % 8),
            _ => u8::MAX,
        }
    }
}

impl Iterator for Planner<'_> {
    type Item = Burst;

    #[inline(always)]
    fn next(&mut self) -> Option<Burst> {
        if self.left.is_empty() && !self.lines.is_empty() {
            self.take_last_line();
        }
        let mut start = self.left.start;
        if let Some([first, rest @ ..]) = self.changes.get(start / 8..) {
            let (mut bits, mut rest) = (first >> (start % 8), rest.iter());
            while bits == 0 {
                (start, bits) = ((start | 7) + 1, *rest.next()?);
            }
            start += bits.trailing_zeros() as usize;
        }
        if start >= self.left.end {
            return None;
        }
        let mut end = start + 1;
        if self.ram.reach == Reach::Whole {
            (start, end) = (0, self.left.end);
        }
        let (address, run_end) = self.ram.locate(start);
        let mut stop = start + Ord::min(self.left.end - start, self.most);
        if self.ram.reach == Reach::OneRun {
            stop = Ord::min(stop, run_end);
        }
        // Extend the burst to the last change that is near enough, until there is none.
        let mut near = self.near;
        while let Some(last) = (self.changes_from(end) & near).checked_ilog2() {
            let next = end + last as usize + 1;
            if next <= stop {
                end = next;
            } else {
                near >>= 1;
            }
        }
        self.left.start = end;
        let address = address as u32;
        Some(Burst { bytes: start..end, address })
    }
}

// end
/// A burst's bytes within a frame, with a header in the [`ROOM`] bytes before them.
///
/// The header and the data are then one buffer, and nothing is copied. Dropping this
/// restores the bytes under the header, also when a future is cancelled.
// if LsbFirst
/// Until it is dropped, the bits of each byte are in the order of the bus.
// end
pub(crate) struct WithHeader<'a> {
    room_and_data: &'a mut [u8],
    saved: [u8; ROOM],
}

impl<'a> WithHeader<'a> {
    #[inline(always)]
    pub fn new(buffer: &'a mut [u8], burst: &Burst, header: u32) -> Option<Self> {
        let room_and_data = buffer.get_mut(burst.bytes.start..ROOM + burst.bytes.end)?;
        let header = *header.to_be_bytes().last_chunk()?;
        let saved = core::mem::replace(room_and_data.first_chunk_mut()?, header);
        // if LsbFirst
        reverse(room_and_data);
        // end
        Some(Self { room_and_data, saved })
    }

    /// The last `lead` bytes of the header, followed by the data.
    #[inline(always)]
    pub fn with_lead(&mut self, lead: usize) -> &mut [u8] {
        self.room_and_data.get_mut(ROOM.wrapping_sub(lead)..).unwrap_or_default()
    }
}

impl Drop for WithHeader<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        // if LsbFirst
        reverse(self.room_and_data);
        // end
        if let Some(room) = self.room_and_data.first_chunk_mut() {
            *room = self.saved;
        }
    }
}
