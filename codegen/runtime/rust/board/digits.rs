//! Text and numbers on a row of digits.

use core::marker::PhantomData;

use crate::frames::Frames;
use crate::led::Led;
use crate::light::{self, Cell};
use crate::wiring::MOST_DIGITS;
use crate::{DrawError, Pattern, text};

/// A kind of digit. Only this crate implements it.
pub trait Segments {
    /// The segments of a digit, without its point.
    const COUNT: usize;
    /// The bit of the point in a [`Pattern`].
    const POINT: Pattern = 1 << Self::COUNT;

    /// The patterns of 0 to 9, and of the minus sign.
    #[doc(hidden)]
    const NUMERALS: &'static [Pattern; 11];
    /// A character that cannot be shown has 0.
    #[doc(hidden)]
    const FONT: &'static [Pattern; 96];
}

/// Where something goes that is shorter than the row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Align {
    /// The default for text.
    Left,
    /// If one digit is left over, it is on the right.
    Center,
    /// The default for numbers.
    Right,
    /// Like `Right`, but a number fills the row with leading zeros.
    ZeroPadded,
}

/// A row of digits to draw on. Each call replaces all that the row shows.
pub struct Digits<'a, S> {
    frames: &'a mut Frames,
    /// Digit by digit from the left: its segments, and then its point.
    leds: &'static [Led],
    /// What the cell of a lit segment is set to.
    lit: &'a mut Cell,
    align: Option<Align>,
    kind: PhantomData<S>,
}

impl<'a, S: Segments> Digits<'a, S> {
    pub(crate) fn new(
        frames: &'a mut Frames,
        leds: &'static [Led],
        lit: &'a mut Cell,
    ) -> Self {
        Self {
            frames,
            leds,
            lit,
            align: None,
            kind: PhantomData,
        }
    }

    /// The digits in the row.
    pub const fn count(&self) -> usize {
        self.leds.len() / (S::COUNT + 1)
    }

    /// Chooses where the next text or number goes.
    #[must_use]
    pub fn aligned(self, align: Align) -> Self {
        Self { align: Some(align), ..self }
    }

    /// Sets the level of all that is drawn on this row from now on. It starts at 255.
    pub fn set_level(&mut self, level: u8) {
        *self.lit = light::cell(level);
    }

    /// Shows a whole number.
    pub fn number(&mut self, value: i32) -> Result<(), DrawError> {
        self.decimal(value, 0)
    }

    /// Shows a number with some digits after the point. So 215 with 1 place is "21.5".
    pub fn decimal(&mut self, value: i32, places: u8) -> Result<(), DrawError> {
        let (places, sign) = (usize::from(places), usize::from(value < 0));
        let width = if self.align == Some(Align::ZeroPadded) { self.count() } else { 0 };
        let mut patterns = [0; MOST_DIGITS];
        let mut free = patterns.iter_mut().rev();
        let (mut rest, mut count) = (value.unsigned_abs(), 0);
        while rest != 0 || count <= places || count + sign < width {
            let point = if places != 0 && count == places { S::POINT } else { 0 };
            let numeral = S::NUMERALS[(rest % 10) as usize];
            *free.next().ok_or(DrawError::DoesNotFit)? = numeral | point;
            (rest, count) = (rest / 10, count + 1);
        }
        if value < 0 {
            *free.next().ok_or(DrawError::DoesNotFit)? = S::NUMERALS[10];
        }
        let first = free.len();
        self.show(patterns.get(first..).unwrap_or_default(), Align::Right)
    }

    /// Shows text. A full stop lights the point of the digit before it.
    ///
    /// A letter that the digit cannot show in its own case is shown in the other.
    pub fn text(&mut self, text: &str) -> Result<(), DrawError> {
        let mut row = Row::BLANK;
        for character in text::characters(text) {
            match (character, row.patterns().last_mut()) {
                (b'.', Some(last)) if *last & S::POINT == 0 => *last |= S::POINT,
                (b'.', _) => row.push(S::POINT)?,
                _ => match text::glyph(S::FONT, character) {
                    Some(&glyph) if glyph != 0 || character == b' ' => {
                        row.push(glyph)?
                    }
                    _ => return Err(DrawError::NoGlyph),
                },
            }
        }
        self.show(row.patterns(), Align::Left)
    }

    /// Shows shapes of your own, one for each digit.
    pub fn segments(&mut self, patterns: &[Pattern]) -> Result<(), DrawError> {
        if patterns.iter().any(|pattern| pattern >> S::COUNT > 1) {
            return Err(DrawError::DoesNotFit);
        }
        self.show(patterns, Align::Left)
    }

    /// Turns the whole row off.
    pub fn clear(&mut self) {
        self.leds.iter().for_each(|&led| self.frames.set(led, 0));
    }

    fn show(&mut self, patterns: &[Pattern], default: Align) -> Result<(), DrawError> {
        let spare = self.count().checked_sub(patterns.len());
        let spare = spare.ok_or(DrawError::DoesNotFit)?;
        let first = match self.align.unwrap_or(default) {
            Align::Left => 0,
            Align::Center => spare / 2,
            Align::Right | Align::ZeroPadded => spare,
        };
        let is_lit = |index: usize| {
            let (digit, segment) = (index / (S::COUNT + 1), index % (S::COUNT + 1));
            let pattern = patterns.get(digit.wrapping_sub(first));
            pattern.is_some_and(|pattern| (pattern >> segment) & 1 != 0)
        };
        let leds = self.leds.iter().copied().enumerate();
        // if BoardGaps
        // Without one of its segments, a digit would read as another.
        if leds.clone().any(|(index, led)| led == Led::NONE && is_lit(index)) {
            return Err(DrawError::NoSegment);
        }
        // end
        for (index, led) in leds {
            self.frames.set(led, if is_lit(index) { *self.lit } else { 0 });
        }
        Ok(())
    }
}

/// The text that a row is to show. It is laid out first, so that a failure draws nothing.
struct Row {
    places: [Pattern; MOST_DIGITS],
    len: usize,
}

impl Row {
    const BLANK: Self = Self {
        places: [0; MOST_DIGITS],
        len: 0,
    };

    fn push(&mut self, pattern: Pattern) -> Result<(), DrawError> {
        *self.places.get_mut(self.len).ok_or(DrawError::DoesNotFit)? = pattern;
        self.len += 1;
        Ok(())
    }

    fn patterns(&mut self) -> &mut [Pattern] {
        self.places.get_mut(..self.len).unwrap_or_default()
    }
}
