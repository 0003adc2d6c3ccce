//! Fixed-point arithmetic in place, on two's complement limbs with the lowest first.
//!
//! The inner loop of the polylogarithms knows the size of every number in advance, so it needs
//! none of the allocation and normalisation of a general big integer.

use dashu_base::{BitTest, Signed, UnsignedAbs};
use dashu_int::IBig;

use crate::number::Complex;

/// The binary length up to which the parts of a fraction are multiplied and divided by as they are.
pub const SHORT_BITS: usize = 24;

fn is_negative(x: &[u64]) -> bool {
    x.last().is_some_and(|top| top >> 63 == 1)
}

pub fn to_integer(x: &[u64]) -> IBig {
    IBig::from_le_bytes(&x.iter().flat_map(|limb| limb.to_le_bytes()).collect::<Vec<_>>())
}

/// x += c y, where y may be shorter.
#[inline]
pub fn add_multiple(x: &mut [u64], c: i64, y: &[u64]) {
    if c == 0 {
        return;
    }
    let (low, high) = x.split_at_mut(y.len());
    let mut carry = 0i128;
    for (x, y) in low.iter_mut().zip(y) {
        carry += i128::from(*x) + i128::from(c) * i128::from(*y);
        (*x, carry) = (carry as u64, carry >> 64);
    }
    carry -= if is_negative(y) { i128::from(c) } else { 0 };
    for x in high {
        if carry == 0 {
            break;
        }
        carry += i128::from(*x);
        (*x, carry) = (carry as u64, carry >> 64);
    }
}

/// A positive divisor with its reciprocal (Möller and Granlund, "Improved division by invariant integers").
pub struct Divisor {
    value: u64,
    reciprocal: u64,
}

impl Divisor {
    pub fn new(value: u64) -> Divisor {
        Divisor { value, reciprocal: (u128::MAX / u128::from(value << value.leading_zeros())) as u64 }
    }

    /// Divides x, rounding down.
    #[inline]
    pub fn divide(&self, x: &mut [u64]) {
        let mut rest = if is_negative(x) { self.value - 1 } else { 0 };
        if self.value.is_power_of_two() {
            for limb in x.iter_mut().rev() {
                let both = u128::from(rest) << 64 | u128::from(*limb);
                (*limb, rest) = ((both >> (self.value.trailing_zeros() & 63)) as u64, *limb);
            }
            return;
        }
        let shift = self.value.leading_zeros() & 63;
        let divisor = self.value << shift;
        rest <<= shift;
        for limb in x.iter_mut().rev() {
            let spread = u128::from(*limb) << shift;
            let (high, low) = (rest | (spread >> 64) as u64, spread as u64);
            let guess =
                (u128::from(self.reciprocal) * u128::from(high)).wrapping_add(u128::from(high) << 64 | u128::from(low));
            let quotient = ((guess >> 64) as u64).wrapping_add(1);
            rest = low.wrapping_sub(quotient.wrapping_mul(divisor));
            let too_large = u64::from(rest > guess as u64);
            (*limb, rest) = (quotient.wrapping_sub(too_large), rest.wrapping_add(divisor & too_large.wrapping_neg()));
            if rest >= divisor {
                (*limb, rest) = (limb.wrapping_add(1), rest - divisor);
            }
        }
    }
}

/// A real number between −1 and 1: its sign, and the limbs after the point.
pub struct Fraction {
    sign: i64,
    limbs: Vec<u64>,
}

impl Fraction {
    fn new(numerator: &IBig, denominator: &IBig, exponent: i64, length: usize) -> Fraction {
        let shift = 64 * length as i64 + exponent;
        let size = numerator.unsigned_abs();
        let scaled = if shift < 0 { size >> shift.unsigned_abs() as usize } else { size << shift as usize };
        let mut bytes = (scaled / denominator.unsigned_abs()).to_le_bytes().into_vec();
        bytes.resize(8 * length, 0);
        let limbs = bytes.chunks(8).map(|limb| limb.iter().rev().fold(0, |high, byte| high << 8 | u64::from(*byte)));
        Fraction {
            sign: if numerator.is_negative() { -1 } else { i64::from(!numerator.is_zero()) },
            limbs: limbs.collect(),
        }
    }

    /// x += sign · self · y, wrong by at most 2 len + 2 in the last place.
    fn add_product(&self, x: &mut [u64], sign: i64, y: &[u64], scratch: &mut [u64]) {
        if self.sign == 0 {
            return;
        }
        let (length, product) = (y.len(), &mut scratch[..y.len()]);
        let top = &self.limbs[self.limbs.len() - length..];
        product.fill(0);
        for (j, factor) in top.iter().enumerate().filter(|(_, factor)| **factor != 0) {
            let factor = u128::from(*factor);
            let mut carry = (factor * u128::from(y[length - 1 - j])) >> 64;
            for (sum, y) in product.iter_mut().zip(&y[length - j..]) {
                carry += u128::from(*sum) + factor * u128::from(*y);
                (*sum, carry) = (carry as u64, carry >> 64);
            }
            product[j] = carry as u64;
        }
        add_multiple(product, -i64::from(is_negative(y)), top);
        add_multiple(x, sign * self.sign, product);
    }
}

/// A complex number inside the unit circle, ready to multiply by.
pub enum Factor {
    Short { re: i64, im: i64, denominator: Divisor },
    Long { re: Fraction, im: Fraction },
}

impl Factor {
    /// The centre of `value`, for numbers of up to `length` limbs.
    pub fn new(value: &Complex, length: usize) -> Factor {
        let (numerator, denominator, exponent, _) = value.parts();
        let short = |n: &IBig| i64::try_from(n).ok().filter(|_| exponent == 0 && n.bit_len() <= SHORT_BITS);
        match (short(&numerator.re), short(&numerator.im), short(&denominator)) {
            (Some(re), Some(im), Some(d)) => Factor::Short { re, im, denominator: Divisor::new(d as u64) },
            _ => {
                let fraction = |part| Fraction::new(part, &denominator, exponent, length);
                Factor::Long { re: fraction(&numerator.re), im: fraction(&numerator.im) }
            }
        }
    }

    /// Sets x to Re(self) y + sign Im(self) z. It must have [`SHORT_BITS`] to spare.
    #[inline]
    pub fn combine(&self, x: &mut [u64], y: &[u64], sign: i64, z: &[u64], scratch: &mut [u64]) {
        match self {
            Factor::Short { re, im, denominator } => {
                x.copy_from_slice(y);
                add_multiple(x, re - 1, y);
                add_multiple(x, sign * im, z);
                denominator.divide(x);
            }
            Factor::Long { re, im } => {
                x.fill(0);
                re.add_product(x, 1, y, scratch);
                im.add_product(x, sign, z, scratch);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Rational;

    #[test]
    fn limbs_agree_with_big_integers() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let length = rng.usize(1..6);
            let mut number = || -> Vec<u64> {
                let mut limbs: Vec<u64> = (1..length).map(|_| [0, u64::MAX, rng.u64(..)][rng.usize(0..3)]).collect();
                limbs.push(rng.i64(-1000..1000) as u64);
                limbs
            };
            let (mut x, y) = (number(), number());
            let (before, c) = (to_integer(&x), rng.i64(-99..99));
            let d = [1, 2, 64, 3, rng.u64(1..1 << 40)][rng.usize(0..5)];
            add_multiple(&mut x, c, &y);
            Divisor::new(d).divide(&mut x);
            let remainder = before + c * to_integer(&y) - to_integer(&x) * d;
            assert!(IBig::ZERO <= remainder && remainder < d.into());

            let (p, q) = (rng.i64(-1 << 50..1 << 50), (1 << 51) - 1);
            Factor::new(&Rational::ratio(p, q).into(), 6).combine(&mut x, &y, 1, &y, &mut [0; 6]);
            let error = to_integer(&x) - to_integer(&y) * p / q;
            assert!(error.unsigned_abs() <= (2 * length + 3).into());
        }
    }
}
