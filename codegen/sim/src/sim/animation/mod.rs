//! The light of a panel or a face over time, taken at even steps.

mod svg;

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use super::machine::Machine;
use crate::Device;

/// 50 frames in a second look smooth.
const SHORTEST_STEP: Duration = Duration::from_millis(20);
/// A longer animation has longer steps, so that its work and memory stay bounded.
const MOST_FRAMES: usize = 1024;
const MOST_LEDS_IN_ALL_FRAMES: usize = 1 << 23;

/// How bright each LED looks, from 0 to 255, as `[chip][y][x]`.
type Frame = Arc<Vec<Vec<Vec<Option<u8>>>>>;

/// The light of a panel or of a board's face over some time.
#[derive(Clone)]
pub struct Animation {
    device: Device,
    frames: Vec<Frame>,
    /// The time from one frame to the next.
    step: Duration,
    length: Duration,
}

impl Animation {
    pub(crate) fn new(device: &Device) -> Self {
        Self {
            device: device.clone(),
            frames: Vec::new(),
            step: SHORTEST_STEP,
            length: Duration::ZERO,
        }
    }

    /// What these chips will show if they are left alone.
    pub(crate) fn of(device: &Device, chips: &[&Machine], time: Duration) -> Self {
        Self::new(device).finish(chips, time)
    }

    /// The time that it covers.
    pub fn duration(&self) -> Duration {
        self.length
    }

    /// Whether there is nothing to draw, because the light of every LED is unknown all the time.
    pub fn is_unknown(&self) -> bool {
        self.frames.iter().flat_map(|frame| frame.iter().flatten().flatten()).all(Option::is_none)
    }

    /// Adds the frames that fall in the coming `time`, in which the chips get no traffic.
    pub(crate) fn record(&mut self, chips: &[&Machine], time: Duration) {
        let (mut now, end) = (self.length, self.length.saturating_add(time));
        self.length = end;
        if self.next_frame() >= end {
            return;
        }
        let mut chips: Vec<_> = chips.iter().map(|chip| chip.detached()).collect();
        let mut frame = self.frame(&chips);
        let leds: usize = frame.iter().flatten().map(Vec::len).sum();
        let most = (MOST_LEDS_IN_ALL_FRAMES / leds.max(1)).clamp(2, MOST_FRAMES);
        while self.step.saturating_mul(most as u32) < end {
            self.halve();
        }
        while self.next_frame() < end {
            let passed = self.next_frame() - std::mem::replace(&mut now, self.next_frame());
            if !passed.is_zero() && !chips.iter().all(Machine::is_still) {
                chips.iter_mut().for_each(|chip| chip.advance(passed));
                frame = self.frame(&chips);
            }
            self.frames.push(frame.clone());
        }
    }

    /// Lets the chips run on for `time`. Without any, what they show now is the last frame.
    pub(crate) fn finish(mut self, chips: &[&Machine], time: Duration) -> Self {
        self.record(chips, time);
        if time.is_zero() {
            let frame = self.frame(chips.iter().copied());
            // One more frame would make a trace with only a short wait flicker.
            self.frames.pop();
            self.frames.push(frame);
        }
        self
    }

    fn next_frame(&self) -> Duration {
        self.step.saturating_mul(self.frames.len() as u32)
    }

    fn halve(&mut self) {
        self.frames = self.frames.iter().step_by(2).cloned().collect();
        self.step = self.step.saturating_mul(2);
    }

    fn frame<'a>(&self, chips: impl IntoIterator<Item = &'a Machine>) -> Frame {
        let of_chip = |(id, chip): (usize, &Machine)| {
            let lines = match self.device.board() {
                Some(board) => chip.shown_light(board.group_of(id)),
                None => chip.light().lines,
            };
            lines.iter().map(|line| line.iter().map(|light| light.map(look)).collect()).collect()
        };
        Arc::new(chips.into_iter().enumerate().map(of_chip).collect())
    }
}

/// A screen's levels are not in proportion to light. Any light at all gives at least 1.
fn look(light: f64) -> u8 {
    (255.0 * light.powf(1.0 / 2.2)).ceil() as u8
}

impl fmt::Debug for Animation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Animation").field(&self.device.name()).field(&self.length).finish()
    }
}
