//! What can go wrong in drawing.

use core::fmt;

/// Why a drawing call failed. A call that fails does not change the face.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum DrawError {
    /// The row has too few digits, or a pattern has more bits than a digit.
    DoesNotFit,
    /// The board has no LED for a decimal point or a segment that is needed.
    NoSegment,
    /// The text has a character that is not in the font.
    NoGlyph,
    /// The pixel lies outside the matrix.
    OutOfRange,
}

impl fmt::Display for DrawError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::DoesNotFit => "it does not fit on the digits",
            Self::NoSegment => {
                "a digit has no LED for its decimal point or for a segment"
            }
            Self::NoGlyph => "the font lacks a character of the text",
            Self::OutOfRange => "the pixel lies outside the matrix",
        })
    }
}

impl core::error::Error for DrawError {}
