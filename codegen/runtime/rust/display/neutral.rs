//! Frames whose contents have no effect on the picture.

use crate::device::ROOM;
use crate::mode::Mode;
use crate::{Frame, MemoryIn};

/// A memory that has neutral contents, which have no effect on the picture.
#[diagnostic::on_unimplemented(message = "`{Self}` has no neutral contents in `{M}`")]
pub trait NeutralIn<M: Mode>: MemoryIn<M> {
    /// This pattern repeats through all the bytes that hold cells.
    #[doc(hidden)]
    const NEUTRAL: &'static [u8];
}

impl<M: Mode, K: NeutralIn<M>> Frame<M, K> {
    /// Returns a frame with the neutral contents. Start from it to change a few cells.
    pub fn neutral(_memory: K) -> Self {
        let mut frame = Self::default();
        let places = frame.buffer.as_mut().iter_mut().skip(ROOM);
        places.zip(K::NEUTRAL.iter().cycle()).for_each(|(place, byte)| *place = *byte);
        frame
    }
}
