//! Text and numbers on a row of digits.

use core::marker::PhantomData;

use crate::frames::Frames;
use crate::led::Led;
use crate::light::{self, Cell};
use crate::wiring::MOST_DIGITS;
use crate::{DrawError, Pattern, text};

/// A kind of digit, such as one with 7 segments. Only this crate implements it.
pub trait Segments {
    /// The number of segments in a digit, without its point.
    const COUNT: usize;
    /// The bit of the point in a [`Pattern`].
    const POINT: Pattern = 1 << Self::COUNT;

    /// The patterns of 0 to 9, and of the minus sign.
    #[doc(hidden)]
    const NUMERALS: &'static [Pattern; 11];
    /// The pattern of each character. It is 0 if the digit cannot show that character.
    #[doc(hidden)]
    const FONT: &'static [Pattern; 96];
}

/// The position of a text or a number that is shorter than the row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Align {
    /// At the left end. This is the default for text.
    Left,
    /// In the middle. If the number of unused digits is odd, the extra one is on the
    /// right.
    Center,
    /// At the right end. This is the default for numbers.
    Right,
    /// Like `Right`, but a number fills the row with leading zeros.
    ZeroPadded,
}

/// A row of digits to draw on. Each drawing call replaces everything that the row shows.
pub struct Digits<'a, S> {
    frames: &'a mut Frames,
    /// The LEDs of each digit, from left to right. A digit has its segments, and then its
    /// point.
    leds: &'static [Led],
    /// The value of a cell whose segment is on.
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

    /// The number of digits in the row.
    pub const fn count(&self) -> usize {
        self.leds.len() / (S::COUNT + 1)
    }

    /// Sets the alignment of what you draw through the returned value.
    #[must_use]
    pub fn aligned(self, align: Align) -> Self {
        Self { align: Some(align), ..self }
    }

    /// Sets the brightness of everything that you draw on this row from now on. The level
    /// is 255 at first.
    pub fn set_level(&mut self, level: u8) {
        *self.lit = light::cell(level);
    }

    /// Shows a whole number.
    pub fn number(&mut self, value: i32) -> Result<(), DrawError> {
        self.decimal(value, 0)
    }

    /// Shows a number with `places` digits after the point. For example, 215 with 1 place
    /// is "21.5".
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
    /// If the digit cannot show a letter in upper case, it shows it in lower case, and
    /// the other way round.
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

    /// Shows your own patterns of segments, one for each digit.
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
        // With a missing segment, a character would look like a different one.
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

/// The patterns of a text. They are collected first, so that a failed call draws nothing.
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
