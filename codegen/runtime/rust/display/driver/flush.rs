//! The calls that send a frame to the page that was last selected.

use super::commands::Outcome;
use super::{Driver, Interface};
use crate::frame_checksum::{MemoryPage, FrameChecksum};
use crate::mode::Mode;
use crate::{BufferedFrame, Frame, MemoryIn, Panel, WritableMemory};

impl<I: Interface, M: Mode> Driver<I, M> {
    /// Updates the chip's RAM from a frame, by sending the changes in as few bytes as
    /// possible.
    ///
    /// The first flush sends the whole frame. A later flush also does if you have
    /// selected another page, or if another frame or call has written to the same RAM. A
    /// line that the chip does not scan is not sent until the chip scans it. After an
    /// error, or if the future is dropped, the next flush sends every change again.
    pub async fn flush<K>(&mut self, frame: &mut Frame<M, K>) -> Outcome<I>
    where
        K: MemoryIn<M> + WritableMemory,
    {
        self.begin_access(K::RAM, K::RAM.header_len.into()).await?;
        // if RamSteps
        if self.has_nothing_to_send(frame) {
            return self.end_writing().await;
        }
        // end
        // if RamSteps|UserMemories|UserPages
        self.prepare_writing(K::RAM).await?;
        // end
        let page = self.memory_page(K::RAM);
        // If the driver does not know where the pointer wraps, it cannot know what RAM
        // holds.
        let is_tracked = !K::RAM.wraps_anywhere(self.state.last_line());
        let checksum = self.state.checksums.get(page);
        let is_stale = !is_tracked || checksum != frame.checksum;
        // Record this before sending. If the flush is interrupted, the checksum then
        // still matches the frame, whose changes are still marked.
        self.record_checksum(is_tracked, page, frame.add_changes(checksum, is_stale));
        let (count, changes) = (self.reachable(K::RAM), frame.changes.as_ref());
        self.send_bytes(K::RAM, frame.buffer.as_mut(), changes, 0..count).await?;
        self.record_checksum(is_tracked, page, frame.mark_sent(count));
        self.end_writing().await
    }

    /// Flushes each frame of a panel to the chip with the same index.
    pub async fn flush_panel<K, W, const CHIPS: usize>(
        chips: &mut [Self; CHIPS],
        panel: &mut Panel<Frame<M, K>, W, CHIPS>,
    ) -> Outcome<I>
    where
        K: MemoryIn<M> + WritableMemory,
    {
        for (chip, frame) in chips.iter_mut().zip(panel.frames_mut()) {
            chip.flush(frame).await?;
        }
        Ok(())
    }

    /// Shows a buffered frame, by sending only the bytes that differ from its last flush.
    ///
    /// In every other way, it works like [`Self::flush`].
    pub async fn flush_buffered<K>(
        &mut self,
        frame: &mut BufferedFrame<M, K>,
    ) -> Outcome<I>
    where
        K: MemoryIn<M> + WritableMemory,
    {
        self.flush(frame.updated_copy()).await
    }

    /// Flushes each buffered frame of a panel to the chip with the same index.
    pub async fn flush_buffered_panel<K, W, const CHIPS: usize>(
        chips: &mut [Self; CHIPS],
        panel: &mut Panel<BufferedFrame<M, K>, W, CHIPS>,
    ) -> Outcome<I>
    where
        K: MemoryIn<M> + WritableMemory,
    {
        for (chip, frame) in chips.iter_mut().zip(panel.frames_mut()) {
            chip.flush_buffered(frame).await?;
        }
        Ok(())
    }

    // if RamSteps
    fn has_nothing_to_send<K: MemoryIn<M>>(&self, frame: &Frame<M, K>) -> bool {
        !K::RAM.wraps_anywhere(self.state.last_line())
            && self.state.checksums.get(self.memory_page(K::RAM)) == frame.checksum
            && frame.changes.as_ref().iter().all(|&marks| marks == 0)
    }

    // end
    #[inline(always)]
    fn record_checksum(
        &mut self,
        is_tracked: bool,
        page: MemoryPage,
        checksum: FrameChecksum,
    ) {
        match is_tracked {
            true => self.state.checksums.set(page, checksum),
            false => self.state.checksums.forget(page),
        }
    }
}
