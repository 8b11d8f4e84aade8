//! A matrix as a draw target of embedded-graphics. Pixels outside the matrix are ignored.

use core::convert::Infallible;

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use crate::{Color, Matrix, Paint};

impl<C: Color> OriginDimensions for Matrix<'_, C> {
    fn size(&self) -> Size {
        Size::new(self.width() as u32, self.height() as u32)
    }
}

impl<C: Color + Paint> DrawTarget for Matrix<'_, C> {
    type Color = C::Color;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<C::Color>>,
    {
        for Pixel(point, color) in pixels {
            self.put(point.x as u32, point.y as u32, C::from_color(color).cells());
        }
        Ok(())
    }

    fn fill_solid(
        &mut self,
        area: &Rectangle,
        color: C::Color,
    ) -> Result<(), Infallible> {
        let cells = C::from_color(color).cells();
        for y in area.rows().start.max(0)..area.rows().end.min(self.height() as i32) {
            for x in
                area.columns().start.max(0)..area.columns().end.min(self.width() as i32)
            {
                self.put(x as u32, y as u32, cells);
            }
        }
        Ok(())
    }
}
