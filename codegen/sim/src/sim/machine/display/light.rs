//! What each LED shows, and how brightly.

use crate::model::FULL;
use crate::sim::Picture;
use crate::sim::machine::{Machine, evaluator::Evaluator};

/// The light of a chip's LEDs at one moment.
pub struct Light {
    /// As `[y][x]`, where 1 is a full cell at full brightness.
    pub lines: Vec<Vec<Option<f64>>>,
    /// It may change with no further traffic.
    pub is_moving: bool,
}

impl Machine {
    pub fn picture(&self) -> Picture {
        let level = |led: &Evaluator| Some(scaled(led.shown()?, u8::MAX.into()) as u8);
        Picture::new(self.assuming_evaluator().each_led(level))
    }

    /// What each LED shows as the value of a cell, or 0 if the chip is known to keep it dark.
    pub(super) fn values(&self, most: u16) -> Vec<Vec<Option<u16>>> {
        self.assuming_evaluator().each_led(|led| match led.can_light() {
            Some(false) => Some(0),
            _ => led.source().map(|share| scaled(share, most)),
        })
    }

    pub fn light(&self) -> Light {
        let (evaluator, lit) = (self.evaluator(), &self.model().lit);
        let is_simulated = lit.not_simulated.iter().all(|&(field, _)| self.bits(field) == Some(0));
        let lines = evaluator.each_led(|led| {
            if !is_simulated {
                return (led.can_light() == Some(false)).then_some(0.0);
            }
            let level = || lit.level.as_ref().map_or(Some(FULL), |level| led.value(level).ok());
            let share = match led.shown() {
                Some(0) => 0.0,
                None => level().filter(|&level| level <= 0).map(|_| 0.0)?,
                Some(shown) => shown as f64 / FULL as f64 * level()?.max(0) as f64,
            };
            Some(share.round() / FULL as f64)
        });
        Light { lines, is_moving: evaluator.has_used_timer() }
    }
}

impl Evaluator<'_> {
    /// As `[y][x]`. It is empty if the size of the panel is not known.
    fn each_led<T>(&self, of_led: impl Fn(&Self) -> T) -> Vec<Vec<T>> {
        let (width, height) = self.chip.panel_size().unwrap_or_default();
        (0..height).map(|y| (0..width).map(|x| of_led(self.at(x, y))).collect()).collect()
    }

    /// What the LED shows if it can light, as a share of [`FULL`].
    fn source(&self) -> Option<i128> {
        let (x, y) = self.led.get();
        let share = match &self.chip.model().lit.shows {
            Some(shows) => self.value(shows),
            None => self.share((x.into(), y.into(), None)),
        };
        share.ok().map(|share| share.max(0))
    }

    fn shown(&self) -> Option<i128> {
        let share = self.source();
        if share != Some(0) && self.can_light()? { share } else { Some(0) }
    }
}

/// A share on a scale up to `most`. Only a share of 0 gives 0.
fn scaled(share: i128, most: u16) -> u16 {
    (share.min(FULL) * i128::from(most) / FULL).max(share.signum()) as u16
}
