//! A frame with a copy of what the chip shows.

use core::ops::Deref;

use crate::{OutOfRange, Surface};

/// The frame `F` and a copy of what was last flushed, so that only what differs is sent.
///
/// Use it if you clear and redraw the picture. It takes the RAM of two frames.
/// [`BufferedFrame`](crate::BufferedFrame) has the constructors.
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Buffered<F> {
    pub(crate) drawn: F,
    /// The frame that the driver flushes. It changes only just before a flush.
    pub(crate) sent: F,
}

impl<F: Surface> Buffered<F> {
    /// Cells in a line.
    pub const WIDTH: usize = F::WIDTH;
    /// Lines in the frame.
    pub const HEIGHT: usize = F::HEIGHT;

    /// Changes one cell.
    #[inline]
    pub fn set(&mut self, x: usize, y: usize, cell: F::Cell) -> Result<(), OutOfRange> {
        self.drawn.set(x, y, cell)
    }
}

/// Makes a buffered frame with the picture of a plain frame.
impl<F: Surface + Default> From<F> for Buffered<F> {
    fn from(drawn: F) -> Self {
        Self { drawn, sent: F::default() }
    }
}

/// Lets you read the picture. There is no `DerefMut`, so that you cannot pass a buffered
/// frame to the plain `flush` by mistake.
impl<F> Deref for Buffered<F> {
    type Target = F;

    fn deref(&self) -> &F {
        &self.drawn
    }
}

impl<F: Surface> Surface for Buffered<F> {
    type Cell = F::Cell;
    const WIDTH: usize = F::WIDTH;
    const HEIGHT: usize = F::HEIGHT;

    #[inline]
    fn set(&mut self, x: usize, y: usize, cell: F::Cell) -> Result<(), OutOfRange> {
        self.drawn.set(x, y, cell)
    }
}

#[cfg(feature = "graphics")]
crate::graphics::draw_target!([F: Surface] Buffered<F>, F::Cell);
