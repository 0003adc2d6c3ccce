//! Γ and ψ⁽ⁿ⁾ in the ring, with Γ(x + 1) = x Γ(x) and ψ⁽ⁿ⁾(x + 1) = ψ⁽ⁿ⁾(x) + (−1)ⁿ n!/xⁿ⁺¹.
//!
//! Γ(1/2) = √π, ψ(1) = −γ, ψ(1/2) = −γ − 2 ln 2, and for n ≥ 1
//! ψ⁽ⁿ⁾(1) = (−1)ⁿ⁺¹ n! ζ(n + 1) and ψ⁽ⁿ⁾(1/2) = (2ⁿ⁺¹ − 1) ψ⁽ⁿ⁾(1).

use super::{Class, Ring};
use crate::algebra::RatFn;
use crate::budget::{self, Limit};
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::{Integer, Rational};
use crate::polylog::{Constant, zeta};

/// Symbolic arguments that are further apart than this stay separate atoms.
const FURTHEST_SHIFT: u64 = 64;

impl Ring {
    pub fn gamma(&mut self, x: &RatFn) -> Result<RatFn> {
        let (start, value, shift) = match base_point(x)? {
            Some((start, shift)) if start.is_one() => (start.into(), RatFn::one(), shift),
            Some((start, shift)) => (start.into(), self.root(&Constant::Pi.poly().into(), None, 2)?, shift),
            None => self.shifted_atom(Class::Gamma, x, |x| Expr::call("Gamma", [x]))?,
        };
        let size = shift.unsigned_abs() as f64;
        Limit::NumberSize.check(size * (size / std::f64::consts::E).max(1.0).log10(), "this value of Gamma")?;
        let low = if shift < 0 { x } else { &start };
        value.mul(&rising(low, 0, shift.abs())?.pow(shift.signum())?)
    }

    pub fn polygamma(&mut self, n: u32, x: &RatFn) -> Result<RatFn> {
        Limit::Terms.check(f64::from(n).powi(2), "the order of PolyGamma")?;
        let weight = Rational::from(&Integer::factorial(n) * &Integer::from(1 - 2 * (i64::from(n) % 2)));
        let (start, value, shift) = match base_point(x)? {
            Some((start, shift)) => {
                let halved = !start.is_one();
                let value = if n == 0 {
                    let log = Constant::Log2.poly().scale(&(2 * i64::from(halved)).into());
                    self.read(&Expr::symbol("EulerGamma"))?.add(&log.into())?.neg()
                } else {
                    let factor =
                        if halved { &Rational::from(2).pow(i64::from(n) + 1)? - &Rational::ONE } else { Rational::ONE };
                    RatFn::from(zeta::mzv(&[i64::from(n) + 1])?).scale(&(&factor * &-&weight))
                };
                (start.into(), value, shift)
            }
            None => {
                self.shifted_atom(Class::PolyGamma(n), x, |x| Expr::call("PolyGamma", [Expr::integer(n.into()), x]))?
            }
        };
        Limit::NumberSize.check(10.0 * shift.unsigned_abs() as f64 * f64::from(n + 1), "this value of PolyGamma")?;
        let low = if shift < 0 { x } else { &start };
        let step = |k: i64| budget::tick().and_then(|()| low.add(&RatFn::integer(k))?.pow(-i64::from(n) - 1));
        let steps = (0..shift.abs()).try_fold(RatFn::ZERO, |sum, k| sum.add(&step(k)?))?;
        value.add(&steps.scale(&(&weight * &shift.signum().into())))
    }

    /// The argument and value of an atom whose argument lies a whole number below `x`, and that number.
    fn shifted_atom(&mut self, class: Class, x: &RatFn, call: impl Fn(Expr) -> Expr) -> Result<(RatFn, RatFn, i64)> {
        let whole = x.as_poly().map_or(Integer::ZERO, |poly| poly.constant_term().floor());
        let key = (class, x.sub(&Rational::from(whole).into())?);
        let atom = |ring: &mut Ring| ring.write(x).map(|written| ring.var_for(&call(written)));
        let (first, value) = self.representative(key, x, atom)?;
        Ok(match x.sub(&first)?.as_constant().and_then(|shift| shift.to_i64()) {
            Some(shift) if shift.unsigned_abs() <= FURTHEST_SHIFT => (first, value, shift),
            _ => (x.clone(), RatFn::var(atom(self)?), 0),
        })
    }
}

/// An integer or half-integer as 1 or 1/2 and the whole number to add.
fn base_point(x: &RatFn) -> Result<Option<(Rational, i64)>> {
    let Some(x) = x.as_constant().filter(|x| (x + x).is_integer()) else { return Ok(None) };
    if x.is_integer() && !x.is_positive() {
        return Err(Error::undefined(format!("Gamma and PolyGamma have a pole at {x}")));
    }
    let start = if x.is_integer() { Rational::ONE } else { Rational::HALF };
    let shift = (&x - &start).to_i64().ok_or_else(|| Limit::NumberSize.exceeded("this value of Gamma"))?;
    Ok(Some((start, shift)))
}

/// Π (x + k) for k in `from..to`, by halves so that large factors have equal size.
fn rising(x: &RatFn, from: i64, to: i64) -> Result<RatFn> {
    match to - from {
        0 => Ok(RatFn::one()),
        1 => x.add(&RatFn::integer(from)),
        count => rising(x, from, from + count / 2)?.mul(&rising(x, from + count / 2, to)?),
    }
}
