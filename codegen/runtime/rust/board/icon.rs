//! LEDs that light together.

use core::marker::PhantomData;

use crate::frames::Frames;
use crate::led::Led;
use crate::light::{self, Cell, FULL};

/// An icon to turn on or off.
///
/// If the board file has `fades: true` for its chip, the icon can also blink, or fade in
/// and out. `S` is then the type of the speeds that the chip offers.
pub struct Icon<'a, S = ()> {
    frames: &'a mut Frames,
    leds: &'static [Led],
    speed: PhantomData<S>,
}

impl<'a, S> Icon<'a, S> {
    pub(crate) fn new(frames: &'a mut Frames, leds: &'static [Led]) -> Self {
        Self {
            frames,
            leds,
            speed: PhantomData,
        }
    }

    /// Turns it on at full brightness.
    pub fn on(&mut self) {
        self.set(true);
    }

    /// Turns it off.
    pub fn off(&mut self) {
        self.set(false);
    }

    /// Turns it on or off.
    pub fn set(&mut self, on: bool) {
        self.show(if on { FULL } else { 0 });
    }

    /// Sets its brightness, from 0 to 255. Every level above 0 gives some light.
    pub fn level(&mut self, level: u8) {
        self.show(light::cell(level));
    }

    fn show(&mut self, cell: Cell) {
        for &led in self.leds {
            self.frames.set(led, cell);
            // if BoardFades
            self.frames.set_fade(led, 0);
            // end
        }
    }
}
// if BoardFades

/// How fast a chip breathes or blinks. Only this crate implements it.
pub trait Speed: Copy {
    /// The two values for fade RAM that make an LED breathe and blink at this speed.
    #[doc(hidden)]
    fn cells(self) -> [u8; 2];
}

impl<S: Speed> Icon<'_, S> {
    /// Turns it on. The chip then fades it in and out, until you change the icon again.
    pub fn breathe(&mut self, speed: S) {
        self.fade(speed.cells()[0]);
    }

    /// Turns it on. The chip then blinks it, until you change the icon again.
    pub fn blink(&mut self, speed: S) {
        self.fade(speed.cells()[1]);
    }

    fn fade(&mut self, cell: u8) {
        for &led in self.leds {
            self.frames.set(led, FULL);
            self.frames.set_fade(led, cell);
        }
    }
}
// end
