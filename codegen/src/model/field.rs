//! Fields and the values that they hold.

use std::fmt;

use num_rational::Ratio;

use super::{Name, Prose};

#[derive(Debug)]
pub struct Field {
    pub name: Name,
    pub prose: Prose,
    pub symbol: Option<String>,
    /// As written, from the most significant.
    pub runs: Vec<BitRange>,
    /// The runs, cut at byte boundaries, from the most significant.
    pub pieces: Vec<Piece>,
    pub width: u32,
    pub kind: FieldKind,
    pub access: Access,
    pub self_clearing: bool,
    pub resets: bool,
    pub is_page: bool,
}

#[derive(Debug)]
pub enum FieldKind {
    Bool,
    Integer(Integer),
    /// An index into the device's enums.
    Enum(usize),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Access {
    #[default]
    ReadWrite,
    ReadOnly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BitRange {
    pub high: usize,
    pub low: usize,
}

impl BitRange {
    pub fn width(self) -> usize {
        self.high - self.low + 1
    }
}

impl fmt::Display for BitRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.high == self.low {
            write!(f, "{}", self.low)
        } else {
            write!(f, "{}:{}", self.high, self.low)
        }
    }
}

/// The part of a field that lies in one byte.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub byte: usize,
    /// Its lowest bit within the byte.
    pub shift: u32,
    pub width: u32,
    /// Its lowest bit within the field's value.
    pub value_shift: u32,
}

impl Piece {
    /// Its bits, moved down to bit 0.
    pub fn low_mask(self) -> u8 {
        ones(self.width) as u8
    }

    /// Its bits where they are in the byte.
    pub fn mask(self) -> u8 {
        self.low_mask() << self.shift
    }
}

/// The `width` lowest bits, for a width from 1 to 64.
pub fn ones(width: u32) -> u64 {
    u64::MAX >> (64 - width)
}

/// The size of the smallest machine integer with `width` bits.
pub fn storage_bits(width: u32) -> u32 {
    width.next_power_of_two().max(8)
}

impl Field {
    pub fn bits(&self, payload: &[u8]) -> u64 {
        let part = |p: &Piece| u64::from((payload[p.byte] & p.mask()) >> p.shift) << p.value_shift;
        self.pieces.iter().map(part).sum()
    }

    pub fn set_bits(&self, payload: &mut [u8], bits: u64) {
        for piece in &self.pieces {
            let part = ((bits >> piece.value_shift) as u8 & piece.low_mask()) << piece.shift;
            payload[piece.byte] = (payload[piece.byte] & !piece.mask()) | part;
        }
    }

    pub fn integer(&self) -> Option<&Integer> {
        if let FieldKind::Integer(integer) = &self.kind { Some(integer) } else { None }
    }

    pub fn scale(&self) -> Option<&Scale> {
        self.integer()?.scale.as_deref()
    }

    pub fn is_signed(&self) -> bool {
        self.integer().is_some_and(|integer| integer.signed)
    }

    /// The number that `bits` stand for, with its sign.
    pub fn number(&self, bits: u64) -> i128 {
        let is_negative = self.is_signed() && bits >> (self.width - 1) != 0;
        i128::from(bits) - (i128::from(is_negative) << self.width)
    }

    pub fn bits_of_number(&self, number: i128) -> u64 {
        number as u64 & ones(self.width)
    }

    /// The bits that are written for the value that `bits` stand for. `None` if it is undefined.
    pub fn canonical(&self, bits: u64, enums: &[Enum]) -> Option<u64> {
        match &self.kind {
            FieldKind::Bool => Some(bits),
            FieldKind::Enum(id) => enums[*id].value_of(bits).map(Value::code),
            FieldKind::Integer(integer) => match self.number(bits) {
                n if n > integer.max && integer.saturates => Some(self.bits_of_number(integer.max)),
                n => (integer.min..=integer.max).contains(&n).then_some(bits),
            },
        }
    }

    /// Whether every pattern of its bits has a meaning.
    pub fn is_total(&self, enums: &[Enum]) -> bool {
        match &self.kind {
            FieldKind::Bool => true,
            FieldKind::Enum(id) => enums[*id].is_total(),
            FieldKind::Integer(integer) => {
                let (least, most) = Integer::limits(self.width, integer.signed);
                integer.min == least && (integer.max == most || integer.saturates)
            }
        }
    }

    /// A value as a spec would write it, with its meaning in units if it has one.
    pub fn describe(&self, bits: u64, enums: &[Enum]) -> String {
        let Some(bits) = self.canonical(bits, enums) else {
            return format!("{} (undefined)", self.number(bits));
        };
        let number = self.number(bits);
        match (&self.kind, self.scale()) {
            (FieldKind::Bool, _) => (bits != 0).to_string(),
            (FieldKind::Enum(id), _) => {
                enums[*id].value_of(bits).map_or_else(String::new, |value| value.name.to_string())
            }
            (_, Some(scale)) => format!("{number} ({})", scale.describe(number)),
            (_, None) if self.width > 16 && number > 9 => format!("0x{number:X}"),
            (_, None) => number.to_string(),
        }
    }
}

#[derive(Debug)]
pub struct Integer {
    pub signed: bool,
    pub min: i128,
    pub max: i128,
    pub saturates: bool,
    pub scale: Option<Box<Scale>>,
}

impl Integer {
    /// The least and the greatest number that fit in `width` bits.
    pub fn limits(width: u32, signed: bool) -> (i128, i128) {
        if signed { (-(1 << (width - 1)), (1 << (width - 1)) - 1) } else { (0, (1 << width) - 1) }
    }
}

/// `(offset + step × code) / divisor`, in `unit`.
#[derive(Debug)]
pub struct Scale {
    pub step: i128,
    pub offset: i128,
    pub divisor: i128,
    pub unit: String,
    /// The unit as part of an identifier.
    pub unit_name: Name,
    pub number_type: ScaleType,
    /// For a command with just this field and few values: a constant for each, with its code.
    pub constants: Vec<(String, i128)>,
}

/// The type in which a scale's values are given: the cheapest that is exact enough.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScaleType {
    I32,
    F32,
    F64,
}

impl Scale {
    pub fn value(&self, code: i128) -> Ratio<i128> {
        Ratio::new(self.offset + self.step * code, self.divisor)
    }

    pub fn describe(&self, code: i128) -> String {
        format!("{} {}", decimal(self.value(code)), self.unit)
    }
}

/// A ratio in decimal: exact if that is short, and otherwise to four significant digits or more.
pub fn decimal(ratio: Ratio<i128>) -> String {
    let value = *ratio.numer() as f64 / *ratio.denom() as f64;
    if 10_i128.pow(12) % ratio.denom() == 0 {
        return value.to_string();
    }
    let places = (3 - value.abs().log10().floor() as i32).max(1) as usize;
    format!("{value:.places$}")
}

#[derive(Debug)]
pub struct Enum {
    pub name: Name,
    pub doc: Option<String>,
    pub width: u32,
    pub values: Vec<Value>,
    /// The command whose field defines it. Shared enums and those of cells have none.
    pub owner: Option<usize>,
}

impl Enum {
    pub fn value_of(&self, bits: u64) -> Option<&Value> {
        self.values.iter().find(|value| value.patterns.iter().any(|pattern| pattern.matches(bits)))
    }

    pub fn is_total(&self) -> bool {
        let patterns = self.values.iter().flat_map(|value| &value.patterns);
        patterns.map(|p| 1_u128 << p.either.count_ones()).sum::<u128>() == 1 << self.width
    }
}

#[derive(Debug)]
pub struct Value {
    pub name: Name,
    pub doc: Option<String>,
    /// Never empty, and no two in an enum overlap.
    pub patterns: Vec<Pattern>,
    pub aliases: Vec<Name>,
}

impl Value {
    /// The bits that are written for it.
    pub fn code(&self) -> u64 {
        self.patterns[0].code
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub code: u64,
    /// The bits that may be 0 or 1. They are 0 in `code`.
    pub either: u64,
}

impl Pattern {
    pub fn matches(self, bits: u64) -> bool {
        bits & !self.either == self.code
    }

    pub fn overlaps(self, other: Self) -> bool {
        (self.code ^ other.code) & !(self.either | other.either) == 0
    }

    pub fn highest(self) -> u64 {
        self.code | self.either
    }

    /// Whether the codes that it matches are one unbroken range.
    pub fn is_range(self) -> bool {
        self.either & self.either.wrapping_add(1) == 0
    }

    /// Its `width` binary digits, with `x` for either.
    pub fn digits(self, width: u32) -> String {
        let digit = |bit| match ((self.either >> bit) & 1, (self.code >> bit) & 1) {
            (1, _) => 'x',
            (_, 1) => '1',
            _ => '0',
        };
        (0..width).rev().map(digit).collect()
    }
}
