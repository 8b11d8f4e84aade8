//! What a board's digits, icons and matrices show.

pub mod drawing;
mod light;
mod terminal;

use serde_json::{Map, Value, json};

pub use self::drawing::draw;
use super::machine::Machine;
use crate::diagnostic::suggest;
use crate::model::board::{Board, Digits, Element, Led, Matrix, Shape};
use crate::{Device, Error};

/// Cells as `[y][x]`.
type Cells = Vec<Vec<Option<u16>>>;

/// The face of a board at one moment.
///
/// Each LED has the value of its cell, or 0 if its chip is known to keep it dark, as when the
/// display is off. `Display` lists all of the face as plain text.
#[derive(Clone)]
pub struct Face {
    device: Device,
    /// For each chip, its cells and the greatest value of a cell.
    chips: Vec<(Cells, u16)>,
    /// For each chip, the light of its LEDs as `[y][x]`.
    lights: Vec<Vec<Vec<Option<f64>>>>,
}

impl Face {
    /// `machines` are the chips of the board, in the order of its file.
    pub(crate) fn of(device: &Device, machines: &[&Machine]) -> Self {
        let board = device.board().expect("only a board has a face");
        let each = machines.iter().enumerate().map(|(id, chip)| {
            let group = board.group_of(id);
            ((chip.shown_values(group), group.grid().most()), chip.shown_light(group))
        });
        let (chips, lights) = each.unzip();
        Self { device: device.clone(), chips, lights }
    }

    /// What a row of digits reads, such as `"12.30"` or `" 180"`.
    ///
    /// A dark digit is a space. Where a numeral and a letter look alike, the numeral is given. A
    /// digit that is not known, or whose segments make no character, is `'\u{FFFD}'`.
    pub fn text(&self, digits: &str) -> Result<String, Error> {
        match &self.element(digits)?.shape {
            Shape::Digits(row) => Ok(self.text_of(row)),
            _ => Err(Error::new(format_args!("{digits} is not a row of digits"))),
        }
    }

    /// The level of an icon's brightest LED: 0 is dark, 255 is the cell's greatest value, and
    /// `None` is unknown.
    pub fn level(&self, icon: &str) -> Result<Option<u8>, Error> {
        match &self.element(icon)?.shape {
            Shape::Icon(leds) => Ok(self.brightest(leds)),
            _ => Err(Error::new(format_args!("{icon} is not an icon"))),
        }
    }

    /// The values of the cells of one pixel: one, or three for red, green and blue. `None` if any
    /// of them is unknown.
    pub fn pixel(&self, matrix: &str, x: usize, y: usize) -> Result<Option<Vec<u16>>, Error> {
        Ok(self.leds_of_pixel(matrix, x, y)?.iter().map(|&led| self.value(led)).collect())
    }

    fn leds_of_pixel(&self, matrix: &str, x: usize, y: usize) -> Result<&[Option<Led>], Error> {
        match &self.element(matrix)?.shape {
            Shape::Matrix(it) if x < it.width && y < it.height => Ok(it.pixel(x, y)),
            Shape::Matrix(_) => {
                Err(Error::new(format_args!("{matrix} has no pixel at x = {x}, y = {y}")))
            }
            _ => Err(Error::new(format_args!("{matrix} is not a matrix"))),
        }
    }

    /// The face as an SVG file.
    pub fn to_svg(&self) -> String {
        draw(self.board(), |led| self.level_of(Some(led)))
    }

    pub(crate) fn to_json(&self) -> Value {
        self.by_name(|shape| self.json_of(shape))
    }

    fn by_name(&self, of_shape: impl Fn(&Shape) -> Value) -> Value {
        let entries =
            self.board().face.iter().map(|it| (it.name.snake.clone(), of_shape(&it.shape)));
        entries.collect::<Map<_, _>>().into()
    }

    /// How many LEDs have a value that passes `test`.
    pub(crate) fn count(&self, test: fn(Option<u16>) -> bool) -> usize {
        let leds = self.board().face.iter().flat_map(Element::leds);
        leds.filter(|&led| test(self.value(Some(led)))).count()
    }

    fn json_of(&self, shape: &Shape) -> Value {
        match shape {
            Shape::Digits(row) => {
                let is_known = self.patterns(row).iter().all(Option::is_some);
                json!(is_known.then(|| self.text_of(row)))
            }
            Shape::Icon(leds) => json!(self.brightest(leds)),
            Shape::Matrix(matrix) => json!(pixels(matrix, |leds| match leds {
                &[led] => json!(self.value(led)),
                _ => leds.iter().map(|&led| self.value(led)).collect(),
            })),
        }
    }

    fn board(&self) -> &Board {
        self.device.board().expect("only a board has a face")
    }

    pub(crate) fn element(&self, name: &str) -> Result<&Element, Error> {
        let face = &self.board().face;
        face.iter().find(|element| element.name.snake == name).ok_or_else(|| {
            let help = suggest(name, face.iter().map(|element| element.name.snake.as_str()));
            Error::new(format_args!("the face has no `{name}`; {help}"))
        })
    }

    /// An LED that is not fitted is dark.
    fn value(&self, led: Option<Led>) -> Option<u16> {
        led.map_or(Some(0), |led| self.chips[led.chip].0[led.y as usize][led.x as usize])
    }

    fn level_of(&self, led: Option<Led>) -> Option<u8> {
        let (value, most) = (self.value(led)?, led.map_or(1, |led| self.chips[led.chip].1));
        Some((u32::from(value) * 255 / u32::from(most)).max((value > 0).into()) as u8)
    }

    fn brightest(&self, leds: &[Led]) -> Option<u8> {
        leds.iter().try_fold(0, |most, &led| Some(self.level_of(Some(led))?.max(most)))
    }

    fn patterns(&self, row: &Digits) -> Vec<Option<u32>> {
        row.patterns(|led| self.value(Some(led)).map(|value| value > 0))
    }

    fn text_of(&self, row: &Digits) -> String {
        let read = |pattern: Option<u32>| {
            let character = pattern.and_then(|pattern| row.segments.character(pattern));
            let point = pattern.filter(|pattern| pattern & row.segments.point() != 0).map(|_| '.');
            [character.unwrap_or(char::REPLACEMENT_CHARACTER)].into_iter().chain(point)
        };
        self.patterns(row).into_iter().flat_map(read).collect()
    }
}

/// What `of_leds` makes of each pixel, as `[y][x]`.
fn pixels<T>(matrix: &Matrix, of_leds: impl Fn(&[Option<Led>]) -> T) -> Vec<Vec<T>> {
    let line = |y| (0..matrix.width).map(|x| of_leds(matrix.pixel(x, y))).collect();
    (0..matrix.height).map(line).collect()
}

/// Faces are equal if all cells of their chips are.
impl PartialEq for Face {
    fn eq(&self, other: &Self) -> bool {
        self.chips == other.chips
    }
}
