//! Sending a frame to a chain of shift registers.

use embedded_hal::digital::OutputPin;

use super::hal::{delay::DelayNs, spi::SpiBus};
use super::shift_register::{Driver, Outcome};
use crate::frame_checksum::MemoryPage;
use crate::{BufferedFrame, Frame};

impl<const CHIPS: usize, B, L, D, E> Driver<CHIPS, B, L, D, E>
where
    B: SpiBus,
    L: OutputPin,
    D: DelayNs,
{
    /// Sends the whole frame and pulses the latch. It sends nothing if the chain already
    /// shows this frame.
    ///
    /// After an error, or if the future is dropped, the next flush sends the frame again.
    pub async fn flush(&mut self, frame: &mut Frame<CHIPS>) -> Outcome<B, L> {
        let page = MemoryPage::new(0, 0, 0);
        let checksum = self.state.checksums.get(page);
        if frame.is_changed || checksum != frame.checksum {
            self.state.checksums.forget_all();
            self.shift_and_latch(frame.as_bytes()).await?;
            self.state.checksums.set(page, frame.mark_sent(checksum));
        }
        Ok(())
    }

    /// Sends the frame even if it has not changed. Call it if the chain may have lost its
    /// data.
    pub async fn refresh(&mut self, frame: &mut Frame<CHIPS>) -> Outcome<B, L> {
        self.state.checksums.forget_all();
        self.flush(frame).await
    }

    /// Like `flush`, but sends nothing if the picture is the same as at the last flush,
    /// even if you have cleared and redrawn it.
    pub async fn flush_buffered(
        &mut self,
        frame: &mut BufferedFrame<CHIPS>,
    ) -> Outcome<B, L> {
        self.flush(frame.updated_copy()).await
    }
}
