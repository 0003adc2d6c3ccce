//! Arithmetic of polynomials in one variable over a prime field.

use super::Field;
use crate::budget;
use crate::error::Result;

/// The coefficients by rising power. Invariant: the last is not zero.
pub type Dense = Vec<u64>;

pub fn trimmed(mut a: Vec<u64>) -> Dense {
    while a.last() == Some(&0) {
        a.pop();
    }
    a
}

impl Field {
    pub fn value(self, a: &[u64], x: u64) -> u64 {
        a.iter().rev().fold(0, |sum, c| (sum * x + c) % self.prime())
    }

    pub fn scaled(self, a: &[u64], by: u64) -> Dense {
        trimmed(a.iter().map(|c| self.mul(*c, by)).collect())
    }

    pub fn monic(self, a: &[u64]) -> Dense {
        self.scaled(a, a.last().map_or(0, |lead| self.recip(*lead)))
    }

    pub fn derivative(self, a: &[u64]) -> Dense {
        trimmed(a.iter().zip(0..).skip(1).map(|(c, k)| self.mul(*c, k)).collect())
    }

    /// a + by · b.
    pub fn add_scaled(self, a: &[u64], b: &[u64], by: u64) -> Dense {
        let at = |p: &[u64], k: usize| p.get(k).copied().unwrap_or(0);
        trimmed((0..a.len().max(b.len())).map(|k| (at(a, k) + at(b, k) * by) % self.prime()).collect())
    }

    pub fn difference(self, a: &[u64], b: &[u64]) -> Dense {
        self.add_scaled(a, b, self.prime() - 1)
    }

    /// The coefficient of xᵏ in a b.
    fn convolution(self, a: &[u64], b: &[u64], k: usize) -> u64 {
        let first = (k + 1).saturating_sub(b.len());
        self.dot(a.get(first..).unwrap_or(&[]), b[..k + 1 - first].iter().rev())
    }

    pub fn product(self, a: &[u64], b: &[u64]) -> Dense {
        trimmed((0..(a.len() + b.len()).saturating_sub(1)).map(|k| self.convolution(a, b, k)).collect())
    }

    /// The quotient and remainder by a non-zero polynomial.
    pub fn div_rem(self, a: &[u64], b: &[u64]) -> (Dense, Dense) {
        let degree = b.len() - 1;
        if a.len() <= degree {
            return (Vec::new(), a.to_vec());
        }
        let inverse = self.recip(b[degree]);
        let mut quotient = vec![0; a.len() - degree];
        for k in (0..quotient.len()).rev() {
            let known = self.dot(&quotient[k + 1..], b[..degree].iter().rev());
            quotient[k] = self.mul(self.sub(a[k + degree], known), inverse);
        }
        let remainder = (0..degree).map(|k| self.sub(a[k], self.convolution(&quotient, b, k))).collect();
        (quotient, trimmed(remainder))
    }

    pub fn product_mod(self, a: &[u64], b: &[u64], modulus: &[u64]) -> Dense {
        self.div_rem(&self.product(a, b), modulus).1
    }

    /// A positive power, modulo a polynomial.
    pub fn power_mod(self, base: &[u64], exponent: u64, modulus: &[u64]) -> Result<Dense> {
        let mut power = self.div_rem(base, modulus).1;
        for bit in (0..exponent.ilog2()).rev() {
            budget::tick()?;
            power = self.product_mod(&power, &power, modulus);
            if exponent >> bit & 1 == 1 {
                power = self.product_mod(&power, base, modulus);
            }
        }
        Ok(power)
    }

    /// The monic greatest common divisor.
    pub fn gcd(self, a: &[u64], b: &[u64]) -> Dense {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while !b.is_empty() {
            a = self.div_rem(&a, &b).1;
            std::mem::swap(&mut a, &mut b);
        }
        self.monic(&a)
    }

    /// The inverse modulo a polynomial of positive degree, if the two are coprime.
    pub fn inverse_mod(self, a: &[u64], modulus: &[u64]) -> Option<Dense> {
        let (mut before, mut last) = ((modulus.to_vec(), Vec::new()), (self.div_rem(a, modulus).1, vec![1]));
        while last.0.len() > 1 {
            let (quotient, remainder) = self.div_rem(&before.0, &last.0);
            let next = (remainder, self.difference(&before.1, &self.product(&quotient, &last.1)));
            before = std::mem::replace(&mut last, next);
        }
        Some(self.scaled(&last.1, self.recip(*last.0.first()?)))
    }
}
