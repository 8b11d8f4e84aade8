//! A face as an SVG file. A board file gives no positions, so the elements follow each other as
//! words do on a page.

use crate::model::board::{Board, Digits, Led, Matrix, Shape};
use crate::sim::picture::color;
use crate::svg::{Style, Svg};

pub type Point = (usize, usize);

const MARGIN: usize = 20;
/// Above each element, for its name.
const LABEL: usize = 24;
/// A line of elements is broken before it grows wider than this.
const WIDEST: usize = 640;
const PITCH: usize = 20;
/// The LEDs in one line of an icon.
const ICON_WIDTH: usize = 8;
/// Half of a digit's width and of its height.
const HALF: Point = (18, 32);
/// From one digit to the next.
const ADVANCE: usize = 2 * HALF.0 + 26;

/// One thing that is drawn in one colour.
pub struct Lamp {
    pub outline: Outline,
    /// One LED, or red, green and blue.
    pub leds: Vec<Option<Led>>,
}

pub enum Outline {
    Dot { centre: Point, radius: usize },
    Segment([Point; 2]),
}

/// A drawing before its lamps have colours.
pub struct Scene {
    /// With the background and the labels.
    pub svg: Svg,
    pub lamps: Vec<Lamp>,
}

pub const SEGMENT_WIDTH: usize = 6;

/// The LEDs of chips that have no board, as `(width, height)` for each. They lie one below the other.
pub fn panel_scene(sizes: &[Point]) -> Scene {
    let (mut lamps, mut top) = (Vec::new(), 0);
    for (chip, &(width, height)) in sizes.iter().enumerate() {
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let led = Led { chip, x: x as u32, y: y as u32 };
            lamps.push(dot((PITCH / 2, PITCH / 2), (x, top + y), &[Some(led)]));
        }
        top += height;
    }
    let width = sizes.iter().map(|size| size.0).max().unwrap_or(0);
    Scene { svg: Svg::new((width + 1) * PITCH, (top + 1) * PITCH, "#111827", "The panel"), lamps }
}

pub fn face_scene(board: &Board) -> Scene {
    let (mut corner, mut size) = ((MARGIN, MARGIN / 2), (0, 0));
    let (mut labels, mut lamps) = (Vec::new(), Vec::new());
    for element in &board.face {
        let (width, height) = size_of(&element.shape);
        let width = width.max(6 * element.name.snake.len());
        if corner.0 > MARGIN && corner.0 + width > WIDEST {
            corner = (MARGIN, size.1 - MARGIN / 2);
        }
        labels.push(((corner.0, corner.1 + LABEL / 2), &element.name.snake));
        let inside = (corner.0, corner.1 + LABEL);
        lamps.extend(match &element.shape {
            Shape::Digits(row) => segments(row, inside),
            Shape::Icon(leds) => icon(leds, inside),
            Shape::Matrix(matrix) => dots(matrix, inside),
        });
        corner.0 += width + MARGIN;
        size = (size.0.max(corner.0), size.1.max(inside.1 + height + MARGIN));
    }

    let mut svg = Svg::new(size.0, size.1, "#111827", &format!("The face of {}", board.name));
    labels.into_iter().for_each(|(place, name)| svg.text(place, Style::OnDark, name));
    Scene { svg, lamps }
}

/// Draws a board's face. `level` is from 0 to 255, or `None` for an LED that is not known.
pub fn draw(board: &Board, level: impl Fn(Led) -> Option<u8>) -> String {
    paint(face_scene(board), level)
}

pub fn paint(Scene { mut svg, lamps }: Scene, level: impl Fn(Led) -> Option<u8>) -> String {
    for Lamp { outline, leds } in lamps {
        let levels: Option<Vec<_>> = leds.iter().map(|led| led.map_or(Some(0), &level)).collect();
        let (red, green, blue) = pixel_color(levels.as_deref());
        let fill = format!("#{red:02x}{green:02x}{blue:02x}");
        // What is not known is drawn thin.
        let part = if levels.is_some() { 1 } else { 3 };
        match outline {
            Outline::Dot { centre, radius } => svg.circle(centre, radius.div_ceil(part), &fill),
            Outline::Segment(ends) => svg.line(ends, SEGMENT_WIDTH / part, &fill),
        }
    }
    svg.finish()
}

/// A screen's colours are not in proportion to light, as an LED's levels are.
pub fn pixel_color(levels: Option<&[u8]>) -> (u8, u8, u8) {
    let shown = |level: u8| match level {
        0 => 0,
        _ => 64 + (191.0 * (f64::from(level) / 255.0).sqrt()) as u8,
    };
    match levels {
        Some(&[red, green, blue]) if red | green | blue > 0 => {
            (shown(red), shown(green), shown(blue))
        }
        _ => color(levels.map(|levels| levels[0])),
    }
}

fn size_of(shape: &Shape) -> Point {
    match shape {
        Shape::Digits(row) => (row.digits.len() * ADVANCE, 2 * HALF.1 + 6),
        Shape::Icon(leds) => {
            (leds.len().min(ICON_WIDTH) * PITCH, leds.len().div_ceil(ICON_WIDTH) * PITCH)
        }
        Shape::Matrix(matrix) => (matrix.width * PITCH, matrix.height * PITCH),
    }
}

fn dot(corner: Point, (x, y): Point, leds: &[Option<Led>]) -> Lamp {
    let centre = (corner.0 + x * PITCH + PITCH / 2, corner.1 + y * PITCH + PITCH / 2);
    Lamp { outline: Outline::Dot { centre, radius: 8 }, leds: leds.to_vec() }
}

fn icon(leds: &[Led], corner: Point) -> Vec<Lamp> {
    let lamp = |(at, &led)| dot(corner, (at % ICON_WIDTH, at / ICON_WIDTH), &[Some(led)]);
    leds.iter().enumerate().map(lamp).collect()
}

fn dots(matrix: &Matrix, corner: Point) -> Vec<Lamp> {
    let places = (0..matrix.height).flat_map(|y| (0..matrix.width).map(move |x| (x, y)));
    let lamps = places.map(|(x, y)| dot(corner, (x, y), matrix.pixel(x, y)));
    lamps.filter(|lamp| lamp.leds.iter().any(Option::is_some)).collect()
}

fn segments(row: &Digits, corner: Point) -> Vec<Lamp> {
    let mut lamps = Vec::new();
    for (place, leds) in row.digits.iter().enumerate() {
        let (left, top) = (corner.0 + place * ADVANCE + 3, corner.1 + 3);
        let strokes = row.segments.strokes().into_iter().map(|stroke| {
            let [from, to] = stroke
                .map(|(x, y)| (left + usize::from(x) * HALF.0, top + usize::from(y) * HALF.1));
            Outline::Segment([towards(from, to), towards(to, from)])
        });
        let point = Outline::Dot { centre: (left + 2 * HALF.0 + 11, top + 2 * HALF.1), radius: 4 };
        let fitted = strokes.chain([point]).zip(leds).filter(|(_, led)| led.is_some());
        lamps.extend(fitted.map(|(outline, &led)| Lamp { outline, leds: vec![led] }));
    }
    lamps
}

/// The end of a segment, drawn back so that it does not touch its neighbours.
fn towards(end: Point, other: Point) -> Point {
    let step = |end: usize, other: usize| end.saturating_add_signed(6 * other.cmp(&end) as isize);
    (step(end.0, other.0), step(end.1, other.1))
}
