//! How each memory is written and read. Only this crate implements these traits.

use crate::access::Bytes;
use crate::cell::Bits;
use crate::mode::Mode;
use crate::{Cell, Layout};

/// A memory that the mode `M` has.
#[diagnostic::on_unimplemented(message = "the mode `{M}` has no memory `{Self}`")]
pub trait MemoryIn<M: Mode> {
    /// What one cell holds.
    type Cell: Cell;
    /// Where the cells lie.
    const LAYOUT: Layout;

    #[doc(hidden)]
    const RAM: &'static Ram;
    /// Room for a header, and then the bytes that hold cells.
    #[doc(hidden)]
    type Buffer: Bytes;
    /// A bit for each of those bytes.
    #[doc(hidden)]
    type Changes: Bytes;
}

/// A memory with a write opcode.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be written")]
pub trait WritableMemory {}

/// A memory with a read opcode.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be read")]
pub trait ReadableMemory {
    /// The opcode and address of a read from address 0, as one number.
    #[doc(hidden)]
    const REQUEST: u32;
    #[doc(hidden)]
    const DUMMY: usize;
}

/// How a memory is transferred. It has `len` bytes that hold cells. They come in runs of
/// `run` bytes, with `gap` unused addresses between two runs.
pub struct Ram {
    /// The opcode and address of a write to address 0, as one number.
    pub(crate) write: u32,
    // if AddressedRam
    // if KnownBus
    /// The bits in which its opcodes differ on SPI.
    pub(crate) spi_flips: u32,
    // end
    // end
    pub(crate) header_len: u8,
    pub(crate) len: u16,
    pub(crate) run: u16,
    pub(crate) gap: u16,
    /// If the pointer wraps after the scanned lines, the bytes in a line. Otherwise 0.
    pub(crate) line_len: u16,
    pub(crate) reach: Reach,
    pub(crate) paged: bool,
    /// Its index among the memories, and the first slot of its checksums in a driver.
    pub(crate) memory: u8,
    pub(crate) first_slot: u8,
    // if WideCells
    pub(crate) layout: Layout,
    // else
    /// Multiplying a cell's bits by this gives a byte full of such cells.
    pub(crate) spread: u8,
    // end
    // if RamInBanks
    /// The banks that it is in, or an empty range if any bank will do. If pages are
    /// banks, these are the banks of page 0.
    pub(crate) banks: core::ops::Range<u16>,
    /// The bytes in each of those banks.
    pub(crate) bank_len: u16,
    // end
    // if SetupOfOneRam
    /// Before a write, a command must set how the pointer moves.
    pub(crate) needs_setup: bool,
    /// A read changes how the pointer moves.
    pub(crate) undoes_setup: bool,
    // end
    // if Pointer
    /// The column and the line of RAM that its address 0 is at.
    pub(crate) corner: (u16, u16),
    // end
}

/// How far one transfer may go.
#[derive(Clone, Copy, PartialEq, Eq)]
#[allow(dead_code, reason = "a chip needs only some of these")]
pub(crate) enum Reach {
    OneByte,
    OneRun,
    AcrossGaps,
    /// All bytes from address 0, and never fewer.
    Whole,
}

impl Ram {
    /// Gives every cell in a blank buffer one value.
    #[inline(always)]
    pub(crate) fn fill(&self, buffer: &mut [u8], bits: Bits) {
        // if WideCells
        for part in self.layout.all_cell_parts() {
            if let Some(byte) = buffer.get_mut(crate::device::ROOM + part.index) {
                *byte |= part.of(bits);
            }
        }
        // else
        // With `|=`, this links no `memset`. A new frame needs only the routine that
        // clears.
        let byte = bits.wrapping_mul(self.spread);
        buffer.iter_mut().for_each(|place| *place |= byte);
        // end
    }

    /// Whether the driver does not know where the pointer wraps.
    #[inline(always)]
    pub(crate) fn wraps_anywhere(&self, last_line: u8) -> bool {
        last_line == u8::MAX && self.line_len != 0
    }

    /// How many bytes the pointer reaches before it wraps.
    #[inline]
    pub(crate) fn reachable(&self, last_line: u8) -> usize {
        let scanned =
            usize::from(self.line_len).saturating_mul(usize::from(last_line) + 1);
        match usize::from(self.len) {
            len if scanned == 0 || scanned > len => len,
            _ => scanned,
        }
    }

    // if Bursts
    /// The address of a byte, and the index at which its run ends.
    #[inline(always)]
    pub(crate) fn locate(&self, index: usize) -> (usize, usize) {
        // A loop is used here, because a division would link a large routine on a small
        // CPU.
        let (mut address, mut run_end) = (index, usize::from(self.run));
        while run_end <= index {
            run_end += usize::from(self.run);
            address += usize::from(self.gap);
        }
        (address, run_end)
    }

    // end
    /// The index of the byte at an address, unless the address lies in a gap.
    pub(crate) fn index_of(&self, address: u16) -> Option<usize> {
        let (mut within, mut run_start) = (address, 0);
        while within >= self.run {
            within = (within - self.run).checked_sub(self.gap)?;
            run_start += self.run;
        }
        Some(usize::from(run_start + within))
    }
}
