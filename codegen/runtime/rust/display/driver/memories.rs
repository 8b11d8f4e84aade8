//! The calls that write RAM without a frame. They all use the page that was last
//! selected.

use core::ops::Range;

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::access::Bytes;
use crate::cell::Bits;
use crate::device::ROOM;
use crate::frame_checksum::MemoryPage;
use crate::mode::Mode;
use crate::ram::{Ram, Reach};
use crate::{Cell, Error, MemoryIn, WritableMemory};

impl<I: Interface, M: Mode> Driver<I, M> {
    /// Sets every cell of a memory to one value, in the lines that the chip scans.
    pub async fn fill_memory<K>(&mut self, _memory: K, cell: K::Cell) -> Outcome<I>
    where
        K: MemoryIn<M> + WritableMemory,
    {
        let bits = cell.to_bits().ok_or(Error::OutOfRange)?;
        self.begin_writing(K::RAM).await?;
        self.fill(Some(K::RAM), bits).await?;
        self.end_writing().await
    }

    /// Writes bytes to a memory from an address onwards, and skips addresses with no cell.
    ///
    /// The bytes must fit in the memory, and in the lines that the chip scans. If the memory
    /// can only be transferred as a whole, pass address 0 and all its bytes, or no bytes.
    pub async fn write_memory<K>(
        &mut self,
        _memory: K,
        address: u16,
        bytes: &[u8],
    ) -> Outcome<I>
    where
        K: MemoryIn<M> + WritableMemory,
    {
        let range = self.range(K::RAM, address, bytes.len())?;
        self.begin_writing(K::RAM).await?;
        let mut buffer = K::Buffer::ZERO;
        let places = buffer.as_mut().iter_mut().skip(ROOM + range.start);
        places.zip(bytes).for_each(|(place, byte)| *place = *byte);
        self.overwrite(K::RAM, buffer.as_mut(), range).await?;
        self.end_writing().await
    }

    #[inline(always)]
    async fn begin_writing(&mut self, ram: &Ram) -> Outcome<I> {
        self.begin_access(ram, ram.header_len.into()).await?;
        // if RamSteps|UserMemories|UserPages
        self.prepare_writing(ram).await?;
        // end
        Ok(())
    }

    // if RamSteps|UserMemories|UserPages
    #[inline(always)]
    pub(super) async fn prepare_writing(&mut self, ram: &Ram) -> Outcome<I> {
        // if RamSteps
        self.before_ram_write(ram.memory).await?;
        // end
        // if UserMemories
        self.state.user_memories |= 1 << ram.memory;
        // end
        // if UserPages
        if ram.paged && self.state.page != 0 {
            self.state.has_user_pages = Some(true);
        }
        // end
        Ok(())
    }

    // end
    #[inline(always)]
    pub(super) async fn end_writing(&mut self) -> Outcome<I> {
        // if RamSteps
        self.after_ram_write().await?;
        // end
        Ok(())
    }

    /// Checks and prepares an access to RAM. Each transfer has `lead` bytes before its
    /// data.
    #[inline(always)]
    pub(super) async fn begin_access(&mut self, ram: &Ram, lead: usize) -> Outcome<I> {
        self.check_unsplit(ram, lead)?;
        self.reach_ram().await
    }

    #[inline(always)]
    pub(super) fn check_unsplit(&self, ram: &Ram, lead: usize) -> Outcome<I> {
        match ram.reach {
            Reach::Whole => self.check_length(Self::unsplit(Some(ram), lead)),
            _ => Ok(()),
        }
    }

    /// If the mode has no such memory, `ram` is `None`.
    #[inline(always)]
    pub(super) async fn fill(&mut self, ram: Option<&Ram>, bits: Bits) -> Outcome<I> {
        let Some(ram) = ram else { return Ok(()) };
        self.state.checksums.forget(self.memory_page(ram));
        self.fill_bytes(ram, bits).await
    }

    // if !PlainBursts
    async fn fill_bytes(&mut self, ram: &Ram, bits: Bits) -> Outcome<I> {
        let mut buffer = [0; ROOM + crate::device::FILL_LEN];
        ram.fill(&mut buffer, bits);
        self.send_bytes(ram, &mut buffer, &[], 0..self.reachable(ram)).await
    }

    // end
    // if Loads
    /// Writes all the bytes that hold cells. If the mode has no such memory, `ram` is
    /// `None`.
    #[inline(always)]
    pub(super) async fn load_bytes(
        &mut self,
        ram: Option<&Ram>,
        bytes: &[u8],
    ) -> Outcome<I> {
        let Some(ram) = ram else { return Ok(()) };
        let mut buffer = [0; ROOM + crate::device::LONGEST_RAM];
        buffer.iter_mut().skip(ROOM).zip(bytes).for_each(|(place, byte)| *place = *byte);
        self.overwrite(ram, &mut buffer, 0..self.reachable(ram)).await
    }

    // end
    /// The length of a transfer of the whole memory, with `lead` bytes before its data.
    #[inline(always)]
    pub(super) fn unsplit(ram: Option<&Ram>, lead: usize) -> usize {
        ram.map_or(0, |ram| lead + usize::from(ram.len))
    }

    #[inline(always)]
    async fn overwrite(
        &mut self,
        ram: &Ram,
        buffer: &mut [u8],
        range: Range<usize>,
    ) -> Outcome<I> {
        self.state.checksums.forget(self.memory_page(ram));
        self.send_bytes(ram, buffer, &[], range).await
    }

    #[inline(always)]
    pub(super) fn memory_page(&self, ram: &Ram) -> MemoryPage {
        let page = if ram.paged { self.state.page() } else { 0 };
        MemoryPage::new(ram.memory, ram.first_slot, page)
    }

    #[inline(always)]
    pub(super) fn reachable(&self, ram: &Ram) -> usize {
        ram.reachable(self.state.last_line())
    }

    pub(super) fn range(
        &self,
        ram: &Ram,
        address: u16,
        count: usize,
    ) -> Outcome<I, Range<usize>> {
        let start = ram.index_of(address).ok_or(Error::OutOfRange)?;
        let room = self.reachable(ram).saturating_sub(start);
        let fits = match ram.reach {
            Reach::Whole => start == 0 && count == room,
            _ => room != 0 && count <= room,
        };
        if fits { Ok(start..start + count) } else { Err(Error::OutOfRange) }
    }
}
// if AddressedRam

/// Converts one of a memory's opcodes to its value on this bus.
// if KnownBus
#[inline(always)]
pub(super) fn on_bus(interface: &impl Interface, ram: &Ram, opcode: u32) -> u32 {
    if interface.i2c_address().is_none() { opcode ^ ram.spi_flips } else { opcode }
}
// else
#[inline(always)]
pub(super) fn on_bus(_: &impl Interface, _: &Ram, opcode: u32) -> u32 {
    opcode
}
// end
// end
