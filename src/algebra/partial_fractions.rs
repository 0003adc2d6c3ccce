//! Partial fractions in one variable x, over the rational functions of the others.
//!
//! If f = n/(pᵉ q) with p irreducible and prime to q, then a = n/q mod p has a lower degree than p,
//! and f − a/pᵉ has a weaker pole at p. What is left when all poles are gone is a polynomial.

use super::{Monomial, Poly, RatFn, Var};
use crate::budget::{self, Limit};
use crate::error::Result;
use crate::number::Rational;

impl RatFn {
    /// Terms c xᵏ and a/pᵉ that add up to this function.
    pub fn partial_fractions(&self, x: Var) -> Result<Vec<RatFn>> {
        let poles = || self.denominator_factors().filter(|(p, _)| p.degree(x) > 0);
        let degree: f64 = poles().map(|(p, e)| f64::from(p.degree(x)) * f64::from(e)).sum();
        let size = degree.max(self.numerator().degree(x).into()).powi(2) * degree.min(1.0);
        Limit::Terms.check(size, "this sum of partial fractions")?;
        let (mut rest, mut terms) = (self.clone(), Vec::new());
        for (p, _) in poles() {
            let pole = RatFn::from(p.clone());
            let order = |f: &RatFn| f.denominator_factors().find(|(q, _)| *q == p).map(|(_, e)| i64::from(e));
            while let Some(order) = order(&rest) {
                let term = residue(&rest.mul(&pole.pow(order)?)?, &pole, x)?.mul(&pole.pow(-order)?)?;
                rest = rest.sub(&term)?;
                terms.push(term);
            }
        }
        for (k, coefficient) in rest.numerator().coefficients(x) {
            terms.push(rest.with_numerator(coefficient.mul_term(&Monomial::power(x, k), &Rational::ONE))?);
        }
        Ok(terms)
    }
}

/// f modulo p, as a polynomial in x, where f has no pole at p.
fn residue(f: &RatFn, p: &RatFn, x: Var) -> Result<RatFn> {
    let mut residue = divide(&f.numerator().clone().into(), p, x)?.1;
    for (factor, exponent) in f.denominator_factors() {
        let inverse = inverse(&factor.clone().into(), p, x)?;
        for _ in 0..exponent {
            residue = divide(&residue.mul(&inverse)?, p, x)?.1;
        }
    }
    Ok(residue)
}

/// The inverse of a modulo p, by Euclid's algorithm.
fn inverse(a: &RatFn, p: &RatFn, x: Var) -> Result<RatFn> {
    let (mut before, mut last) = ((p.clone(), RatFn::ZERO), (divide(a, p, x)?.1, RatFn::one()));
    while last.0.numerator().degree(x) > 0 {
        let (quotient, remainder) = divide(&before.0, &last.0, x)?;
        let next = (remainder, before.1.sub(&quotient.mul(&last.1)?)?);
        before = std::mem::replace(&mut last, next);
    }
    last.1.div(&last.0)
}

/// The quotient and remainder of polynomials in x, for a divisor of positive degree.
fn divide(a: &RatFn, b: &RatFn, x: Var) -> Result<(RatFn, RatFn)> {
    let lead = |f: &RatFn| f.with_numerator(f.numerator().coefficients(x).pop().map_or(Poly::ZERO, |(_, c)| c));
    let (degree, scale) = (b.numerator().degree(x), lead(b)?.recip()?);
    let (mut quotient, mut remainder) = (Vec::new(), a.clone());
    while let Some(excess) = remainder.numerator().degree(x).checked_sub(degree) {
        budget::tick()?;
        let term = lead(&remainder)?.mul(&scale)?.mul(&Monomial::power(x, excess).into())?;
        remainder = remainder.sub(&term.mul(b)?)?;
        quotient.push(term);
    }
    Ok((RatFn::sum(quotient)?, remainder))
}
