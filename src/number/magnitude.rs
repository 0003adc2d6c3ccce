//! Sizes and error bounds: non-negative floats with a wide exponent, whose arithmetic rounds up.

use std::ops::{Add, Div, Mul};

/// More than the rounding error of a few operations on `f64`.
const UP: f64 = 1.0 + 1.0 / (1u64 << 48) as f64;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const BIAS: i64 = 1023;

/// fraction · 2^exponent, with the fraction in [1, 2). Zero has the least exponent of all.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Magnitude {
    exponent: i64,
    fraction: f64,
}

/// 2ⁿ, or the nearest power of two that is a normal `f64`.
fn power_of_two(n: i64) -> f64 {
    f64::from_bits(((n.clamp(1 - BIAS, BIAS) + BIAS) as u64) << FRACTION_BITS)
}

impl Magnitude {
    pub const ZERO: Magnitude = Magnitude { exponent: i64::MIN / 2, fraction: 0.0 };
    pub const ONE: Magnitude = Magnitude::two_to(0);

    pub const fn two_to(exponent: i64) -> Magnitude {
        Magnitude { exponent, fraction: 1.0 }
    }

    /// |value| · 2^exponent, for a finite value.
    #[inline]
    pub fn new(value: f64, exponent: i64) -> Magnitude {
        if value == 0.0 {
            return Magnitude::ZERO;
        }
        let bits = value.abs().to_bits();
        let fraction = f64::from_bits(bits & ((1 << FRACTION_BITS) - 1) | 1f64.to_bits());
        Magnitude { exponent: exponent + (bits >> FRACTION_BITS) as i64 - BIAS, fraction }
    }

    /// The inverse of [`Magnitude::log2`].
    pub fn exp2(log: f64) -> Magnitude {
        let log = log.clamp(-1e17, 1e17);
        Magnitude::new((log - log.floor()).exp2(), log.floor() as i64)
    }

    pub fn is_zero(self) -> bool {
        self.fraction == 0.0
    }

    pub fn log2(self) -> f64 {
        self.exponent as f64 + self.fraction.log2()
    }

    /// Infinite if it is too large for an `f64`, and zero if too small.
    pub fn to_f64(self) -> f64 {
        match self.exponent {
            ..-1022 => 0.0,
            1024.. => f64::INFINITY,
            exponent => self.fraction * power_of_two(exponent),
        }
    }

    /// The product with 2ⁿ.
    pub fn shifted(self, n: i64) -> Magnitude {
        if self.is_zero() { self } else { Magnitude { exponent: self.exponent + n, ..self } }
    }

    pub fn max(self, other: Magnitude) -> Magnitude {
        if self < other { other } else { self }
    }

    pub fn powf(self, exponent: f64) -> Magnitude {
        if exponent == 0.0 { Magnitude::ONE } else { Magnitude::exp2(self.log2() * exponent) }
    }

    /// The fractions of both on the scale of the larger, and its exponent.
    #[inline]
    fn aligned(self, other: Magnitude) -> (f64, f64, i64) {
        let exponent = self.exponent.max(other.exponent);
        let scaled = |x: Magnitude| x.fraction * power_of_two((x.exponent - exponent).max(-200));
        (scaled(self), scaled(other), exponent)
    }

    #[inline]
    pub fn hypot(self, other: Magnitude) -> Magnitude {
        let (a, b, exponent) = self.aligned(other);
        Magnitude::new((a * a + b * b).sqrt() * UP, exponent)
    }

    /// A lower bound of the difference, also if `self` was rounded up. It is zero unless that is positive.
    pub fn less(self, other: Magnitude) -> Magnitude {
        let (a, b, exponent) = self.aligned(other);
        Magnitude::new((a * (1.0 - 1e-12) - b).max(0.0), exponent)
    }
}

impl From<f64> for Magnitude {
    fn from(value: f64) -> Self {
        Magnitude::new(value, 0)
    }
}

impl Add for Magnitude {
    type Output = Magnitude;
    #[inline]
    fn add(self, other: Magnitude) -> Magnitude {
        let (a, b, exponent) = self.aligned(other);
        Magnitude::new((a + b) * UP, exponent)
    }
}

impl Mul for Magnitude {
    type Output = Magnitude;
    #[inline]
    fn mul(self, other: Magnitude) -> Magnitude {
        Magnitude::new(self.fraction * other.fraction * UP, self.exponent + other.exponent)
    }
}

/// The divisor must not be zero.
impl Div for Magnitude {
    type Output = Magnitude;
    #[inline]
    fn div(self, other: Magnitude) -> Magnitude {
        Magnitude::new(self.fraction / other.fraction * UP, self.exponent - other.exponent)
    }
}

impl std::iter::Sum for Magnitude {
    fn sum<I: Iterator<Item = Magnitude>>(terms: I) -> Self {
        terms.fold(Magnitude::ZERO, Add::add)
    }
}
