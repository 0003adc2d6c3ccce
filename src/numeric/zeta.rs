//! The Hurwitz zeta function, by the Euler–Maclaurin formula. With A = a + N,
//!
//! ζ(s, a) = Σ_{k<N} (a + k)⁻ˢ + A¹⁻ˢ/(s − 1) + A⁻ˢ (1/2 + Σ_{j≤M} B₂ⱼ/(2j)! (s)₂ⱼ₋₁/A²ʲ⁻¹) + R,
//! |R| ≤ 4 |(s)₂ₘ|/(2π)²ᴹ ∫₀^∞ |(A + t)^(−s−2M)| dt.

use std::cell::RefCell;
use std::f64::consts::{FRAC_PI_2, LOG2_E, TAU};

use dashu_int::IBig;

use super::hpl::nielsen;
use super::series::Disc;
use super::{Series, gamma, pi};
use crate::budget;
use crate::number::{Attempt, Complex, Gaussian, Magnitude, Setback, Working};

/// From this precision on, Bernoulli numbers cost more than a convergent series.
pub(super) const MANY_BITS: usize = 3000;

/// B₂ⱼ/(2j) for j from 1 to `count`: (−1)ʲ⁻¹ Tⱼ/(4ʲ (4ʲ − 1)), with the tangent numbers Tⱼ.
pub(super) fn bernoulli(count: usize) -> Attempt<Vec<Complex>> {
    thread_local! {
        static TANGENT: RefCell<Vec<IBig>> = const { RefCell::new(Vec::new()) };
    }
    if TANGENT.with_borrow(Vec::len) < count {
        Working::new(64).enter(|| Working::afford((count as f64).powi(3) / 1000.0))?;
        let mut tangent = vec![IBig::ONE];
        (1..count).for_each(|k| tangent.push(&tangent[k - 1] * k));
        for k in 1..count {
            for j in k..count {
                budget::tick()?;
                tangent[j] = &tangent[j - 1] * (j - k) + std::mem::take(&mut tangent[j]) * (j - k + 2);
            }
        }
        TANGENT.set(tangent);
    }
    let number =
        |re: IBig, exponent| Complex::from_parts(Gaussian { re, im: IBig::ZERO }, exponent, Magnitude::ZERO, true);
    let quotient = |(j, t): (usize, &IBig)| {
        let signed = if j % 2 == 1 { t.clone() } else { -t };
        number(signed, -2 * j as i64).div(&number((IBig::ONE << (2 * j)) - 1u8, 0))
    };
    TANGENT.with_borrow(|tangent| (1..=count).zip(tangent).map(quotient).collect())
}

/// N, M and the bound of R.
fn plan(s: &Series, a: &Series, disc: &Disc) -> Attempt<(i64, usize, Magnitude)> {
    let bits = Working::bits() as f64;
    let height = |x: &Series| (x.coefficient(0).im().upper() + disc.norm(&x.starting_at(1))).to_f64();
    let (size, sigma, alpha) = (disc.norm(s).to_f64(), disc.leftmost(s), disc.leftmost(a));
    let target = -bits - sigma * disc.norm(a).log2().max(0.0);
    let mut shift = (4.0 - alpha).max(0.0).ceil();
    loop {
        Working::afford(shift * disc.weight() * 4.0 - sigma.min(0.0))?;
        let far = alpha + shift;
        let mut log_bound = 2.0 + LOG2_E * height(s) * FRAC_PI_2.min(height(a) / far) + (1.0 - sigma) * far.log2();
        // Bernoulli numbers cost more than terms of the sum.
        for m in 1..=(far / 6.0 + 8.0).min(bits - sigma.min(0.0)) as usize {
            let twice = 2.0 * m as f64;
            log_bound += (size + twice - 1.5).log2() + (size + twice - 1.0).log2() - 2.0 * (TAU * far).log2();
            if sigma + twice > 2.0 && log_bound < target {
                return Ok((shift as i64, m, Magnitude::exp2(log_bound + 1.0)));
            }
        }
        shift += (far / 2.0).ceil().min(shift + bits);
    }
}

/// ζ(s, a), with `pole(A, A⁻ˢ)` in the place of A¹⁻ˢ/(s − 1).
fn euler_maclaurin(s: &Series, a: &Series, pole: impl Fn(&Series, &Series) -> Attempt<Series>) -> Attempt<Series> {
    let disc = Disc::around([s, a]);
    let (shift, order, bound) = plan(s, a, &disc)?;
    if s.as_constant().and_then(Complex::as_rational).is_none_or(|s| !s.is_integer()) {
        Working::afford(shift as f64 * disc.weight() * 10.0 * (Working::bits() as f64).sqrt())?;
    }
    Working::afford(order as f64 * disc.full_weight())?;
    let (minus_s, far) = (-s, a.plus(shift));
    let mut sum = &disc.error(bound, 0) + &Complex::ZERO.rounded().into();
    for k in 0..shift {
        budget::tick()?;
        sum = &sum + &a.plus(k).pow(&minus_s)?;
    }
    let step = far.powi(-2)?;
    let (mut factor, mut tail) = (s.div(&far)?.map(Complex::rounded), Series::from(Complex::ratio(1, 2)));
    for (j, number) in (1..).zip(bernoulli(order)?) {
        budget::tick()?;
        tail = &tail + &factor.scale(&number);
        factor = (&(&factor * &step) * &(&s.plus(2 * j - 1) * &s.plus(2 * j)))
            .scale(&Complex::ratio(1, 2 * j * (2 * j + 1)));
    }
    let power = far.pow(&minus_s)?;
    Ok(&(&sum + &pole(&far, &power)?) + &(&power * &tail))
}

pub fn hurwitz(s: &Series, a: &Series) -> Attempt<Series> {
    let (s, a) = (s.regular()?, a.regular()?);
    Working::guarded(12.0, || euler_maclaurin(&s, &a, |far, power| (far * power).div(&s.plus(-1))))
}

/// ψ(a): minus the finite part of ζ(s, a) at s = 1.
pub fn digamma(a: &Series) -> Attempt<Series> {
    let a = a.regular()?;
    Working::guarded(12.0, || Ok(-&euler_maclaurin(&1.into(), &a, |far, _| Ok(-&far.log()?))?))
}

pub fn euler_gamma() -> Attempt<Series> {
    if Working::bits() < MANY_BITS {
        return Ok(-&digamma(&1.into())?);
    }
    let near_one = || gamma::reciprocal(&Series::term(Complex::ONE, 1).plus(1));
    Ok(Working { terms: 2, ..Working::current() }.enter(near_one)?.coefficient(1).clone().into())
}

/// Im Li₂(i).
pub fn catalan() -> Attempt<Series> {
    Ok(nielsen(1, 1, &Complex::I.into())?.map(Complex::im))
}

/// Liₛ(z) for s other than a positive integer. With t = 1 − s and w = ln(−z)/(2πi), it is
/// Γ(t)/(2π)ᵗ (iᵗ ζ(t, 1/2 + w) + i⁻ᵗ ζ(t, 1/2 − w)).
pub fn polylog(s: &Series, z: &Series) -> Attempt<Series> {
    if z.is_zero() || s.is_zero() {
        return z.div(&(-z).plus(1));
    }
    let (t, pi) = ((-s).plus(1), pi()?);
    if let Some(z) = z.as_constant()
        && (z - &Complex::ONE).vanishes()?
    {
        return if t.coefficient(0).sign()?.is_lt() { hurwitz(s, &1.into()) } else { Err(Setback::SINGULAR) };
    }
    let w = (-z).log()?.scale(&pi.shifted(1).recip()?).over_i();
    let half = Series::from(Complex::ratio(1, 2));
    let phase = t.scale(&pi.over(2)).times_i().exp()?;
    let both = &(&phase * &hurwitz(&t, &(&half + &w))?) + &hurwitz(&t, &(&half - &w))?.div(&phase)?;
    let value = (&both * &gamma::gamma(&t)?).div(&Series::from(pi.shifted(1)).pow(&t)?)?;
    let real = s.is_real() && z.is_real() && z.plus(-1).coefficient(0).sign()?.is_lt();
    Ok(if real { value.map(Complex::re) } else { value })
}
