//! A picture whose pixels are mapped to the cells of one or more chips.

use crate::{OutOfRange, Surface};

/// One LED: a cell of one chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Led {
    /// The chip's index in the panel.
    pub chip: usize,
    /// The cell's place along its line.
    pub x: usize,
    /// The cell's line.
    pub y: usize,
}

impl Led {
    /// The LED at a cell of a chip.
    pub const fn new(chip: usize, x: usize, y: usize) -> Self {
        Self { chip, x, y }
    }
}

/// The LEDs of one pixel: an [`Led`], or `[Led; 3]` for red, green and blue.
pub trait PixelLeds<C>: Copy {
    /// What the pixel is set to: a cell, or three.
    type Value: Copy;

    #[doc(hidden)]
    fn pair(self, value: Self::Value) -> impl Iterator<Item = (Led, C)>;
}

impl<C: Copy> PixelLeds<C> for Led {
    type Value = C;

    fn pair(self, value: C) -> impl Iterator<Item = (Led, C)> {
        core::iter::once((self, value))
    }
}

impl<C: Copy> PixelLeds<C> for [Led; 3] {
    type Value = [C; 3];

    fn pair(self, value: [C; 3]) -> impl Iterator<Item = (Led, C)> {
        self.into_iter().zip(value)
    }
}

/// How far the picture is turned clockwise on the board.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Not turned.
    #[default]
    Deg0,
    /// The picture's top edge is the board's right edge.
    Deg90,
    /// Upside down.
    Deg180,
    /// The picture's top edge is the board's left edge.
    Deg270,
}

/// A board's pixels, spread over the frames of `CHIPS` chips.
///
/// The wiring `W` is a function. It returns the LEDs at an `(x, y)` of the board, or
/// `None` if the board has no LED there.
#[derive(Clone, Debug)]
pub struct Panel<S, W, const CHIPS: usize> {
    frames: [S; CHIPS],
    wiring: W,
    board: (usize, usize),
    rotation: Rotation,
    is_mirrored: bool,
}

impl<S, W, P, const CHIPS: usize> Panel<S, W, CHIPS>
where
    S: Surface,
    W: Fn(usize, usize) -> Option<P>,
    P: PixelLeds<S::Cell>,
{
    /// A board of `width` by `height` pixels, which draws on `frames`.
    pub const fn new(
        frames: [S; CHIPS],
        width: usize,
        height: usize,
        wiring: W,
    ) -> Self {
        Self {
            frames,
            wiring,
            board: (width, height),
            rotation: Rotation::Deg0,
            is_mirrored: false,
        }
    }

    /// Rotates everything that you draw after this call.
    #[must_use]
    pub fn rotated(self, rotation: Rotation) -> Self {
        Self { rotation, ..self }
    }

    /// Swaps left and right in everything that you draw after this call, before any rotation.
    #[must_use]
    pub fn mirrored(mut self) -> Self {
        self.is_mirrored = !self.is_mirrored;
        self
    }

    /// The width and height of the picture.
    pub const fn dimensions(&self) -> (usize, usize) {
        let (width, height) = self.board;
        match self.rotation {
            Rotation::Deg0 | Rotation::Deg180 => (width, height),
            Rotation::Deg90 | Rotation::Deg270 => (height, width),
        }
    }

    /// Changes one pixel. A pixel that has no LED is ignored, without an error.
    ///
    /// This fails if the pixel is outside the picture, or if the wiring function returns
    /// a cell that no frame has.
    pub fn set(
        &mut self,
        x: usize,
        y: usize,
        value: P::Value,
    ) -> Result<(), OutOfRange> {
        let (x, y) = self.on_board(x, y).ok_or(OutOfRange)?;
        let Some(leds) = (self.wiring)(x, y) else { return Ok(()) };
        let exists =
            |led: Led| led.chip < CHIPS && led.x < S::WIDTH && led.y < S::HEIGHT;
        if !leds.pair(value).all(|(led, _)| exists(led)) {
            return Err(OutOfRange);
        }
        for (led, cell) in leds.pair(value) {
            self.frames.get_mut(led.chip).ok_or(OutOfRange)?.set(led.x, led.y, cell)?;
        }
        Ok(())
    }

    /// Sets every pixel to one value.
    pub fn fill(&mut self, value: P::Value) -> Result<(), OutOfRange> {
        let (width, height) = self.dimensions();
        (0..height).try_for_each(|y| (0..width).try_for_each(|x| self.set(x, y, value)))
    }

    fn on_board(&self, x: usize, y: usize) -> Option<(usize, usize)> {
        let (width, height) = self.dimensions();
        if x >= width || y >= height {
            return None;
        }
        let x = if self.is_mirrored { width - 1 - x } else { x };
        Some(match self.rotation {
            Rotation::Deg0 => (x, y),
            Rotation::Deg90 => (height - 1 - y, x),
            Rotation::Deg180 => (width - 1 - x, height - 1 - y),
            Rotation::Deg270 => (y, width - 1 - x),
        })
    }
}

impl<S, W, const CHIPS: usize> Panel<S, W, CHIPS> {
    /// The frame of each chip.
    pub const fn frames(&self) -> &[S; CHIPS] {
        &self.frames
    }

    /// The frame of each chip, to flush or to draw on directly.
    pub const fn frames_mut(&mut self) -> &mut [S; CHIPS] {
        &mut self.frames
    }
}
