//! The integrals of the method of integration (Huber and Maître, hep-ph/0507094):
//!
//! I(χ; z) = ∫₀¹ u^χ₁ ln^χ₂(u) ln^χ₃(1 − u) ln^χ₄(1 − z u)/(u z − 1)^χ₅ du,
//! U(n, m, p) = ∫₀¹ lnⁿ(u) lnᵐ(1 − u) uᵖ du.

use std::cmp::Ordering;

use super::T;
use crate::algebra::RatFn;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::polylog::WordSum;
use crate::polylog::integrate::euler::{EulerIntegral, beta_derivative};
use crate::polylog::integrate::{Alphabet, pullback, switch_signs};
use crate::symbolic::numeric;
use crate::symbolic::ring::{Basis, Ring};

fn diverges(place: &str, reason: &str) -> Error {
    Error::undefined(format!("the integral diverges at u = {place}")).with_hint(format!("it converges for {reason}"))
}

pub fn integral_u(n: u32, m: u32, p: i64) -> Result<Expr> {
    if i64::from(m) + p < 0 {
        return Err(diverges("0", "m + p >= 0"));
    }
    Ring::new().write(&beta_derivative(n, m, p, 0)?.into())
}

pub fn integral_i([chi1, chi2, chi3, chi4, chi5]: [u32; 5], z: &Expr, basis: Basis) -> Result<Expr> {
    let mut ring = Ring::new();
    let mut argument = ring.argument(z)?;
    let (z, sign) = (argument.value.clone(), RatFn::integer(if chi5 % 2 == 1 { -1 } else { 1 }));
    if z.is_one() && chi2 < chi5 {
        return Err(diverges("1", "χ2 >= χ5"));
    }
    if z.is_zero() && chi4 > 0 {
        return Ok(Expr::integer(0));
    }
    if z.is_zero() || z.is_one() || chi4 + chi5 == 0 {
        let pole = if z.is_one() { -i64::from(chi5) } else { 0 };
        return ring.write(&sign.mul(&beta_derivative(chi2, chi3 + chi4, chi1.into(), pole)?.into())?);
    }
    if chi5 > 0 && numeric::sign(&argument.expr.sub(&Expr::integer(1)))? == Some(Ordering::Greater) {
        return Err(diverges(&argument.expr.powi(-1)?.quoted(), "z outside 1 < z < Infinity"));
    }
    let integral = EulerIntegral::new(chi1, 0, -i64::from(chi5), T)?;
    let mut sum = WordSum::default();
    for (word, c) in integral.of_logarithms([chi2, chi3, chi4])?.terms() {
        sum.add_term(word.clone(), c.mul(&sign)?)?;
    }
    // The map y/(y − 1) is its own inverse, and takes the plane without (1, ∞) to itself.
    let exchange = RatFn::var(T).div(&RatFn::var(T).sub(&RatFn::one())?)?;
    let y = exchange.at(T, &z)?;
    let is_exchanged = z.as_poly().is_none() && y.as_poly().is_some();
    let mut result = WordSum::default();
    for (word, c) in sum.terms() {
        let c = c.at(T, &z)?;
        if is_exchanged {
            result.add_scaled(&switch_signs(&pullback(word, &exchange, &mut Alphabet::new(T), &mut ring)?)?, &c)?;
        } else {
            result.add_term(word.clone(), c)?;
        }
    }
    if is_exchanged {
        argument = ring.argument_of(&y, None)?;
    }
    let value = ring.words(&result, &argument, basis)?;
    ring.write(&value)
}
