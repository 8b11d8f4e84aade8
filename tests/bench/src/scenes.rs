//! Animations, each starting from a blank panel.

use std::collections::HashSet;
use std::convert::Infallible;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X7};
use embedded_graphics::primitives::{Circle, PrimitiveStyle};
use embedded_graphics::text::{Baseline, Text};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

/// This one is cleared before each picture, on a frame that keeps a copy.
pub const REDRAWN: &str = "clear and redraw with one digit changed";
pub const NAMES: [&str; 5] =
    ["one pixel", "moving sprite", "scrolling text", "full frame", REDRAWN];

/// The cells that are on.
pub type Picture = HashSet<(usize, usize)>;

struct Canvas(Picture, Size);

impl OriginDimensions for Canvas {
    fn size(&self) -> Size {
        self.1
    }
}

impl DrawTarget for Canvas {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let area = self.bounding_box();
        let inside =
            pixels.into_iter().filter(|Pixel(point, color)| color.is_on() && area.contains(*point));
        self.0.extend(inside.map(|Pixel(point, _)| (point.x as usize, point.y as usize)));
        Ok(())
    }
}

/// The pictures of each scene in [`NAMES`].
pub fn all(width: usize, height: usize) -> [Vec<Picture>; 5] {
    let picture = |draw: &dyn Fn(&mut Canvas)| {
        let mut canvas = Canvas(Picture::new(), Size::new(width as u32, height as u32));
        draw(&mut canvas);
        canvas.0
    };
    let bounce = |step: i32, room: usize| {
        let room = (room as i32 - 5).max(1);
        room - (step % (2 * room) - room).abs()
    };
    let ball = |step| {
        let ball = Circle::new(Point::new(bounce(step, width), bounce(step + 1, height)), 5);
        picture(&|canvas| {
            _ = ball.into_styled(PrimitiveStyle::with_fill(BinaryColor::On)).draw(canvas)
        })
    };
    let text = |text: &str, left: i32| {
        let style = MonoTextStyle::new(&FONT_5X7, BinaryColor::On);
        let text = Text::with_baseline(text, Point::new(left, 0), style, Baseline::Top);
        picture(&|canvas| _ = text.draw(canvas))
    };
    let scrolled = |step| text("The quick brown fox\njumps over 123 dogs", width as i32 - step);
    [
        vec![Picture::from([(width / 2, height / 2)])],
        (0..32).map(ball).collect(),
        (1..96).map(scrolled).collect(),
        vec![picture(&|canvas| _ = canvas.clear(BinaryColor::On))],
        (0..10).map(|digit| text(&format!("4{digit}8\n256"), 0)).collect(),
    ]
}
