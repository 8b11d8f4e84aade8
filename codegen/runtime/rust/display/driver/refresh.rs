//! Restoring a chip that may have reset by itself.

use super::commands::Outcome;
// if RefreshWaits
use super::hal::delay::DelayNs;
// end
use super::{Driver, Interface};
use crate::mode::Mode;
use crate::{Frame, MemoryIn, WritableMemory};

impl<I: Interface, M: Mode> Driver<I, M> {
    /// Sends the settings and the picture again, without blanking the panel.
    ///
    /// Call it regularly if electrostatic discharge or a brown-out can reset the chip. The
    /// settings are those that this driver last wrote. For a buffered frame or for several
    /// frames, flush them between [`Self::begin_refresh`] and [`Self::finish_refresh`].
    // if UserMemories|UserPages
    ///
    /// The driver has no copy of the RAM. So the frame must hold the picture. If you have
    /// also written another memory or page, this call sends nothing and returns
    /// [`Error::NotRemembered`](crate::Error::NotRemembered).
    // end
    pub async fn refresh<K>(
        &mut self,
        frame: &mut Frame<M, K>,
        // if RefreshWaits
        delay: &mut impl DelayNs,
        // end
    ) -> Outcome<I>
    where
        K: MemoryIn<M> + WritableMemory,
    {
        self.check_unsplit(K::RAM, K::RAM.header_len.into())?;
        // if UserMemories
        // if RefreshesPicture
        if usize::from(K::RAM.memory) != crate::device::DISPLAY_MEMORY {
            return Err(crate::Error::NotRemembered);
        }
        // end
        if self.state.user_memories & !(1 << K::RAM.memory) != 0 {
            return Err(crate::Error::NotRemembered);
        }
        // end
        // if UserPages
        if self.state.page != 0 || self.state.has_user_pages == Some(true) {
            return Err(crate::Error::NotRemembered);
        }
        // end
        // if RefreshWaits
        self.begin_refresh(delay).await?;
        // else
        self.begin_refresh().await?;
        // end
        self.flush(frame).await?;
        self.finish_refresh().await
    }
}
