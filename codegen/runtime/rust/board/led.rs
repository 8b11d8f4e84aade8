//! The place of an LED, in as few bytes as the board allows.

use crate::wiring::{LedBits, X_BITS, Y_BITS};

/// A cell of one of the frames.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Led(pub(crate) LedBits);

pub(crate) const fn led(frame: u32, x: u32, y: u32) -> Led {
    Led((((frame << Y_BITS) + y) * (1 << X_BITS) + x) as LedBits)
}

impl Led {
    // if BoardGaps
    /// An LED that the board does not have. Its position is outside every frame.
    pub(crate) const NONE: Self = Self(LedBits::MAX);

    // end
    /// The index of its frame, and its x and y in that frame.
    #[inline(always)]
    pub(crate) const fn place(self) -> (usize, usize, usize) {
        let (line, x) = ((self.0 >> X_BITS) as usize, self.0 as usize % (1 << X_BITS));
        (line >> Y_BITS, x, line - (line >> Y_BITS << Y_BITS))
    }
}
