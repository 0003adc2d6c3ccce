//! The zeta function at integers: ζ(2k) = |B₂ₖ| (2π)²ᵏ / (2 (2k)!) and ζ(−n) = (−1)ⁿ Bₙ₊₁ / (n + 1).

use super::sign;
use crate::algebra::{Monomial, Poly};
use crate::budget::{self, Limit};
use crate::error::{Error, Result};
use crate::number::{Integer, Rational};
use crate::polylog::Constant;

/// ζ(n): a rational, a rational times a power of π, or a constant of its own.
pub fn riemann(n: i64) -> Result<Poly> {
    let size = u32::try_from(n.unsigned_abs()).ok().filter(|size| *size < u32::MAX);
    let size = size.ok_or_else(|| Limit::NumberSize.exceeded("this zeta value"))?;
    Ok(match n {
        1 => return Err(Error::undefined("Zeta[1] diverges: the zeta function has a pole at 1")),
        ..=0 => Poly::constant(bernoulli(size + 1)?.div(&(&sign(size as usize) * &(1 - n).into()))?),
        _ if n % 2 == 1 => Constant::Zeta(size).poly(),
        _ => {
            let factor =
                &bernoulli(size)?.abs() * &Rational::new(Integer::from(2).pow(size - 1), Integer::factorial(size));
            Poly::term(Monomial::power(Constant::Pi.var(), size), &factor)
        }
    })
}

/// The Bernoulli number Bₙ, with B₁ = −1/2.
///
/// B₂ₖ = (−1)ᵏ⁻¹ 2k Tₖ / (4ᵏ (4ᵏ − 1)), where the tangent numbers Tₖ need only integers (Brent and Harvey).
fn bernoulli(n: u32) -> Result<Rational> {
    match n {
        0 => return Ok(Rational::ONE),
        1 => return Ok(-&Rational::HALF),
        _ if n % 2 == 1 => return Ok(Rational::ZERO),
        _ => {}
    }
    let k = i64::from(n / 2);
    Limit::Terms.check((k as f64).powi(2), "the table for this Bernoulli number")?;
    let mut tangents = vec![Integer::ONE];
    for j in 1..k {
        tangents.push(&tangents[j as usize - 1] * &j.into());
    }
    for i in 1..k {
        for j in i..k {
            budget::tick()?;
            let at = j as usize;
            tangents[at] = &(&tangents[at - 1] * &(j - i).into()) + &(&tangents[at] * &(j - i + 2).into());
        }
    }
    let power = Integer::from(2).pow(n);
    let size = Rational::new(&tangents[k as usize - 1] * &(2 * k).into(), &power * &(&power - &Integer::ONE));
    Ok(&size * &sign(k as usize - 1))
}
