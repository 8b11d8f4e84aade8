//! The calls that read RAM. They all use the page that was last selected.

use core::ops::Range;

use super::commands::Outcome;
use super::memories::on_bus;
use super::{Driver, ReadInterface};
use crate::access::Bytes;
use crate::burst::{Planner, WithHeader};
use crate::device::ROOM;
// if PointerSetup
use crate::flags::Flags;
// end
use crate::mode::Mode;
use crate::{Error, Frame, MemoryIn, ReadableMemory};

impl<I: ReadInterface, M: Mode> Driver<I, M> {
    /// Reads a memory into a new frame. Lines that are not scanned stay blank.
    pub async fn read_frame<K>(&mut self, _memory: K) -> Outcome<I, Frame<M, K>>
    where
        K: MemoryIn<M> + ReadableMemory,
    {
        self.begin_access(K::RAM, K::DUMMY).await?;
        self.receive_frame().await
    }

    /// Reads bytes from a memory, with the same limits as [`Self::write_memory`].
    pub async fn read_memory<K>(
        &mut self,
        _memory: K,
        address: u16,
        bytes: &mut [u8],
    ) -> Outcome<I>
    where
        K: MemoryIn<M> + ReadableMemory,
    {
        let range = self.range(K::RAM, address, bytes.len())?;
        self.begin_access(K::RAM, K::DUMMY).await?;
        let mut buffer = K::Buffer::ZERO;
        self.receive_bytes::<K>(buffer.as_mut(), range.clone()).await?;
        let received = buffer.as_ref().iter().skip(ROOM + range.start);
        bytes.iter_mut().zip(received).for_each(|(place, byte)| *place = *byte);
        Ok(())
    }

    pub(super) async fn receive_frame<K>(&mut self) -> Outcome<I, Frame<M, K>>
    where
        K: MemoryIn<M> + ReadableMemory,
    {
        let mut frame = Frame::<M, K>::default();
        let range = 0..self.reachable(K::RAM);
        self.receive_bytes::<K>(frame.buffer.as_mut(), range).await?;
        Ok(frame)
    }

    async fn receive_bytes<K>(
        &mut self,
        destination: &mut [u8],
        range: Range<usize>,
    ) -> Outcome<I>
    where
        K: MemoryIn<M> + ReadableMemory,
    {
        let (ram, most) = (K::RAM, usize::from(self.limit) - K::DUMMY);
        // if PointerSetup
        if ram.undoes_setup {
            self.state.flags.set(Flags::POINTER_IS_SET, false);
        } else if ram.needs_setup {
            self.restore_pointer().await?;
        }
        // end
        for segment in self.bank_segments(ram, range) {
            let plan = Planner::new(ram, &[], segment.bytes, most, 0);
            for burst in plan.by_lines_if(ram.wraps_anywhere(self.state.last_line())) {
                // if RamInBanks
                let bank = self.enter_bank(segment.bank).await?;
                // end
                let header = (on_bus(&self.interface, ram, K::REQUEST) + burst.address
                    - segment.base)
                    .to_be_bytes();
                // if LsbFirst
                let header = header.map(u8::reverse_bits);
                // end
                let request = header.get(4 - usize::from(ram.header_len)..);
                let transfer = WithHeader::new(destination, &burst, 0);
                let (request, mut transfer) =
                    request.zip(transfer).ok_or(Error::OutOfRange)?;
                self.read_raw(request, transfer.with_lead(K::DUMMY)).await?;
                // if RamInBanks
                self.state.bank = bank;
                // end
            }
        }
        Ok(())
    }
}
