//! The Γ family, by Stirling's series at z + N:
//!
//! ln Γ(z) = (z − 1/2) ln z − z + ln(2π)/2 + Σ_{j<M} B₂ⱼ/(2j (2j − 1) z²ʲ⁻¹) + R,
//! |R| ≤ 2 |B₂ₘ|/(2M (2M − 1) (Re z)²ᴹ⁻¹). Far to the left, Γ(z) Γ(1 − z) = π/sin(πz).

use std::f64::consts::{LN_2, TAU};

use super::pfq::Parameters;
use super::series::Disc;
use super::trigonometric::cos_sin;
use super::{Series, pi, zeta};
use crate::budget;
use crate::number::{Attempt, Complex, Magnitude, Rational, Setback, Working};

/// The real part below which the reflection formula is used.
const FAR_LEFT: f64 = -200.0;
/// The size of an argument up to which a convergent series is quicker, at many digits.
const SMALL: f64 = 100.0;
/// The most factors that are multiplied out, rather than taken from a quotient of Γ functions.
const LONGEST_PRODUCT: i64 = 1000;

/// N and ln Γ(z + N).
fn stirling(z: &Series) -> Attempt<(i64, Series)> {
    let (disc, bits) = (Disc::around([z]), Working::bits() as f64);
    if z.coefficient(0).radius() > Magnitude::ONE {
        return Err(Setback::Imprecise);
    }
    let shift =
        (bits * if Working::bits() < zeta::MANY_BITS { 0.3 } else { 1.0 } + 4.0 - disc.leftmost(z)).max(0.0).ceil();
    Working::afford(shift * disc.weight())?;
    let (far, z) = (disc.leftmost(z) + shift, z.plus(shift as i64));
    // |B₂ₘ| < 4 (2M)!/(2π)²ᴹ.
    let (mut order, mut log_bound) = (1, (8.0 / TAU / TAU).log2() - far.log2());
    while log_bound > -bits {
        log_bound += f64::from(2 * order).log2() + f64::from(2 * order - 1).log2() - 2.0 * (TAU * far).log2();
        order += 1;
    }
    Working::afford(f64::from(order) * disc.full_weight())?;
    let (step, mut tail) = (z.powi(-2)?, Series::from(0));
    for (j, number) in zeta::bernoulli(order as usize - 1)?.iter().enumerate().rev() {
        budget::tick()?;
        tail = &(&tail * &step) + &number.over(2 * j + 1).into();
    }
    let main = &(&(&z - &Complex::ratio(1, 2).into()) * &z.log()?) - &z;
    let rest = &(&tail.div(&z)? + &pi()?.shifted(1).log()?.over(2).into()) + &disc.error(Magnitude::exp2(log_bound), 0);
    Ok((shift as i64, &main + &rest))
}

/// Γ(z) = Nᶻ e⁻ᴺ 1F1(1; z + 1; N)/z + Γ(z, N), for a small z on the right. |Γ(z, N)| < 2 Nˣ e⁻ᴺ, x = Re z.
fn by_kummer(z: &Series) -> Attempt<Series> {
    let disc = Disc::around([z]);
    let (size, bits) = (disc.norm(z).to_f64(), Working::bits() as f64);
    let cut = ((bits + size * (bits.log2() + 3.0)) * LN_2).ceil();
    let far = Series::from(cut as i64);
    let sum = Parameters::new(&[1.into()], &[z.plus(1)])?.sums(far.coefficient(0), 1)?.swap_remove(0);
    let rest = disc.error(Magnitude::exp2(1.0 + size * cut.log2() - cut / LN_2), 0);
    Ok(&(&(&(z * &far.log()?) - &far).exp()? * &sum).div(z)? + &rest)
}

/// cos πz and sin πz, with no loss at a whole number.
fn cos_sin_pi(z: &Series) -> Attempt<(Series, Series)> {
    let whole = z.coefficient(0).to_rational()?.floor();
    let fraction = z - &Complex::from(Rational::from(whole.clone())).into();
    let (cos, sin) = cos_sin(&fraction.scale(&pi()?))?;
    Ok(if whole.residue(2) == 0 { (cos, sin) } else { (-&cos, -&sin) })
}

fn is_far_left(z: &Series) -> bool {
    z.coefficient(0).to_f64().0 < FAR_LEFT
}

/// 1/Γ(z).
pub fn reciprocal(z: &Series) -> Attempt<Series> {
    let z = z.regular()?;
    Working::guarded(20.0, || {
        if is_far_left(&z) {
            return cos_sin_pi(&z)?.1.div(&reciprocal(&(-&z).plus(1))?.scale(&pi()?));
        }
        if Working::bits() >= zeta::MANY_BITS && z.coefficient(0).upper() < Magnitude::from(SMALL) {
            let shift = (2.0 - z.coefficient(0).to_f64().0).max(0.0) as i64;
            return z.rising(shift)?.div(&by_kummer(&z.plus(shift))?);
        }
        let (shift, log) = stirling(&z)?;
        Ok(&z.rising(shift)? * &(-&log).exp()?)
    })
}

pub fn gamma(z: &Series) -> Attempt<Series> {
    reciprocal(z)?.recip()
}

/// The continuation of ln Γ from the positive axis.
pub fn log_gamma(z: &Series) -> Attempt<Series> {
    let z = z.regular()?;
    let (shift, log) = stirling(&z)?;
    Working::afford(shift as f64 * 10.0 * (Working::bits() as f64).sqrt())?;
    (0..shift).try_fold(log, |sum, k| Ok(&sum - &z.plus(k).log()?))
}

/// ψ⁽ⁿ⁾(z) = (−1)ⁿ⁺¹ n! ζ(n + 1, z).
pub fn polygamma(n: i64, z: &Series) -> Attempt<Series> {
    if n > 0 {
        let value = &zeta::hurwitz(&(n + 1).into(), z)? * &pochhammer(&1.into(), &n.into())?;
        return Ok(if n % 2 == 0 { -&value } else { value });
    }
    if !is_far_left(z) {
        return zeta::digamma(z);
    }
    let (cos, sin) = cos_sin_pi(&z.regular()?)?;
    Ok(&zeta::digamma(&(-z).plus(1))? - &cos.div(&sin)?.scale(&pi()?))
}

pub fn pochhammer(a: &Series, n: &Series) -> Attempt<Series> {
    match n.as_integer()? {
        Some(n @ 0..=LONGEST_PRODUCT) => a.rising(n),
        Some(n) if (-LONGEST_PRODUCT..0).contains(&n) => a.plus(n).rising(-n)?.recip(),
        Some(count) if a.as_integer()?.is_some_and(|a| a <= 0 && a + count <= 0) => {
            Ok(pochhammer(&(-a).plus(1 - count), n)?.scale(&(1 - 2 * count.rem_euclid(2)).into()))
        }
        _ => reciprocal(a)?.div(&reciprocal(&(a + n))?),
    }
}

pub fn binomial(n: &Series, k: &Series) -> Attempt<Series> {
    let other = n - k;
    let (k, other) = if other.as_integer()?.is_some_and(|m| m >= 0) { (&other, k) } else { (k, &other) };
    if k.as_integer()?.is_some_and(|k| k < 0) {
        return Ok(0.into());
    }
    Ok(&pochhammer(&other.plus(1), k)? * &reciprocal(&k.plus(1))?)
}

/// Γ(a) Γ(b)/Γ(a + b).
pub fn beta(a: &Series, b: &Series) -> Attempt<Series> {
    let (a, b) = if a.as_integer()?.is_some_and(|a| a > 0) { (b, a) } else { (a, b) };
    match b.as_integer()? {
        Some(1..) => gamma(b)?.div(&pochhammer(a, b)?),
        _ => reciprocal(&(a + b))?.div(&(&reciprocal(a)? * &reciprocal(b)?)),
    }
}
