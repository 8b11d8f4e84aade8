//! What codes stand for in a unit.

use num_rational::Ratio;

use super::{FieldId, Name};

/// `(offset + step × code) / divisor`, in `unit`.
#[derive(Clone, Debug)]
pub struct Scale {
    pub step: i128,
    pub offset: i128,
    pub divisor: i128,
    pub unit: String,
    /// The unit as part of an identifier.
    pub unit_name: Name,
    /// `None` if the values are whole already, or too large.
    pub whole: Option<WholeScale>,
    pub number_type: ScaleType,
    /// For a command with just this field and few values: a constant for each, with its code.
    pub constants: Vec<(String, i128)>,
}

/// A scale without floating point. Its rounded values fit 32 bits.
#[derive(Clone, Debug)]
pub struct WholeScale {
    /// As in `milli_deg_c`.
    pub unit_name: Name,
    /// As in `thousandths of`.
    pub parts: &'static str,
    pub terms: Terms,
    /// The sum does not fit 32 bits before it is divided.
    pub needs_64_bits: bool,
}

/// `(offset + step × code) / divisor`.
#[derive(Clone, Copy, Debug)]
pub struct Terms {
    pub step: i128,
    pub offset: i128,
    pub divisor: i128,
}

impl Terms {
    /// The quantity of a code, with halves away from zero.
    pub fn rounded(self, code: i128) -> i128 {
        let sum = self.offset + self.step * code;
        (sum + sum.signum() * (self.divisor / 2)) / self.divisor
    }
}

/// Scales in one unit and one type, of which another field selects one.
#[derive(Clone, Debug)]
pub struct SelectedScale {
    pub by: FieldId,
    /// One for each value of that field, by the bits that are written for it.
    pub scales: Vec<(u64, Scale)>,
}

/// The type in which a scale's values are given: the cheapest that is exact enough.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ScaleType {
    I32,
    F32,
    F64,
}

impl Scale {
    pub fn value(&self, code: i128) -> Ratio<i128> {
        Ratio::new(self.offset + self.step * code, self.divisor)
    }

    /// Whether each code stands for the same quantity in both.
    pub fn agrees_with(&self, other: &Self) -> bool {
        [0, 1].iter().all(|&code| self.value(code) == other.value(code))
            && usual_spelling(&self.unit) == usual_spelling(&other.unit)
    }

    pub fn describe(&self, code: i128) -> String {
        format!("{} {}", self.number_text(code), self.unit)
    }

    /// A code's value, with enough digits that it leads back to this code and to no neighbour.
    pub fn number_text(&self, code: i128) -> String {
        let step = self.step.abs() as f64 / self.divisor as f64;
        // The last digit is worth less than a step, so rounding moves it by less than half a step.
        with_places(self.value(code), 1 + (-step.log10()).floor() as i32)
    }
}

/// A ratio in decimal: exact if that is short, and otherwise to four significant digits or more.
pub fn decimal(ratio: Ratio<i128>) -> String {
    with_places(ratio, 1)
}

fn with_places(ratio: Ratio<i128>, least: i32) -> String {
    let value = *ratio.numer() as f64 / *ratio.denom() as f64;
    if 10_i128.pow(12) % ratio.denom() == 0 {
        return value.to_string();
    }
    let places = (3 - value.abs().log10().floor() as i32).max(least).max(1) as usize;
    format!("{value:.places$}")
}

/// A unit, with the signs that look alike replaced by one of them.
pub fn usual_spelling(unit: &str) -> String {
    let signs = [
        ("℃", "°C"),
        ("℉", "°F"),
        ("º", "°"),
        ("˚", "°"),
        ("\u{212A}", "K"),
        ("\u{2126}", "Ω"),
        ("μ", "µ"),
    ];
    signs.iter().fold(unit.to_owned(), |unit, (other, usual)| unit.replace(other, usual))
}
