//! The least and the greatest value that an operation can give, from those of its operands.

use super::{Binary, Unary};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub min: i128,
    pub max: i128,
}

impl Interval {
    const TRUTH: Self = Self::new(0, 1);

    pub const fn new(min: i128, max: i128) -> Self {
        Self { min, max }
    }

    pub const fn of(value: i128) -> Self {
        Self::new(value, value)
    }

    fn around(values: impl IntoIterator<Item = i128>) -> Self {
        values.into_iter().map(Self::of).reduce(Self::join).unwrap_or(Self::of(0))
    }

    pub fn join(self, other: Self) -> Self {
        Self::new(self.min.min(other.min), self.max.max(other.max))
    }

    /// What both have.
    pub fn meet(self, other: Self) -> Option<Self> {
        Some(Self::new(self.min.max(other.min), self.max.min(other.max)))
            .filter(|it| it.min <= it.max)
    }

    pub fn contains(self, other: Self) -> bool {
        self.min <= other.min && other.max <= self.max
    }

    /// The fewest bits that hold each value, with a sign if one is negative.
    pub fn width(self) -> u32 {
        let bits = |value: i128| 128 - value.max(!value).leading_zeros();
        bits(self.min).max(bits(self.max)) + u32::from(self.min < 0)
    }

    pub(super) fn unary(self, operator: Unary) -> Self {
        match operator {
            Unary::Not => Self::new(1 - self.max, 1 - self.min),
            Unary::Negate => Self::new(-self.max, -self.min),
            Unary::Sqrt => Self::new(self.min.max(0).isqrt(), self.max.max(0).isqrt()),
            Unary::Abs => Self::new(self.min.max(-self.max).max(0), self.max.max(-self.min)),
        }
    }

    /// Both have at most 64 bits, and the count of a shift is from 0 to 63.
    pub(super) fn binary(self, operator: Binary, other: Self) -> Self {
        let corners = |rights: &[i128]| {
            let pairs = rights.iter().flat_map(|&right| [(self.min, right), (self.max, right)]);
            // Only a product of two unsigned numbers can pass 127 bits.
            Self::around(
                pairs.map(|(left, right)| operator.apply(left, right).unwrap_or(i128::MAX)),
            )
        };
        match operator {
            Binary::Divide => {
                let mut divisors = vec![other.min, other.max, -1, 1];
                divisors.retain(|&it| it != 0 && other.contains(Self::of(it)));
                corners(&divisors)
            }
            Binary::Remainder => {
                let most = other.unary(Unary::Abs).max - 1;
                Self::new(self.min.clamp(-most, 0), self.max.clamp(0, most))
            }
            Binary::BitAnd if self.min >= 0 || other.min >= 0 => {
                let masks = [self, other].into_iter().filter(|it| it.min >= 0);
                Self::new(0, masks.map(|it| it.max).min().unwrap_or(0))
            }
            Binary::BitAnd | Binary::BitOr | Binary::BitXor => match self.join(other) {
                both if both.min >= 0 => Self::new(0, (1 << both.width()) - 1),
                both => Self::new(-1 << (both.width() - 1), (1 << (both.width() - 1)) - 1),
            },
            Binary::Equal | Binary::NotEqual if self.meet(other).is_some() => Self::TRUTH,
            // The others rise or fall with each operand, so the corners hold their extremes.
            _ => corners(&[other.min, other.max]),
        }
    }
}
