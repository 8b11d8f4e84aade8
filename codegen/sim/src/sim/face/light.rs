//! How brightly the elements of a face shine, with their chips' brightness and effects.

use serde_json::{Value, json};

use super::{Face, pixels};
use crate::Error;
use crate::model::board::{Led, Shape};

impl Face {
    /// The light of the brightest LED of an icon or of any other element. `None` if one is unknown.
    ///
    /// 1 is a full cell at full brightness. Unlike [`level`](Self::level), it follows fades and blinking.
    pub fn light(&self, name: &str) -> Result<Option<f64>, Error> {
        Ok(self.most_light(self.element(name)?.leds().into_iter().map(Some)))
    }

    /// The light of each LED of one pixel, in the same order as in [`pixel`](Self::pixel).
    pub fn pixel_light(&self, matrix: &str, x: usize, y: usize) -> Result<Option<Vec<f64>>, Error> {
        Ok(self.leds_of_pixel(matrix, x, y)?.iter().map(|&led| self.light_of(led)).collect())
    }

    pub(crate) fn light_in_json(&self) -> Value {
        self.by_name(|shape| match shape {
            Shape::Digits(row) => {
                row.digits.iter().map(|leds| json!(self.most_light(leds.iter().copied()))).collect()
            }
            Shape::Icon(leds) => json!(self.most_light(leds.iter().copied().map(Some))),
            Shape::Matrix(matrix) => json!(pixels(matrix, |leds| match leds {
                &[led] => json!(self.light_of(led)),
                _ => leds.iter().map(|&led| self.light_of(led)).collect(),
            })),
        })
    }

    /// An LED that is not fitted is dark.
    fn light_of(&self, led: Option<Led>) -> Option<f64> {
        led.map_or(Some(0.0), |led| self.lights[led.chip][led.y as usize][led.x as usize])
    }

    fn most_light(&self, mut leds: impl Iterator<Item = Option<Led>>) -> Option<f64> {
        leds.try_fold(0.0, |most, led| Some(self.light_of(led)?.max(most)))
    }
}
