//! Complex numbers that stay exact while they are short, and otherwise carry an error bound.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::Signed;
use dashu_int::IBig;
use num_bigint::BigInt;
use num_traits::Float;

use super::ball::{Axis, Ball, Gaussian, size_of};
use super::{Attempt, Integer, Magnitude, Rational, Setback, Working};
use crate::error::Result;

#[derive(Clone, Debug)]
pub enum Complex {
    /// The real and imaginary parts.
    Exact(Rational, Rational),
    Near(Ball),
}

use Complex::{Exact, Near};

fn wide(n: &Integer) -> IBig {
    n.to_i64().map_or_else(|| IBig::from_le_bytes(&n.to_big().to_signed_bytes_le()), IBig::from)
}

fn axis_of(real: bool, imaginary: bool) -> Axis {
    match (real, imaginary) {
        (true, _) => Axis::Real,
        (_, true) => Axis::Imaginary,
        _ => Axis::Neither,
    }
}

/// a + ib as a Gaussian integer over a positive integer.
fn over_common_denominator(a: &Rational, b: &Rational) -> (Gaussian, IBig) {
    let (c, d) = (a.denominator(), b.denominator());
    let shared = c.gcd(&d);
    let (for_a, for_b) = (d.div_exact(&shared), c.div_exact(&shared));
    (Gaussian { re: wide(&(&a.numerator() * &for_a)), im: wide(&(&b.numerator() * &for_b)) }, wide(&(&c * &for_a)))
}

impl Complex {
    pub const ZERO: Complex = Exact(Rational::ZERO, Rational::ZERO);
    pub const ONE: Complex = Exact(Rational::ONE, Rational::ZERO);
    pub const I: Complex = Exact(Rational::ZERO, Rational::ONE);

    pub fn ratio(numerator: i64, denominator: i64) -> Complex {
        Rational::ratio(numerator, denominator).into()
    }

    /// The value of a finite `f64`, with no error.
    pub fn from_f64(x: f64) -> Complex {
        let (mantissa, exponent, sign) = x.integer_decode();
        let zeros = mantissa.trailing_zeros() % 64;
        let re = IBig::from((mantissa >> zeros) as i64 * i64::from(sign));
        let exponent = i64::from(exponent) + i64::from(zeros);
        Complex::from_parts(Gaussian { re, im: IBig::ZERO }, exponent, Magnitude::ZERO, true)
    }

    /// mantissa · 2^exponent ± radius, where `real` tells that the true value is real.
    pub fn from_parts(mantissa: Gaussian, exponent: i64, radius: Magnitude, real: bool) -> Complex {
        Near(Ball::new(mantissa, exponent, radius, axis_of(real, false)))
    }

    /// Any number up to this size.
    pub fn error(radius: Magnitude, real: bool) -> Complex {
        Complex::from_parts(Gaussian::default(), 0, radius, real)
    }

    /// (m, d, e, r) such that it is m 2ᵉ/d ± r.
    pub fn parts(&self) -> (Gaussian, IBig, i64, Magnitude) {
        match self {
            Exact(a, b) => {
                let (numerator, denominator) = over_common_denominator(a, b);
                (numerator, denominator, 0, Magnitude::ZERO)
            }
            Near(ball) => (ball.mantissa.clone(), IBig::ONE, ball.exponent, ball.radius),
        }
    }

    fn ball(&self) -> std::borrow::Cow<'_, Ball> {
        match self {
            Near(ball) => std::borrow::Cow::Borrowed(ball),
            Exact(a, b) => {
                let (mantissa, denominator) = over_common_denominator(a, b);
                let axis = axis_of(b.is_zero(), a.is_zero());
                let numerator = Ball { mantissa, exponent: 0, radius: Magnitude::ZERO, axis };
                std::borrow::Cow::Owned(numerator.scaled(&IBig::ONE, &denominator))
            }
        }
    }

    /// The same number as a disc, for a loop in which exact arithmetic would only cost time.
    pub fn rounded(&self) -> Complex {
        Near(self.ball().into_owned())
    }

    /// Whether it is exact, with parts that fit machine words.
    pub fn is_short(&self) -> bool {
        matches!(self, Exact(a, b) if a.digits() < 9.0 && b.digits() < 9.0)
    }

    /// The form in which it is quickest to multiply by.
    pub fn as_factor(&self) -> Complex {
        if self.is_short() && self.is_real() { self.clone() } else { self.rounded() }
    }

    /// Keeps an exact result only while it is not much longer than a mantissa.
    fn spill(a: Rational, b: Rational) -> Complex {
        let long = |x: &Rational| x.denominator().bits().max(x.numerator().bits()) > 3 * Working::bits() as u64;
        if long(&a) || long(&b) { Exact(a, b).rounded() } else { Exact(a, b) }
    }

    pub fn as_rational(&self) -> Option<&Rational> {
        match self {
            Exact(a, b) if b.is_zero() => Some(a),
            _ => None,
        }
    }

    /// Whether it is known to be zero.
    pub fn is_zero(&self) -> bool {
        match self {
            Exact(a, b) => a.is_zero() && b.is_zero(),
            Near(ball) => ball.radius.is_zero() && ball.mantissa.is_zero(),
        }
    }

    /// Whether it is known to be real.
    pub fn is_real(&self) -> bool {
        match self {
            Exact(_, b) => b.is_zero(),
            Near(ball) => ball.axis == Axis::Real || self.is_zero(),
        }
    }

    /// Whether its real part is known to be zero.
    pub fn is_imaginary(&self) -> bool {
        match self {
            Exact(a, _) => a.is_zero(),
            Near(ball) => ball.axis == Axis::Imaginary || self.is_zero(),
        }
    }

    pub fn radius(&self) -> Magnitude {
        if let Near(ball) = self { ball.radius } else { Magnitude::ZERO }
    }

    /// The absolute value of the centre.
    fn size(&self) -> Magnitude {
        let size = |x: &Rational| size_of(&wide(&x.numerator())) / size_of(&wide(&x.denominator()));
        match self {
            Exact(a, b) => size(a).hypot(size(b)),
            Near(ball) => ball.size(),
        }
    }

    /// An upper bound of the absolute value.
    pub fn upper(&self) -> Magnitude {
        self.size() + self.radius()
    }

    /// A lower bound of the absolute value.
    pub fn lower(&self) -> Magnitude {
        self.size().less(self.radius())
    }

    /// A number within the bound, which has no error itself.
    pub fn centre(&self) -> Complex {
        Near(Ball { radius: Magnitude::ZERO, ..self.ball().into_owned() })
    }

    /// The real part of the centre.
    pub fn to_rational(&self) -> Result<Rational> {
        match self {
            Exact(a, _) => Ok(a.clone()),
            Near(ball) => {
                let mantissa = Integer::from(BigInt::from_signed_bytes_le(&ball.mantissa.re.to_le_bytes()));
                Ok(&Rational::from(mantissa) * &Rational::from(2).pow(ball.exponent)?)
            }
        }
    }

    /// The parts of the centre.
    pub fn to_f64(&self) -> (f64, f64) {
        match self {
            Exact(a, b) => (a.to_f64(), b.to_f64()),
            Near(Ball { mantissa, exponent, .. }) => {
                let part = |n: &IBig| size_of(n).shifted(*exponent).to_f64() * if n.is_negative() { -1.0 } else { 1.0 };
                (part(&mantissa.re), part(&mantissa.im))
            }
        }
    }

    /// Decides whether it is zero.
    pub fn vanishes(&self) -> Attempt<bool> {
        if self.radius().is_zero() || !self.lower().is_zero() {
            return Ok(self.is_zero());
        }
        let Working { bits, lenient, .. } = Working::current();
        if lenient && self.radius() < Magnitude::two_to(-(bits as i64) / 2) {
            Ok(true)
        } else {
            Err(Setback::Imprecise)
        }
    }

    /// Decides the sign of the real part.
    pub fn sign(&self) -> Attempt<Ordering> {
        Ok(match self.re() {
            real if real.vanishes()? => Ordering::Equal,
            Exact(a, _) => a.cmp(&Rational::ZERO),
            Near(ball) => ball.mantissa.re.cmp(&IBig::ZERO),
        })
    }

    /// Decides whether it is an integer of up to fifteen digits.
    pub fn as_integer(&self) -> Attempt<Option<i64>> {
        let nearest = self.to_f64().0.round();
        let candidate = (nearest.abs() < 1e15).then_some(nearest as i64);
        let Some(n) = candidate else { return Ok(None) };
        Ok((self - &n.into()).vanishes()?.then_some(n))
    }

    pub fn re(&self) -> Complex {
        match self {
            Exact(a, _) => Exact(a.clone(), Rational::ZERO),
            _ if self.is_imaginary() => Complex::ZERO,
            Near(ball) => {
                let mantissa = Gaussian { re: ball.mantissa.re.clone(), im: IBig::ZERO };
                Near(Ball { mantissa, axis: Axis::Real, ..*ball })
            }
        }
    }

    pub fn im(&self) -> Complex {
        -&self.times_i().re()
    }

    pub fn times_i(&self) -> Complex {
        match self {
            Exact(a, b) => Exact(-b, a.clone()),
            Near(ball) => {
                let mantissa = Gaussian { re: -&ball.mantissa.im, im: ball.mantissa.re.clone() };
                Near(Ball { mantissa, axis: axis_of(self.is_imaginary(), self.is_real()), ..*ball })
            }
        }
    }

    pub fn conjugate(&self) -> Complex {
        match self {
            Exact(a, b) => Exact(a.clone(), -b),
            Near(ball) => {
                Near(Ball { mantissa: Gaussian { re: ball.mantissa.re.clone(), im: -&ball.mantissa.im }, ..*ball })
            }
        }
    }

    /// The product with 2ⁿ, as a disc.
    pub fn shifted(&self, n: i64) -> Complex {
        let ball = self.ball().into_owned();
        Near(Ball { exponent: ball.exponent + n, radius: ball.radius.shifted(n), ..ball })
    }

    pub fn recip(&self) -> Attempt<Complex> {
        match self {
            _ if self.vanishes()? => Err(Setback::SINGULAR),
            Exact(a, b) if b.is_zero() => Ok(a.recip()?.into()),
            Exact(a, b) => {
                let norm = &(a * a) + &(b * b);
                Ok(Complex::spill(a.div(&norm)?, -&b.div(&norm)?))
            }
            Near(ball) => Ok(Near(ball.recip())),
        }
    }

    pub fn div(&self, divisor: &Complex) -> Attempt<Complex> {
        Ok(self * &divisor.recip()?)
    }

    /// The quotient by a positive integer.
    pub fn over(&self, n: usize) -> Complex {
        match self {
            Near(ball) => Near(ball.scaled(&IBig::ONE, &n.into())),
            _ => self * &Complex::ratio(1, n as i64),
        }
    }

    /// The square root of the absolute value of a real number.
    pub fn sqrt_of_size(&self) -> Attempt<Complex> {
        let root = |n: Integer| n.abs().exact_root(2);
        Ok(match self.as_rational().and_then(|x| Some(Rational::new(root(x.numerator())?, root(x.denominator())?))) {
            Some(exact) => exact.into(),
            None if self.vanishes()? => Complex::ZERO,
            None => Near(self.ball().sqrt()),
        })
    }
}

impl From<Rational> for Complex {
    fn from(value: Rational) -> Self {
        Exact(value, Rational::ZERO)
    }
}

impl From<i64> for Complex {
    fn from(n: i64) -> Self {
        Rational::from(n).into()
    }
}

impl Add for &Complex {
    type Output = Complex;
    fn add(self, other: &Complex) -> Complex {
        match (self, other) {
            _ if self.is_zero() => other.clone(),
            _ if other.is_zero() => self.clone(),
            (Exact(a, b), Exact(c, d)) => Complex::spill(a + c, b + d),
            _ => Near(self.ball().add(&other.ball())),
        }
    }
}

impl Sub for &Complex {
    type Output = Complex;
    fn sub(self, other: &Complex) -> Complex {
        self + &-other
    }
}

impl Neg for &Complex {
    type Output = Complex;
    fn neg(self) -> Complex {
        match self {
            Exact(a, b) => Exact(-a, -b),
            Near(ball) => Near(Ball { mantissa: ball.mantissa.clone().map(|part| -part), ..*ball }),
        }
    }
}

impl Mul for &Complex {
    type Output = Complex;
    fn mul(self, other: &Complex) -> Complex {
        match (self, other) {
            _ if self.is_zero() || other.is_zero() => Complex::ZERO,
            (Exact(a, b), x) | (x, Exact(a, b)) if a.is_one() && b.is_zero() => x.clone(),
            (Exact(a, b), Exact(c, d)) if b.is_zero() && d.is_zero() => Complex::spill(a * c, Rational::ZERO),
            (Exact(a, b), Exact(c, d)) => Complex::spill(&(a * c) - &(b * d), &(a * d) + &(b * c)),
            (Exact(a, b), Near(ball)) | (Near(ball), Exact(a, b)) if b.is_zero() => {
                Near(ball.scaled(&wide(&a.numerator()), &wide(&a.denominator())))
            }
            _ => Near(self.ball().mul(&other.ball())),
        }
    }
}
