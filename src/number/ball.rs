//! Discs in the complex plane: (re + i im) · 2^exponent ± radius.
//!
//! Every operation gives a disc that holds its result for all points of the operands.

use dashu_base::{BitTest, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, Word};

use super::{Magnitude, Working};

/// A Gaussian integer: the mantissa of a disc, or a number in fixed point.
#[derive(Clone, Debug, Default)]
pub struct Gaussian {
    pub re: IBig,
    pub im: IBig,
}

/// |n|, to the precision of an `f64`.
#[inline]
pub(super) fn size_of(n: &IBig) -> Magnitude {
    let words = n.as_sign_words().1;
    let dropped = words.len().saturating_sub((128 / Word::BITS) as usize);
    let top = words[dropped..].iter().rev().fold(0.0, |high, word| high * (Word::MAX as f64 + 1.0) + *word as f64);
    Magnitude::new(top, dropped as i64 * i64::from(Word::BITS))
}

impl Gaussian {
    pub(super) fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    fn bit_len(&self) -> i64 {
        self.re.bit_len().max(self.im.bit_len()) as i64
    }

    #[inline]
    pub(super) fn mul(&self, other: &Gaussian) -> Gaussian {
        let part = |a: &IBig, b: &IBig| if a.is_zero() { IBig::ZERO } else { a * b };
        match (self.im.is_zero(), other.im.is_zero()) {
            (true, _) => Gaussian { re: &self.re * &other.re, im: part(&other.im, &self.re) },
            (_, true) => Gaussian { re: &self.re * &other.re, im: &self.im * &other.re },
            _ => Gaussian {
                re: &self.re * &other.re - &self.im * &other.im,
                im: &self.re * &other.im + &self.im * &other.re,
            },
        }
    }

    /// Changes each part by an operation that keeps zero.
    #[inline]
    pub(super) fn map(self, change: impl Fn(IBig) -> IBig) -> Gaussian {
        Gaussian { re: change(self.re), im: if self.im.is_zero() { self.im } else { change(self.im) } }
    }

    /// The product with 2ⁿ, each part rounded down.
    #[inline]
    fn shifted(&self, n: i64) -> Gaussian {
        let by = usize::try_from(n.unsigned_abs()).unwrap_or(usize::MAX);
        let part = |x: &IBig| if n < 0 { x >> by } else { x << by };
        Gaussian { re: part(&self.re), im: if self.im.is_zero() { IBig::ZERO } else { part(&self.im) } }
    }

    #[inline]
    pub(super) fn add(&mut self, other: &Gaussian) {
        self.re += &other.re;
        if !other.im.is_zero() {
            self.im += &other.im;
        }
    }
}

/// A line on which the true value is known to lie. The side of a cut depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Axis {
    Real,
    Imaginary,
    Neither,
}

#[derive(Clone, Debug)]
pub struct Ball {
    pub(super) mantissa: Gaussian,
    pub(super) exponent: i64,
    pub(super) radius: Magnitude,
    pub(super) axis: Axis,
}

impl Ball {
    /// Rounds the mantissa to the working precision.
    #[inline]
    pub(super) fn new(mantissa: Gaussian, exponent: i64, radius: Magnitude, axis: Axis) -> Ball {
        let excess = mantissa.bit_len() - Working::bits() as i64;
        if excess <= 0 {
            return Ball { exponent: if mantissa.is_zero() { 0 } else { exponent }, mantissa, radius, axis };
        }
        let (mantissa, exponent) = (mantissa.map(|part| part >> excess as usize), exponent + excess);
        Ball { mantissa, exponent, radius: radius + Magnitude::two_to(exponent + 1), axis }
    }

    /// The absolute value of the centre.
    #[inline]
    pub(super) fn size(&self) -> Magnitude {
        let Gaussian { re, im } = &self.mantissa;
        if im.is_zero() { size_of(re) } else { size_of(re).hypot(size_of(im)) }.shifted(self.exponent)
    }

    pub(super) fn add(&self, other: &Ball) -> Ball {
        let axis = if self.axis == other.axis { self.axis } else { Axis::Neither };
        let mut radius = self.radius + other.radius;
        if self.mantissa.is_zero() || other.mantissa.is_zero() {
            return Ball { radius, axis, ..if self.mantissa.is_zero() { other } else { self }.clone() };
        }
        let top = |x: &Ball| x.exponent + x.mantissa.bit_len();
        let lowest = self.exponent.min(other.exponent);
        let exponent = lowest.max(top(self).max(top(other)) - Working::bits() as i64);
        if exponent > lowest {
            radius = radius + Magnitude::two_to(exponent + 2);
        }
        let (near, far) = if self.exponent == exponent { (self, other) } else { (other, self) };
        let mut sum = far.mantissa.shifted(far.exponent - exponent);
        match near.exponent - exponent {
            0 => sum.add(&near.mantissa),
            n => sum.add(&near.mantissa.shifted(n)),
        }
        Ball::new(sum, exponent, radius, axis)
    }

    pub(super) fn mul(&self, other: &Ball) -> Ball {
        let axis = match (self.axis, other.axis) {
            (Axis::Neither, _) | (_, Axis::Neither) => Axis::Neither,
            (a, b) if a == b => Axis::Real,
            _ => Axis::Imaginary,
        };
        let radius = (self.size() + self.radius) * other.radius + other.size() * self.radius;
        Ball::new(self.mantissa.mul(&other.mantissa), self.exponent + other.exponent, radius, axis)
    }

    /// The product with a fraction whose denominator is positive.
    pub(super) fn scaled(&self, numerator: &IBig, denominator: &IBig) -> Ball {
        let radius = self.radius * size_of(numerator) / size_of(denominator);
        let product = Gaussian { re: &self.mantissa.re * numerator, im: &self.mantissa.im * numerator };
        if denominator.is_one() || product.is_zero() {
            return Ball::new(product, self.exponent, radius, self.axis);
        }
        let room = ((Working::bits() + denominator.bit_len()) as i64 - product.bit_len() - 1).max(0);
        let exponent = self.exponent - room;
        let quotient = product.map(|part| (part << room as usize) / denominator);
        Ball::new(quotient, exponent, radius + Magnitude::two_to(exponent + 1), self.axis)
    }

    /// The disc must not hold zero.
    pub(super) fn recip(&self) -> Ball {
        let Gaussian { re, im } = &self.mantissa;
        let radius = self.radius / (self.size().less(Magnitude::ZERO) * self.size().less(self.radius));
        let (mantissa, norm) = match im.is_zero() {
            true => (Gaussian { re: re.signum(), im: IBig::ZERO }, re.unsigned_abs()),
            false => (Gaussian { re: re.clone(), im: -im }, re.sqr() + im.sqr()),
        };
        let numerator = Ball { mantissa, exponent: -self.exponent, radius: Magnitude::ZERO, axis: self.axis };
        let centre = numerator.scaled(&IBig::ONE, &norm.into());
        Ball { radius: centre.radius + radius, ..centre }
    }

    /// The square root of the absolute value of a real disc that does not hold zero.
    pub(super) fn sqrt(&self) -> Ball {
        let room = (2 * Working::bits() as i64 - self.mantissa.bit_len()).max(0);
        let room = room + (self.exponent - room).rem_euclid(2);
        let root = IBig::from(((&self.mantissa.re).unsigned_abs() << room as usize).sqrt());
        let exponent = (self.exponent - room) / 2;
        let radius = self.radius / size_of(&root).shifted(exponent) + Magnitude::two_to(exponent);
        Ball::new(Gaussian { re: root, im: IBig::ZERO }, exponent, radius, Axis::Real)
    }
}
