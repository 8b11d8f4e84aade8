//! Fields and the values that they hold.

use super::{
    BitRange, Enum, Name, Pattern, Piece, Prose, Scale, SelectedScale, Setting, Value, ones,
};
use crate::formula::Interval;

#[derive(Clone, Debug, Default)]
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
    /// What clears it, if it is a flag that the chip sets.
    pub clearing: Option<Clearing>,
    /// The chip changes it, although it can be written.
    pub is_volatile: bool,
    pub self_clearing: bool,
    pub resets: bool,
    pub is_page: bool,
    /// Each bit stands for one of several like things.
    pub is_per_bit: bool,
    /// The bits that it may have in the right part. Empty if it does not identify one.
    pub identity: Vec<u64>,
    pub element: Option<Element>,
}

/// The place of a field in an array. The fields of an array follow each other in their payload.
#[derive(Clone, Debug)]
pub struct Element {
    pub array: Name,
    pub index: usize,
    pub count: usize,
}

#[derive(Clone, Debug, Default)]
pub enum FieldKind {
    #[default]
    Bool,
    Integer(Integer),
    /// An index into the device's enums.
    Enum(usize),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Access {
    #[default]
    ReadWrite,
    ReadOnly,
    WriteOnly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clearing {
    WrittenOne,
    WrittenZero,
    /// Such a field is read-only.
    Read,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    /// With a sign, two's complement.
    #[default]
    Binary,
    /// Four bits for each decimal digit.
    Bcd,
    /// The top bit is the sign.
    SignMagnitude,
}

impl Encoding {
    /// The least and the greatest number that `width` bits can stand for.
    pub fn limits(self, width: u32, signed: bool) -> (i128, i128) {
        let (least, most) = Integer::limits(width, signed);
        match self {
            Self::Binary => (least, most),
            Self::Bcd => (0, (1 << (width % 4)) * 10_i128.pow(width / 4) - 1),
            Self::SignMagnitude => (-most, most),
        }
    }
}

impl Field {
    /// Whether it is no later field of an array, and so speaks for all that the array shares.
    pub fn is_first(&self) -> bool {
        self.element.as_ref().is_none_or(|element| element.index == 0)
    }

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

    /// The numbers that it can stand for. Named values count as their codes.
    pub fn range(&self) -> Interval {
        match self.integer() {
            Some(integer) => Interval::new(integer.min, integer.max),
            None => Interval::new(0, ones(self.width).into()),
        }
    }

    pub fn scale(&self) -> Option<&Scale> {
        self.integer()?.scale.as_deref()
    }

    /// Its scale, or the one that one of these settings selects.
    pub fn scale_under(&self, settings: &[Setting]) -> Option<&Scale> {
        let Some(selected) = &self.integer()?.selected else { return self.scale() };
        let setting = settings.iter().find(|setting| setting.field == selected.by)?;
        selected.scales.iter().find(|(bits, _)| *bits == setting.bits).map(|(_, scale)| scale)
    }

    pub fn is_signed(&self) -> bool {
        self.integer().is_some_and(|integer| integer.signed)
    }

    pub fn encoding(&self) -> Encoding {
        self.integer().map_or(Encoding::Binary, |integer| integer.encoding)
    }

    /// Whether it is a number from 0 up that is its own bits.
    pub fn is_unsigned_binary(&self) -> bool {
        self.integer()
            .is_some_and(|integer| !integer.signed && integer.encoding == Encoding::Binary)
    }

    /// The number that `bits` stand for, with its sign.
    pub fn number(&self, bits: u64) -> i128 {
        let is_negative = self.is_signed() && bits >> (self.width - 1) != 0;
        match self.encoding() {
            Encoding::Bcd => {
                (0..16).map(|n| i128::from(bits >> (4 * n) & 0xF) * 10_i128.pow(n)).sum()
            }
            Encoding::SignMagnitude if is_negative => (1 << (self.width - 1)) - i128::from(bits),
            _ => i128::from(bits) - (i128::from(is_negative) << self.width),
        }
    }

    pub fn bits_of_number(&self, number: i128) -> u64 {
        let size = number.unsigned_abs() as u64;
        let bits = match self.encoding() {
            Encoding::Bcd => (0..16).map(|n| (size / 10_u64.pow(n) % 10) << (4 * n)).sum(),
            Encoding::SignMagnitude if number < 0 => size | 1 << (self.width - 1),
            _ => number as u64,
        };
        bits & ones(self.width)
    }

    /// The bits that are written for the value that `bits` stand for. `None` if it is undefined.
    pub fn canonical(&self, bits: u64, enums: &[Enum]) -> Option<u64> {
        match &self.kind {
            FieldKind::Bool => Some(bits),
            FieldKind::Enum(id) => {
                enums[*id].value_of(bits).map(Value::code).or(enums[*id].is_open.then_some(bits))
            }
            FieldKind::Integer(integer) => match self.number(bits) {
                n if n > integer.max && integer.saturates => Some(self.bits_of_number(integer.max)),
                n if integer.encoding == Encoding::Bcd && self.bits_of_number(n) != bits => None,
                n => (integer.min..=integer.max).contains(&n).then(|| self.bits_of_number(n)),
            },
        }
    }

    /// All the bits that are read as the value for which `bits` are written.
    pub fn patterns(&self, bits: u64, enums: &[Enum]) -> Vec<Pattern> {
        let exact = Pattern { code: bits, either: 0 };
        match &self.kind {
            FieldKind::Enum(id) => enums[*id]
                .value_of(bits)
                .map_or_else(|| vec![exact], |value| value.patterns.clone()),
            FieldKind::Integer(integer)
                if integer.saturates && self.number(bits) == integer.max =>
            {
                // Each higher code has the same top bits, and then a 1 where this has a 0.
                let zeros =
                    (0..self.width - u32::from(integer.signed)).filter(|n| bits >> n & 1 == 0);
                let higher = zeros.map(|n| Pattern { code: (bits >> n | 1) << n, either: ones(n) });
                let positive = Pattern { code: 0, either: ones(self.width - 1) };
                [exact]
                    .into_iter()
                    .chain(higher)
                    .chain((integer.max < 0).then_some(positive))
                    .collect()
            }
            _ if self.encoding() == Encoding::SignMagnitude && bits == 0 => {
                vec![Pattern { code: 0, either: 1 << (self.width - 1) }]
            }
            _ => vec![exact],
        }
    }

    /// Whether every pattern of its bits has a meaning.
    pub fn is_total(&self, enums: &[Enum]) -> bool {
        match &self.kind {
            FieldKind::Bool => true,
            FieldKind::Enum(id) => enums[*id].is_open || enums[*id].is_total(),
            FieldKind::Integer(integer) => {
                let (least, most) = integer.encoding.limits(self.width, integer.signed);
                let has_gaps = integer.encoding == Encoding::Bcd && self.width > 3;
                !has_gaps && integer.min == least && (integer.max == most || integer.saturates)
            }
        }
    }

    /// Bits that may have no meaning, as a number. Those of BCD need not make one.
    pub fn code_text(&self, bits: u64) -> String {
        match self.encoding() {
            Encoding::Bcd => format!("0x{bits:X}"),
            _ => self.number(bits).to_string(),
        }
    }

    /// A value as a spec would write it, with its meaning in units if it has one.
    pub fn describe(&self, bits: u64, enums: &[Enum]) -> String {
        self.describe_under(&[], bits, enums)
    }

    /// The same, under settings that may select its scale.
    pub fn describe_under(&self, settings: &[Setting], bits: u64, enums: &[Enum]) -> String {
        let Some(bits) = self.canonical(bits, enums) else {
            return format!("{} (undefined)", self.code_text(bits));
        };
        let number = self.number(bits);
        match (&self.kind, self.scale_under(settings)) {
            (FieldKind::Bool, _) => (bits != 0).to_string(),
            (FieldKind::Enum(id), _) => enums[*id]
                .value_of(bits)
                .map_or_else(|| bits.to_string(), |value| value.name.to_string()),
            (_, Some(scale)) => format!("{number} ({})", scale.describe(number)),
            (_, None) if self.width > 16 && number > 9 => format!("0x{number:X}"),
            (_, None) => number.to_string(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Integer {
    pub signed: bool,
    pub min: i128,
    pub max: i128,
    pub saturates: bool,
    pub encoding: Encoding,
    pub scale: Option<Box<Scale>>,
    /// In place of `scale`.
    pub selected: Option<SelectedScale>,
}

impl Integer {
    /// The least and the greatest number that fit in `width` bits.
    pub fn limits(width: u32, signed: bool) -> (i128, i128) {
        if signed { (-(1 << (width - 1)), (1 << (width - 1)) - 1) } else { (0, (1 << width) - 1) }
    }
}
