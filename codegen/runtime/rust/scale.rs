//! Conversions between a field's code and its unit.

#![allow(dead_code, reason = "a chip needs only some of the number types")]

use crate::OutOfRange;

/// A value is `(offset + step * code) / divisor`, for a code from `min` to `max`.
pub(crate) struct Scale<T> {
    pub step: T,
    pub offset: T,
    pub divisor: T,
    pub min: i64,
    pub max: i64,
}

impl Scale<i32> {
    #[inline(always)]
    pub const fn value(self, code: i32) -> i32 {
        self.offset.wrapping_add(self.step.wrapping_mul(code))
    }

    /// The code for exactly this value.
    #[inline(always)]
    pub const fn code(self, value: i32) -> Result<i64, OutOfRange> {
        let Some(span) = value.checked_sub(self.offset) else { return Err(OutOfRange) };
        match (span.checked_div(self.step), span.checked_rem(self.step)) {
            (Some(code), Some(0)) => self.checked(code as i64),
            _ => Err(OutOfRange),
        }
    }
}

impl<T: Copy> Scale<T> {
    #[inline(always)]
    const fn checked(self, code: i64) -> Result<i64, OutOfRange> {
        if self.min <= code && code <= self.max { Ok(code) } else { Err(OutOfRange) }
    }
}

macro_rules! fractional {
    ($float:ty, $int:ty) => {
        impl Scale<$float> {
            #[inline(always)]
            pub const fn value(self, code: $float) -> $float {
                (self.offset + self.step * code) / self.divisor
            }

            /// The code for the nearest step, with halves away from zero.
            #[inline(always)]
            pub const fn code(self, value: $float) -> Result<i64, OutOfRange> {
                let code = (value * self.divisor - self.offset) / self.step;
                if code > self.min as $float - 0.5 && code < self.max as $float + 0.5 {
                    // Adding a half and then truncating would round twice.
                    let whole = code as $int;
                    let rest = code - whole as $float;
                    let carry = (rest >= 0.5) as $int - (rest <= -0.5) as $int;
                    self.checked(whole.wrapping_add(carry) as i64)
                } else {
                    Err(OutOfRange)
                }
            }
        }
    };
}

fractional!(f32, i32);
fractional!(f64, i64);
// if WholeScales

/// The same without floating point. Values are rounded, with halves away from zero.
pub(crate) struct WholeScale<T> {
    pub step: T,
    pub offset: T,
    pub divisor: T,
    pub min: T,
    pub max: T,
}

macro_rules! whole {
    ($int:ty) => {
        impl WholeScale<$int> {
            #[inline(always)]
            pub const fn value(&self, code: $int) -> i32 {
                Self::nearest(self.offset + self.step * code, self.divisor) as i32
            }

            /// The code for the nearest step.
            #[inline(always)]
            pub const fn code(&self, value: i32) -> Result<i64, OutOfRange> {
                let (first, last) = (self.value(self.min), self.value(self.max));
                if (value < first && value < last) || (value > first && value > last) {
                    return Err(OutOfRange);
                }
                let span = value as $int * self.divisor - self.offset;
                let code = Self::nearest(span * self.step.signum(), self.step.abs());
                let code = if code < self.min { self.min } else { code };
                Ok(if code > self.max { self.max } else { code } as i64)
            }

            #[inline(always)]
            const fn nearest(sum: $int, divisor: $int) -> $int {
                let half = if sum < 0 { -(divisor / 2) } else { divisor / 2 };
                match (sum + half).checked_div(divisor) {
                    Some(quotient) => quotient,
                    None => 0,
                }
            }
        }
    };
}

whole!(i32);
whole!(i64);
// end
