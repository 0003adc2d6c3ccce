//! Rational algebra alone: every function is a variable, under the name that it has.

use crate::algebra::{Poly, RatFn, Var};
use crate::budget;
use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rational;
use crate::polylog::Constant;
use crate::symbolic::ring::Ring;

/// Denominators with more square roots than this are not made rational: each root squares the size.
const MOST_ROOTS: usize = 3;

/// A ring of which only the rules for powers are used.
#[derive(Default)]
pub struct Verbatim {
    pub ring: Ring,
}

impl Verbatim {
    /// The powers of roots are not reduced.
    pub fn read(&mut self, expr: &Expr) -> Result<RatFn> {
        budget::tick()?;
        match expr.as_call() {
            Some(("Plus", terms)) => RatFn::sum(terms.iter().map(|term| self.read(term)).collect::<Result<_>>()?),
            Some(("Times", factors)) => factors.iter().try_fold(RatFn::one(), |product, x| product.mul(&self.read(x)?)),
            Some(("Power", [base, exponent])) => {
                let value = self.read(base)?;
                if let Some(n) = exponent.as_i64() {
                    return if n < 0 { self.reciprocal(&value)?.pow(n.saturating_neg()) } else { value.pow(n) };
                }
                let (value, exponent) = (self.ring.reduce_roots(&value)?, self.read(exponent)?);
                match exponent.as_constant().is_some_and(|n| n.is_negative()) {
                    true => self.ring.power(&value, Some(base), &exponent.neg())?.recip(),
                    false => self.ring.power(&value, Some(base), &exponent),
                }
            }
            Some(_) => Ok(RatFn::var(self.ring.var_for(expr))),
            None => self.ring.read(expr),
        }
    }

    /// Fails also on a zero that only the powers of roots show.
    fn reciprocal(&self, value: &RatFn) -> Result<RatFn> {
        if self.ring.reduce_roots(value)?.is_zero() { RatFn::ZERO.recip() } else { value.recip() }
    }

    pub fn vanishes(&mut self, expr: &Expr) -> Result<bool> {
        if expr.has_head("Plus") {
            let value = self.read(expr)?;
            return Ok(self.ring.reduce_roots(&value)?.is_zero());
        }
        for factor in expr.factors() {
            let (base, exponent) = factor.base_and_exponent();
            if base.has_head("Plus")
                && exponent.as_rational().is_some_and(Rational::is_positive)
                && self.vanishes(base)?
            {
                return Ok(true);
            }
        }
        Ok(expr.is_zero())
    }
}

/// The same value with no square root or I in the denominator, if it had a few there.
pub fn rationalized(ring: &Ring, value: &RatFn) -> Result<Option<RatFn>> {
    let is_root = |var: &Var| {
        *var == Constant::I.var() || ring.atom(*var).base_and_exponent().1.as_rational() == Some(&Rational::HALF)
    };
    let roots = |value: &RatFn| {
        let vars = value.denominator_factors().flat_map(|(factor, _)| factor.vars());
        vars.filter(is_root).collect::<std::collections::BTreeSet<_>>()
    };
    let mut value = ring.reduce_roots(value)?;
    if !(1..=MOST_ROOTS).contains(&roots(&value).len()) {
        return Ok(None);
    }
    for _ in 0..MOST_ROOTS {
        let Some(root) = roots(&value).pop_last() else { break };
        let holding = value.denominator_factors().filter(|(factor, _)| factor.degree(root) > 0);
        for (factor, exponent) in
            holding.map(|(p, e): (&Poly, u32)| (RatFn::from(p.clone()), i64::from(e))).collect::<Vec<_>>()
        {
            let conjugate = factor.at(root, &RatFn::var(root).neg())?;
            // The conjugate vanishes on half the plane if the norm is zero, as for x + √(x²).
            let norm = ring.reduce_roots(&factor.mul(&conjugate)?)?;
            if norm.is_zero() {
                return Ok(None);
            }
            value = value.mul(&factor.mul(&conjugate)?.div(&norm)?.pow(exponent)?)?;
        }
        value = ring.reduce_roots(&value)?;
    }
    Ok(roots(&value).is_empty().then_some(value))
}
