//! The exponential, logarithm and square root of a number, and π.
//!
//! exp z = (Σ (z/2ᵏ)ⁿ/n!)^(2ᵏ). With w near ln z and y = z exp(−w), ln z = w + 2 artanh((y − 1)/(y + 1)).

use std::cell::RefCell;
use std::cmp::Ordering;

use crate::budget;
use crate::error::{Error, ErrorKind};
use crate::number::{Attempt, Complex, Magnitude, Setback, Working};

/// The binary exponent of a value stays below this, so that sums of exponents cannot overflow.
const LARGEST_EXPONENT: f64 = 1e12;

/// Refuses a number with about this binary exponent, if it is beyond the range.
pub(super) fn check_exponent(exponent: f64) -> Attempt<()> {
    match exponent.abs() < LARGEST_EXPONENT {
        true => Ok(()),
        false => Err(Error::new(
            ErrorKind::Limit,
            "a number is too large or too small: the limit is an exponent of eleven digits",
        )
        .into()),
    }
}

pub fn pi() -> Attempt<Complex> {
    thread_local! {
        static KNOWN: RefCell<(usize, Complex)> = const { RefCell::new((0, Complex::ZERO)) };
    }
    if KNOWN.with_borrow(|(bits, _)| *bits < Working::bits()) {
        let value = Working::guarded(64.0, || log_near(&(-1).into(), 0.0, std::f64::consts::PI))?;
        KNOWN.set((Working::bits() + 56, value.im()));
    }
    // The product rounds it to the working precision.
    Ok(KNOWN.with_borrow(|(_, value)| value * &Complex::ONE.rounded()))
}

impl Complex {
    pub fn exp(&self) -> Attempt<Complex> {
        if self.is_zero() {
            return Ok(Complex::ONE);
        }
        if self.radius() > Magnitude::two_to(-1) {
            return Err(Setback::Imprecise);
        }
        check_exponent(self.to_f64().0)?;
        let size = self.upper().log2();
        let halvings = (size + (Working::bits() as f64).sqrt()).max(0.0).ceil();
        // A tiny argument must not be lost beside the 1.
        Working::guarded(halvings + 8.0 + (-size).clamp(0.0, Working::bits() as f64), || {
            Working::afford(halvings)?;
            let small = self.shifted(-(halvings as i64));
            let (mut sum, mut term) = (Complex::ONE.rounded(), small.clone());
            for n in 2.. {
                budget::tick()?;
                if term.upper() < Magnitude::two_to(-(Working::bits() as i64)) {
                    break;
                }
                sum = &sum + &term;
                term = (&term * &small).over(n);
            }
            sum = &sum + &Complex::error(term.upper().shifted(1), self.is_real());
            for _ in 0..halvings as u64 {
                budget::tick()?;
                sum = &sum * &sum;
            }
            Ok(sum)
        })
    }

    /// The principal value: the negative axis is taken from above.
    pub fn log(&self) -> Attempt<Complex> {
        if self.vanishes()? {
            return Err(Setback::SINGULAR);
        }
        let size = self.centre().upper().log2();
        let (x, y) = self.shifted(-(size as i64)).to_f64();
        let side = if x < 0.0 { self.im().sign()? } else { Ordering::Greater };
        if side == Ordering::Equal {
            return Ok(&(-&self.re()).log()? + &pi()?.times_i());
        }
        let angle = if side == Ordering::Less { -y.abs().atan2(x) } else { y.atan2(x) };
        match (self - &Complex::ONE).upper() < Magnitude::two_to(-12) {
            true => log_near(self, 0.0, 0.0),
            false => log_near(self, size * std::f64::consts::LN_2, angle),
        }
    }

    pub fn sqrt(&self) -> Attempt<Complex> {
        if self.vanishes()? {
            return Ok(Complex::ZERO);
        }
        let (x, y) = (self.re(), self.im());
        let left = !x.lower().is_zero() && x.sign()?.is_lt();
        let side = if left || self.is_real() { y.sign()? } else { Ordering::Greater };
        if side == Ordering::Equal {
            let root = x.sqrt_of_size()?;
            return Ok(if left { root.times_i() } else { root });
        }
        // The larger part of the root comes without cancellation, and gives the other.
        let large = (&self.abs()? + &if left { -&x } else { x }).over(2).sqrt_of_size()?;
        let small = y.div(&large)?.over(2);
        let root = if left { &small + &large.times_i() } else { &large + &small.times_i() };
        Ok(if side == Ordering::Less { -&root } else { root })
    }

    pub fn abs(&self) -> Attempt<Complex> {
        if self.lower().is_zero() {
            return Ok(Complex::error(self.upper(), true));
        }
        let (x, y) = (self.re(), self.im());
        (&(&x * &x) + &(&y * &y)).sqrt_of_size()
    }
}

/// The logarithm of z that lies near x + iy.
fn log_near(z: &Complex, x: f64, y: f64) -> Attempt<Complex> {
    Working::guarded(8.0, || {
        let guess = &Complex::from_f64(x) + &Complex::from_f64(y).times_i();
        let rest = z * &(-&guess).exp()?;
        let ratio = (&rest - &Complex::ONE).rounded().div(&(&rest + &Complex::ONE))?;
        if ratio.upper() > Magnitude::two_to(-2) {
            return Err(Setback::Imprecise);
        }
        let (square, negligible) = (&ratio * &ratio, ratio.upper().shifted(-(Working::bits() as i64)));
        let (mut sum, mut power) = (Complex::ZERO, ratio);
        for n in (1..).step_by(2) {
            budget::tick()?;
            if power.upper() <= negligible {
                break;
            }
            sum = &sum + &power.over(n);
            power = &power * &square;
        }
        sum = &sum + &Complex::error(power.upper().shifted(1), power.is_real());
        Ok(&guess + &sum.shifted(1))
    })
}
