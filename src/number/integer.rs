//! Integers on a machine word that spill to `BigInt`.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Mul, Neg, Sub};

use dashu_base::Gcd;
use dashu_int::UBig;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive};

/// Invariant: `Small` holds every value of absolute size below 2⁶³, so negation cannot overflow.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Integer {
    Small(i64),
    Big(Box<BigInt>),
}

use Integer::{Big, Small};

impl Integer {
    pub const ZERO: Integer = Small(0);
    pub const ONE: Integer = Small(1);

    /// Reads decimal digits, with an optional sign.
    pub fn parse(digits: &str) -> Option<Integer> {
        if let Ok(small) = digits.parse::<i64>() {
            return Some(small.into());
        }
        let size = digits.strip_prefix('-');
        let value: Integer = from_dashu(&size.unwrap_or(digits).parse().ok()?);
        Some(if size.is_some() { -&value } else { value })
    }

    pub fn to_big(&self) -> Cow<'_, BigInt> {
        match self {
            Small(n) => Cow::Owned(BigInt::from(*n)),
            Big(n) => Cow::Borrowed(n),
        }
    }

    pub fn into_big(self) -> BigInt {
        match self {
            Small(n) => BigInt::from(n),
            Big(n) => *n,
        }
    }

    pub fn to_i64(&self) -> Option<i64> {
        match self {
            Small(n) => Some(*n),
            Big(_) => None,
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Small(1))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Small(n) => *n < 0,
            Big(n) => n.is_negative(),
        }
    }

    pub fn abs(&self) -> Integer {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The length of the absolute value in binary.
    pub fn bits(&self) -> u64 {
        match self {
            Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Big(n) => n.bits(),
        }
    }

    /// The non-negative greatest common divisor.
    pub fn gcd(&self, other: &Integer) -> Integer {
        match (self, other) {
            (Small(1), _) | (_, Small(1)) => Integer::ONE,
            (Small(a), Small(b)) => Small(a.gcd(b)),
            (Small(0), n) | (n, Small(0)) => n.abs(),
            (Small(a), n) | (n, Small(a)) => Small(a.gcd(&(n.residue(a.unsigned_abs()) as i64))),
            // Lehmer's method in dashu is some twenty times quicker than num-bigint's binary one.
            (Big(a), Big(b)) => from_dashu(&to_dashu(a).gcd(to_dashu(b))),
        }
    }

    /// Quotient rounded down, and remainder. The divisor must not be zero.
    pub fn div_mod(&self, divisor: &Integer) -> (Integer, Integer) {
        if let (Small(a), Small(b)) = (self, divisor) {
            let (quotient, remainder) = a.div_mod_floor(b);
            return (Small(quotient), Small(remainder));
        }
        let (quotient, remainder) = self.to_big().div_mod_floor(&divisor.to_big());
        (quotient.into(), remainder.into())
    }

    /// The quotient by a non-zero divisor that is known to divide.
    pub fn div_exact(&self, divisor: &Integer) -> Integer {
        match (self, divisor) {
            (_, Small(1)) => self.clone(),
            (Small(a), Small(b)) => Small(a / b),
            (Big(a), Small(b)) => (&**a / b).into(),
            _ => (&*self.to_big() / &*divisor.to_big()).into(),
        }
    }

    /// The value modulo a non-zero `modulus`, in `0..modulus`.
    pub fn residue(&self, modulus: u64) -> u64 {
        let size = match self {
            Small(n) => n.unsigned_abs() % modulus,
            Big(n) => n
                .iter_u64_digits()
                .rev()
                .fold(0, |high, digit| ((u128::from(high) << 64 | u128::from(digit)) % u128::from(modulus)) as u64),
        };
        if self.is_negative() && size != 0 { modulus - size } else { size }
    }

    /// The caller bounds the size of the result.
    pub fn pow(&self, exponent: u32) -> Integer {
        match self.to_i64().and_then(|n| n.checked_pow(exponent)) {
            Some(n) => n.into(),
            None => self.to_big().pow(exponent).into(),
        }
    }

    /// The exact `degree`-th root of a non-negative value, if it has one.
    pub fn exact_root(&self, degree: u32) -> Option<Integer> {
        if self.is_negative() || degree == 0 {
            return None;
        }
        let root = Integer::from(self.to_big().nth_root(degree));
        (root.pow(degree) == *self).then_some(root)
    }

    /// A positive value as a product of powers of coprime numbers: its primes below 2¹², then the rest.
    pub fn small_factors(&self) -> Vec<(Integer, u32)> {
        let mut rest = self.clone();
        let mut factors = Vec::new();
        for prime in 2..1 << 12 {
            if rest < Small(prime * prime) {
                break;
            }
            let mut count = 0;
            while rest.residue(prime as u64) == 0 {
                // Squaring the divisor keeps this quick on a huge power of the prime.
                let (mut divisor, mut step) = (Small(prime), 1);
                while let (quotient, Small(0)) = rest.div_mod(&divisor) {
                    (rest, count) = (quotient, count + step);
                    (divisor, step) = (&divisor * &divisor, 2 * step);
                }
            }
            if count > 0 {
                factors.push((Small(prime), count));
            }
        }
        if rest > Integer::ONE {
            factors.push((rest, 1));
        }
        factors
    }

    /// The product of the integers in `low..=high`, by halves so that big factors have equal size.
    pub fn range_product(low: i64, high: i64) -> Integer {
        if high - low < 8 {
            return (low..=high).fold(Integer::ONE, |product, n| &product * &n.into());
        }
        let middle = low + (high - low) / 2;
        &Integer::range_product(low, middle) * &Integer::range_product(middle + 1, high)
    }

    pub fn factorial(n: u32) -> Integer {
        Integer::range_product(2, n.into())
    }

    pub fn binomial(n: u32, k: u32) -> Integer {
        if k > n {
            return Integer::ZERO;
        }
        let k = k.min(n - k);
        Integer::range_product(i64::from(n - k) + 1, n.into()).div_exact(&Integer::factorial(k))
    }
}

pub(super) fn to_dashu(n: &BigInt) -> UBig {
    let mut bytes = Vec::with_capacity(n.bits() as usize / 8 + 8);
    n.iter_u64_digits().for_each(|digit| bytes.extend_from_slice(&digit.to_le_bytes()));
    UBig::from_le_bytes(&bytes)
}

pub(super) fn from_dashu(n: &UBig) -> Integer {
    match i64::try_from(n) {
        Ok(small) => Small(small),
        Err(_) => BigInt::from(BigUint::from_bytes_le(&n.to_le_bytes())).into(),
    }
}

impl From<i64> for Integer {
    fn from(n: i64) -> Self {
        if n == i64::MIN { Big(Box::new(n.into())) } else { Small(n) }
    }
}

impl From<i128> for Integer {
    fn from(n: i128) -> Self {
        i64::try_from(n).map_or_else(|_| Big(Box::new(n.into())), Integer::from)
    }
}

impl From<i32> for Integer {
    fn from(n: i32) -> Self {
        Small(n.into())
    }
}

impl From<BigInt> for Integer {
    fn from(n: BigInt) -> Self {
        n.to_i64().map_or_else(|| Big(Box::new(n)), Integer::from)
    }
}

impl Add for &Integer {
    type Output = Integer;
    #[inline]
    fn add(self, other: &Integer) -> Integer {
        match (self, other) {
            (Small(a), Small(b)) => (i128::from(*a) + i128::from(*b)).into(),
            (Small(a), Big(b)) | (Big(b), Small(a)) => (&**b + a).into(),
            (Big(a), Big(b)) => (&**a + &**b).into(),
        }
    }
}

impl AddAssign<&Integer> for Integer {
    #[inline]
    fn add_assign(&mut self, other: &Integer) {
        if let (Big(a), Big(b)) = (&mut *self, other) {
            **a += &**b;
            if let Some(small) = a.to_i64() {
                *self = small.into();
            }
        } else {
            *self = &*self + other;
        }
    }
}

impl Sub for &Integer {
    type Output = Integer;
    fn sub(self, other: &Integer) -> Integer {
        self + &-other
    }
}

impl Mul for &Integer {
    type Output = Integer;
    #[inline]
    fn mul(self, other: &Integer) -> Integer {
        match (self, other) {
            (Small(a), Small(b)) => (i128::from(*a) * i128::from(*b)).into(),
            (Small(a), Big(b)) | (Big(b), Small(a)) => (&**b * a).into(),
            (Big(a), Big(b)) => (&**a * &**b).into(),
        }
    }
}

impl Neg for &Integer {
    type Output = Integer;
    fn neg(self) -> Integer {
        match self {
            Small(n) => Small(-n),
            Big(n) => Big(Box::new(-&**n)),
        }
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.to_big().cmp(&other.to_big()),
        }
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Small(n) => n.fmt(f),
            Big(n) => write!(f, "{}{}", if n.is_negative() { "-" } else { "" }, to_dashu(n)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The second step of Euclid's algorithm then divides by a number of half the length.
    #[test]
    fn a_gcd_is_right_where_the_remainders_shrink_at_once() {
        let (common, rest) = (Integer::from(7).pow(50), Integer::from(5).pow(6000));
        let long = Integer::from(3).pow(20_000);
        assert_eq!((&common * &(&long + &rest)).gcd(&(&common * &long)), common);
    }
}
