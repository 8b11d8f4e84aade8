//! Pixels and text on a matrix.

use core::marker::PhantomData;

use crate::font::{MATRIX_FONT, MATRIX_FONT_HEIGHT};
use crate::frames::Frames;
use crate::led::Led;
use crate::light::{self, Cell, FULL};
use crate::{DrawError, text};

/// The value of a pixel. It is a `bool`, a level from 0 to 255, or three levels for red,
/// green and blue. Only this crate implements it.
pub trait Color: Copy {
    /// The number of LEDs in one pixel.
    const CHANNELS: usize;

    #[doc(hidden)]
    fn cells(self) -> [Cell; 3];
}

impl Color for bool {
    const CHANNELS: usize = 1;

    fn cells(self) -> [Cell; 3] {
        [if self { FULL } else { 0 }; 3]
    }
}

impl Color for u8 {
    const CHANNELS: usize = 1;

    fn cells(self) -> [Cell; 3] {
        [light::cell(self); 3]
    }
}

impl Color for [u8; 3] {
    const CHANNELS: usize = 3;

    fn cells(self) -> [Cell; 3] {
        light::color(self)
    }
}

/// The LEDs of a matrix.
pub(crate) struct Grid {
    pub(crate) width: u16,
    pub(crate) height: u16,
    /// The LEDs of each pixel, line by line from the top left.
    pub(crate) leds: &'static [Led],
    /// If this is not empty, `leds` holds only one line. Each entry here is then the
    /// offset to add to those LEDs for its own line.
    pub(crate) lines: &'static [Led],
}

/// A matrix to draw on. Its top left pixel is at 0, 0.
///
/// With the feature `graphics`, it is also a draw target of embedded-graphics.
pub struct Matrix<'a, C> {
    frames: &'a mut Frames,
    grid: &'static Grid,
    color: PhantomData<C>,
}

impl<'a, C: Color> Matrix<'a, C> {
    pub(crate) fn new(frames: &'a mut Frames, grid: &'static Grid) -> Self {
        Self {
            frames,
            grid,
            color: PhantomData,
        }
    }

    /// Pixels in a line.
    pub fn width(&self) -> usize {
        self.grid.width.into()
    }

    /// Lines in the matrix.
    pub fn height(&self) -> usize {
        self.grid.height.into()
    }

    /// Changes one pixel. A pixel that has no LED is ignored, without an error.
    pub fn set(&mut self, x: usize, y: usize, color: C) -> Result<(), DrawError> {
        if x >= self.width() || y >= self.height() {
            return Err(DrawError::OutOfRange);
        }
        self.put(x as u32, y as u32, color.cells());
        Ok(())
    }

    /// Gives every pixel one colour.
    pub fn fill(&mut self, color: C) {
        self.fill_with(color.cells());
    }

    /// Turns every pixel off.
    pub fn off(&mut self) {
        self.fill_with([0; 3]);
    }

    /// The width of a text in pixels.
    pub fn text_width(&self, text: &str) -> Result<u32, DrawError> {
        let mut width = 0_u32;
        for character in text::characters(text) {
            let columns = columns(character).ok_or(DrawError::NoGlyph)?;
            width = width.saturating_add(columns.len() as u32 + 1);
        }
        Ok(width.saturating_sub(1))
    }

    /// Draws text on top of the picture. The text is 7 pixels high, and its top left
    /// corner is at `x`, `y`.
    ///
    /// Any part of the text that is outside the matrix is not drawn.
    pub fn text(
        &mut self,
        x: i32,
        y: i32,
        text: &str,
        color: C,
    ) -> Result<(), DrawError> {
        self.text_width(text)?;
        self.put_text(x as u32, y as u32, text, color.cells());
        Ok(())
    }

    /// Clears the matrix, and draws one step of a text that scrolls from right to left.
    ///
    /// Add 1 to `step` to move the text by one pixel. When the text has left the matrix,
    /// it enters again from the right.
    pub fn marquee(&mut self, text: &str, step: u32, color: C) -> Result<(), DrawError> {
        let width = u32::from(self.grid.width);
        let steps = self.text_width(text)?.saturating_add(width);
        let x = width.wrapping_sub(step.checked_rem(steps).unwrap_or(0));
        let y = self.grid.height.saturating_sub(MATRIX_FONT_HEIGHT) / 2;
        self.off();
        self.put_text(x, y.into(), text, color.cells());
        Ok(())
    }

    fn fill_with(&mut self, cells: [Cell; 3]) {
        for y in 0..self.grid.height {
            for x in 0..self.grid.width {
                self.put(x.into(), y.into(), cells);
            }
        }
    }

    fn put_text(&mut self, mut x: u32, y: u32, text: &str, cells: [Cell; 3]) {
        for columns in text::characters(text).filter_map(columns) {
            for column in columns.iter().chain(&[0]) {
                for row in (0..MATRIX_FONT_HEIGHT).filter(|row| (column >> row) & 1 != 0)
                {
                    self.put(x, y.wrapping_add(row.into()), cells);
                }
                x = x.wrapping_add(1);
            }
        }
    }

    /// Ignores a pixel outside the matrix. A negative coordinate has wrapped to a large
    /// number, so it is also outside.
    pub(crate) fn put(&mut self, x: u32, y: u32, cells: [Cell; 3]) {
        if x >= self.grid.width.into() || y >= self.grid.height.into() {
            return;
        }
        let (x, y) = (x as usize, y as usize);
        let (pixel, step) = match self.grid.lines.get(y) {
            Some(line) => (x, line.0),
            None => (y * self.width() + x, 0),
        };
        let leds = self.grid.leds.iter().skip(pixel * C::CHANNELS).take(C::CHANNELS);
        for (led, cell) in leds.zip(cells) {
            self.frames.set(Led(led.0.wrapping_add(step)), cell);
        }
    }
}

/// The columns of a character, without the empty columns on its right. A space has two.
fn columns(character: u8) -> Option<&'static [u8]> {
    let glyph = text::glyph(&MATRIX_FONT, character)?;
    glyph.get(..=glyph.iter().rposition(|&column| column != 0).unwrap_or(1))
}
