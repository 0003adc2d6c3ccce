//! Rationals on machine words that spill to `BigRational`.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Add, AddAssign, Mul, Neg, Sub};
use std::sync::Arc;

use num_integer::Integer as _;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::Integer;
use crate::budget::Limit;
use crate::error::{Error, Result};

/// Always in lowest terms with a positive denominator, and on words whenever it fits.
#[derive(Clone, Debug)]
pub struct Rational(Repr);

#[derive(Clone, Debug)]
enum Repr {
    Small(i64, i64),
    Big(Arc<BigRational>),
}

use Repr::{Big, Small};

impl Rational {
    pub const ZERO: Rational = Rational(Small(0, 1));
    pub const ONE: Rational = Rational(Small(1, 1));
    pub const HALF: Rational = Rational(Small(1, 2));

    /// The denominator must not be zero.
    pub fn new(numerator: Integer, denominator: Integer) -> Rational {
        let common = numerator.gcd(&denominator);
        let common = if denominator.is_negative() { -&common } else { common };
        if common.is_one() {
            return Rational::reduced(numerator, denominator);
        }
        Rational::reduced(numerator.div_exact(&common), denominator.div_exact(&common))
    }

    /// The denominator must not be zero.
    pub fn ratio(numerator: i64, denominator: i64) -> Rational {
        Rational::new(numerator.into(), denominator.into())
    }

    fn reduced(numerator: Integer, denominator: Integer) -> Rational {
        Rational(match (numerator, denominator) {
            (Integer::Small(n), Integer::Small(d)) => Small(n, d),
            (n, d) => Big(Arc::new(BigRational::new_raw(n.into_big(), d.into_big()))),
        })
    }

    pub fn numerator(&self) -> Integer {
        match &self.0 {
            Small(n, _) => Integer::Small(*n),
            Big(r) => r.numer().clone().into(),
        }
    }

    pub fn denominator(&self) -> Integer {
        match &self.0 {
            Small(_, d) => Integer::Small(*d),
            Big(r) => r.denom().clone().into(),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0, _))
    }

    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1, 1))
    }

    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Small(_, d) => *d == 1,
            Big(r) => r.is_integer(),
        }
    }

    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Small(n, _) => *n < 0,
            Big(r) => r.numer().is_negative(),
        }
    }

    pub fn is_positive(&self) -> bool {
        !self.is_negative() && !self.is_zero()
    }

    /// The value, if it is an integer that fits.
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n, 1) => Some(n),
            _ => None,
        }
    }

    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Small(n, d) => *n as f64 / *d as f64,
            Big(r) => r.to_f64().unwrap_or(f64::NAN),
        }
    }

    /// About how many decimal digits the longer of its two parts has.
    pub fn digits(&self) -> f64 {
        match &self.0 {
            Small(n, d) => (n.abs().max(*d) as f64).log10(),
            Big(r) => r.numer().bits().max(r.denom().bits()) as f64 * std::f64::consts::LOG10_2,
        }
    }

    pub fn abs(&self) -> Rational {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn floor(&self) -> Integer {
        self.numerator().div_mod(&self.denominator()).0
    }

    pub fn recip(&self) -> Result<Rational> {
        if self.is_zero() {
            return Err(Error::division_by_zero());
        }
        let (n, d) = (self.numerator(), self.denominator());
        Ok(if n.is_negative() { Rational::reduced(-&d, -&n) } else { Rational::reduced(d, n) })
    }

    pub fn div(&self, divisor: &Rational) -> Result<Rational> {
        Ok(self * &divisor.recip()?)
    }

    pub fn pow(&self, exponent: i64) -> Result<Rational> {
        let base = if exponent < 0 { self.recip()? } else { self.clone() };
        let mut size = exponent.unsigned_abs();
        if matches!(base.0, Small(-1..=1, 1)) && size > 2 {
            size = 2 - size % 2;
        }
        Limit::NumberSize.check(base.digits() * size as f64, "this power")?;
        let size = u32::try_from(size).map_err(|_| Limit::NumberSize.exceeded("this power"))?;
        Ok(Rational::reduced(base.numerator().pow(size), base.denominator().pow(size)))
    }

    /// The largest positive rational of which both are whole multiples.
    pub fn gcd(&self, other: &Rational) -> Rational {
        let (a, b) = (self.denominator(), other.denominator());
        Rational::reduced(self.numerator().gcd(&other.numerator()), &a.div_exact(&a.gcd(&b)) * &b)
    }
}

impl Default for Rational {
    fn default() -> Self {
        Rational::ZERO
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    fn from(n: T) -> Self {
        Rational::reduced(n.into(), Integer::ONE)
    }
}

impl Add for &Rational {
    type Output = Rational;
    fn add(self, other: &Rational) -> Rational {
        if let (&Small(a, 1), &Small(c, 1)) = (&self.0, &other.0) {
            return (i128::from(a) + i128::from(c)).into();
        }
        // Only the gcd of the denominators can cancel (Knuth, TAOCP 4.5.1).
        let (b, d) = (self.denominator(), other.denominator());
        let shared = b.gcd(&d);
        let b = b.div_exact(&shared);
        let sum = &(&self.numerator() * &d.div_exact(&shared)) + &(&other.numerator() * &b);
        if sum.is_zero() {
            return Rational::ZERO;
        }
        let common = sum.gcd(&shared);
        Rational::reduced(sum.div_exact(&common), &b * &d.div_exact(&common))
    }
}

impl AddAssign<&Rational> for Rational {
    fn add_assign(&mut self, other: &Rational) {
        *self = &*self + other;
    }
}

impl Sub for &Rational {
    type Output = Rational;
    fn sub(self, other: &Rational) -> Rational {
        self + &-other
    }
}

impl Mul for &Rational {
    type Output = Rational;
    fn mul(self, other: &Rational) -> Rational {
        match (&self.0, &other.0) {
            (Small(1, 1), _) => other.clone(),
            (_, Small(1, 1)) => self.clone(),
            (&Small(a, 1), &Small(c, 1)) => (i128::from(a) * i128::from(c)).into(),
            (&Small(a, b), &Small(c, d)) => {
                let (g, h) = (a.gcd(&d), c.gcd(&b));
                let product = |p: i64, q: i64| Integer::from(i128::from(p) * i128::from(q));
                Rational::reduced(product(a / g, c / h), product(b / h, d / g))
            }
            _ => {
                let (a, b, c, d) = (self.numerator(), self.denominator(), other.numerator(), other.denominator());
                let (g, h) = (a.gcd(&d), c.gcd(&b));
                Rational::reduced(&a.div_exact(&g) * &c.div_exact(&h), &b.div_exact(&h) * &d.div_exact(&g))
            }
        }
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational(match &self.0 {
            Small(n, d) => Small(-n, *d),
            Big(r) => Big(Arc::new(-&**r)),
        })
    }
}

impl PartialEq for Rational {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Small(a, b), Small(c, d)) => (a, b) == (c, d),
            (Big(r), Big(s)) => r.numer() == s.numer() && r.denom() == s.denom(),
            _ => false,
        }
    }
}

impl Eq for Rational {}

impl Hash for Rational {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match &self.0 {
            Small(n, d) => (n, d).hash(state),
            Big(r) => (r.numer(), r.denom()).hash(state),
        }
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (&Small(a, b), &Small(c, d)) = (&self.0, &other.0) {
            return (i128::from(a) * i128::from(d)).cmp(&(i128::from(c) * i128::from(b)));
        }
        (&self.numerator() * &other.denominator()).cmp(&(&other.numerator() * &self.denominator()))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_integer() {
            self.numerator().fmt(f)
        } else {
            write!(f, "{}/{}", self.numerator(), self.denominator())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn random(rng: &mut fastrand::Rng) -> (Rational, BigRational) {
        let mut part = || match rng.u8(0..4) {
            0 => Integer::from(rng.i64(-9..10)),
            1 => Integer::from([i64::MIN, i64::MAX, -i64::MAX][rng.usize(0..3)]),
            2 => Integer::from(rng.i64(..)),
            _ => &Integer::from(rng.i128(..)) * &Integer::from(5040),
        };
        let (n, d) = (part(), Some(part()).filter(|d| !d.is_zero()).unwrap_or(Integer::ONE));
        (Rational::new(n.clone(), d.clone()), BigRational::new(n.into_big(), d.into_big()))
    }

    #[test]
    fn arithmetic_agrees_with_num_rational_across_the_word_boundary() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..3000 {
            let ((a, big_a), (b, big_b)) = (random(&mut rng), random(&mut rng));
            assert_eq!((&a + &b).to_string(), (&big_a + &big_b).to_string());
            assert_eq!((&a * &b).to_string(), (&big_a * &big_b).to_string());
            assert_eq!(a.cmp(&b), big_a.cmp(&big_b));
            assert_eq!(&(&a - &b) + &b, a);
            assert_eq!(Integer::parse(&a.numerator().to_string()), Some(a.numerator()));
        }
    }
}
