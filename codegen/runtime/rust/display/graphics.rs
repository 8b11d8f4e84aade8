//! Frames and panels as embedded-graphics draw targets. Both clip what lies outside.

use core::ops::Range;

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray8, Rgb888};
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use crate::{Cell, OutOfRange, Panel, PixelLeds, Surface, U8};

/// A value of a cell or a pixel that has a colour type in embedded-graphics. Only this
/// crate implements it.
///
/// On/off cells take [`BinaryColor`], gray ones [`Gray8`], and triples [`Rgb888`].
pub trait Paint: Copy {
    /// The colour type that you draw with.
    type Color: PixelColor;

    /// Converts a colour to a value. For gray, each value covers an equal range of luma.
    fn from_color(color: Self::Color) -> Self;
}

/// A cell that is a brightness.
pub trait Shade: Cell {
    fn from_luma(luma: u8) -> Self;
}

impl Shade for bool {
    fn from_luma(luma: u8) -> Self {
        luma >= 0x80
    }
}

impl Shade for u8 {
    fn from_luma(luma: u8) -> Self {
        luma
    }
}

impl<const MAX: u8> Shade for U8<0, MAX> {
    fn from_luma(luma: u8) -> Self {
        Self::saturating(((u16::from(luma) * (u16::from(MAX) + 1)) >> 8) as u8)
    }
}

impl Paint for bool {
    type Color = BinaryColor;

    fn from_color(color: BinaryColor) -> Self {
        color.is_on()
    }
}

impl Paint for u8 {
    type Color = Gray8;

    fn from_color(color: Gray8) -> Self {
        color.luma()
    }
}

impl<const MAX: u8> Paint for U8<0, MAX> {
    type Color = Gray8;

    fn from_color(color: Gray8) -> Self {
        Self::from_luma(color.luma())
    }
}

// if WideCells
impl Shade for u16 {
    fn from_luma(luma: u8) -> Self {
        Self::from_be_bytes([luma; 2])
    }
}

impl<const MAX: u16> Shade for crate::U16<0, MAX> {
    fn from_luma(luma: u8) -> Self {
        let scaled = u32::from(u16::from_luma(luma)) * (u32::from(MAX) + 1);
        Self::saturating((scaled >> 16) as u16)
    }
}

impl Paint for u16 {
    type Color = Gray8;

    fn from_color(color: Gray8) -> Self {
        Self::from_luma(color.luma())
    }
}

impl<const MAX: u16> Paint for crate::U16<0, MAX> {
    type Color = Gray8;

    fn from_color(color: Gray8) -> Self {
        Self::from_luma(color.luma())
    }
}

// end
impl<C: Shade> Paint for [C; 3] {
    type Color = Rgb888;

    fn from_color(color: Rgb888) -> Self {
        [color.r(), color.g(), color.b()].map(C::from_luma)
    }
}

/// The pixel's place, if it lies within `(width, height)`.
pub(crate) fn clip(point: Point, size: (usize, usize)) -> Option<(usize, usize)> {
    let (x, y) = (usize::try_from(point.x).ok()?, usize::try_from(point.y).ok()?);
    (x < size.0 && y < size.1).then_some((x, y))
}

/// The part of an area's columns or rows that lies within `size`.
pub(crate) fn clip_range(range: Range<i32>, size: usize) -> Range<usize> {
    let within = |edge: i32| usize::try_from(edge.max(0)).unwrap_or(size).min(size);
    within(range.start)..within(range.end)
}

/// Makes a frame a draw target.
macro_rules! draw_target {
    ([$($generics:tt)*] $frame:ty, $cell:ty) => {
        impl<$($generics)*> embedded_graphics_core::geometry::OriginDimensions for $frame {
            fn size(&self) -> embedded_graphics_core::geometry::Size {
                (Self::WIDTH as u32, Self::HEIGHT as u32).into()
            }
        }

        impl<$($generics)*> embedded_graphics_core::draw_target::DrawTarget for $frame
        where
            $cell: crate::Paint,
        {
            type Color = <$cell as crate::Paint>::Color;
            type Error = core::convert::Infallible;

            fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
            where
                I: IntoIterator<Item = embedded_graphics_core::Pixel<Self::Color>>,
            {
                for embedded_graphics_core::Pixel(point, color) in pixels {
                    let size = (Self::WIDTH, Self::HEIGHT);
                    if let Some((x, y)) = crate::graphics::clip(point, size) {
                        // The place is inside, and every colour is a legal cell.
                        let _ = self.set(x, y, crate::Paint::from_color(color));
                    }
                }
                Ok(())
            }

            fn fill_solid(
                &mut self,
                area: &embedded_graphics_core::primitives::Rectangle,
                color: Self::Color,
            ) -> Result<(), Self::Error> {
                for y in crate::graphics::clip_range(area.rows(), Self::HEIGHT) {
                    for x in crate::graphics::clip_range(area.columns(), Self::WIDTH) {
                        let _ = self.set(x, y, crate::Paint::from_color(color));
                    }
                }
                Ok(())
            }
        }
    };
}

pub(crate) use draw_target;

impl<S, W, P, const CHIPS: usize> OriginDimensions for Panel<S, W, CHIPS>
where
    S: Surface,
    W: Fn(usize, usize) -> Option<P>,
    P: PixelLeds<S::Cell>,
{
    fn size(&self) -> Size {
        let (width, height) = self.dimensions();
        Size::new(width as u32, height as u32)
    }
}

/// Drawing fails only if the wiring function returns an LED that no frame has.
impl<S, W, P, const CHIPS: usize> DrawTarget for Panel<S, W, CHIPS>
where
    S: Surface,
    W: Fn(usize, usize) -> Option<P>,
    P: PixelLeds<S::Cell, Value: Paint>,
{
    type Color = <P::Value as Paint>::Color;
    type Error = OutOfRange;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), OutOfRange>
    where
        I: IntoIterator<Item = Pixel<Self::Color>>,
    {
        for Pixel(point, color) in pixels {
            if let Some((x, y)) = clip(point, self.dimensions()) {
                self.set(x, y, Paint::from_color(color))?;
            }
        }
        Ok(())
    }

    fn fill_solid(
        &mut self,
        area: &Rectangle,
        color: Self::Color,
    ) -> Result<(), OutOfRange> {
        let (width, height) = self.dimensions();
        for y in clip_range(area.rows(), height) {
            for x in clip_range(area.columns(), width) {
                self.set(x, y, Paint::from_color(color))?;
            }
        }
        Ok(())
    }
}
