//! Arithmetic modulo a prime, and the way back to the rationals.

use crate::number::{Integer, Rational};

/// The largest primes below 2⁶².
pub const PRIMES: [u64; 6] =
    [(1 << 62) - 57, (1 << 62) - 87, (1 << 62) - 117, (1 << 62) - 143, (1 << 62) - 153, (1 << 62) - 167];

#[derive(Clone, Copy)]
pub struct Field(pub u64);

impl Field {
    pub fn of(self, value: &Rational) -> u64 {
        let numerator = value.numerator().residue(self.0);
        if value.is_integer() {
            numerator
        } else {
            self.mul(numerator, self.inverse(value.denominator().residue(self.0)))
        }
    }

    pub fn sub(self, a: u64, b: u64) -> u64 {
        if a >= b { a - b } else { a + self.0 - b }
    }

    pub fn mul(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64
    }

    pub fn inverse(self, a: u64) -> u64 {
        let (mut remainders, mut factors) = ((self.0 as i64, a as i64), (0, 1));
        while remainders.1 != 0 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 % remainders.1);
            factors = (factors.1, factors.0 - quotient * factors.1);
        }
        factors.0.rem_euclid(self.0 as i64) as u64
    }

    /// row −= by · other, with one division for the whole row (Shoup).
    pub fn subtract(self, row: &mut [u64], by: u64, other: &[u64]) {
        if by == 0 {
            return;
        }
        let scaled = ((u128::from(by) << 64) / u128::from(self.0)) as u64;
        for (entry, x) in row.iter_mut().zip(other) {
            let quotient = ((u128::from(scaled) * u128::from(*x)) >> 64) as u64;
            let product = by.wrapping_mul(*x).wrapping_sub(quotient.wrapping_mul(self.0));
            let difference = entry.wrapping_sub(product.min(product.wrapping_sub(self.0)));
            *entry = difference.min(difference.wrapping_add(self.0));
        }
    }
}

/// The rational with this residue whose parts are below the root of the modulus, if there is one.
pub fn rational(residue: &Integer, modulus: &Integer) -> Option<Rational> {
    let most = (modulus.bits() - 2) / 2;
    let (mut remainders, mut factors) = ((modulus.clone(), residue.clone()), (Integer::ZERO, Integer::ONE));
    while remainders.1.bits() > most {
        let (quotient, rest) = remainders.0.div_mod(&remainders.1);
        remainders = (remainders.1, rest);
        factors = (factors.1.clone(), &factors.0 - &(&quotient * &factors.1));
    }
    (factors.1.bits() <= most).then(|| Rational::from(remainders.1).div(&factors.1.into()).unwrap())
}
