//! The integers modulo a prime below 2³¹, and a repeatable source of primes and points.

use crate::number::{Integer, Rational};

/// Elements are the numbers in `0..prime`.
#[derive(Clone, Copy)]
pub struct Field {
    prime: u64,
}

impl Field {
    pub const LARGEST: Field = Field { prime: (1 << 31) - 1 };

    /// The fields of the odd primes from `least` on.
    pub fn rising_from(least: u64) -> impl Iterator<Item = Field> {
        (least.max(3) | 1..Field::LARGEST.prime).step_by(2).filter_map(Field::of_odd)
    }

    /// Miller and Rabin's test, which these three bases make exact below 2³².
    fn of_odd(n: u64) -> Option<Field> {
        let ring = Field { prime: n };
        let twos = (n - 1).trailing_zeros();
        let passes = |base: u64| {
            let first = ring.pow(base % n, (n - 1) >> twos);
            let squares = std::iter::successors(Some(first), |x| Some(ring.mul(*x, *x)));
            base == n || first == 1 || squares.take(twos as usize).any(|x| x == n - 1)
        };
        [2, 7, 61].into_iter().all(passes).then_some(ring)
    }

    pub fn prime(self) -> u64 {
        self.prime
    }

    pub fn residue(self, n: &Integer) -> u64 {
        n.residue(self.prime)
    }

    pub fn add(self, a: u64, b: u64) -> u64 {
        if a + b >= self.prime { a + b - self.prime } else { a + b }
    }

    pub fn sub(self, a: u64, b: u64) -> u64 {
        if a >= b { a - b } else { a + self.prime - b }
    }

    /// The factors may be any numbers below 2³².
    pub fn mul(self, a: u64, b: u64) -> u64 {
        a * b % self.prime
    }

    /// Σ aᵢ bᵢ, with one reduction.
    pub fn dot<'a>(self, a: impl IntoIterator<Item = &'a u64>, b: impl IntoIterator<Item = &'a u64>) -> u64 {
        let sum: u128 = a.into_iter().zip(b).map(|(x, y)| u128::from(x * y)).sum();
        u64::try_from(sum).map_or_else(|_| (sum % u128::from(self.prime)) as u64, |small| small % self.prime)
    }

    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        let Some(top) = exponent.checked_ilog2() else { return 1 };
        (0..top).rev().fold(base, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The first remainder r ≤ `bound` of Euclid's algorithm, with the t for which r = t a.
    fn remainder_below(self, a: u64, bound: u64) -> (i64, i64) {
        let (mut before, mut last) = ((self.prime as i64, 0), (a as i64, 1));
        while last.0 > bound as i64 {
            let quotient = before.0 / last.0;
            (before, last) = (last, (before.0 - quotient * last.0, before.1 - quotient * last.1));
        }
        last
    }

    /// The inverse of a non-zero element.
    pub fn recip(self, a: u64) -> u64 {
        self.remainder_below(a, 1).1.rem_euclid(self.prime as i64) as u64
    }

    /// The fraction with this residue and both parts within `bound`. It is unique if 2 bound² < prime.
    pub fn fraction(self, a: u64, bound: u64) -> Option<Rational> {
        let (numerator, denominator) = self.remainder_below(a, bound);
        (denominator.unsigned_abs() <= bound).then(|| Rational::ratio(numerator, denominator))
    }
}

/// Pseudo-random choices, the same in every run. Results never rest on them, only the time taken.
#[derive(Default)]
pub struct Chance {
    state: u64,
    last_field: Option<Field>,
}

impl Chance {
    /// A number in `1..bound`, from the SplitMix64 sequence.
    pub fn below(&mut self, bound: u64) -> u64 {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let z = (self.state ^ self.state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let z = (z ^ z >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        1 + (z ^ z >> 31) % (bound - 1)
    }

    /// A point with no coordinate zero.
    pub fn point(&mut self, field: Field, dimension: usize) -> Vec<u64> {
        (0..dimension).map(|_| self.below(field.prime)).collect()
    }

    /// A large field that was not given out before.
    pub fn field(&mut self) -> Field {
        let next = self.last_field.and_then(|last| (3..last.prime - 1).rev().step_by(2).find_map(Field::of_odd));
        *self.last_field.insert(next.unwrap_or(Field::LARGEST))
    }
}
