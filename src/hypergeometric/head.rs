//! The first terms of the series, one by one: t(0) = 1, t(n + 1) = t(n) Π(A + n) / Π(B + n).
//!
//! Every pole and zero in ε sits in these terms, since the rest has positive parameters.

use super::Function;
use crate::algebra::{Laurent, RatFn};
use crate::error::Result;
use crate::number::Rational;

/// Σ_{n<count} t(n) xⁿ and t(count), both to `precision`, the last to its leading term at least.
pub(super) fn split(function: &Function, x: &RatFn, count: i64, precision: i64) -> Result<(Laurent, Laurent)> {
    let depth = (precision + function.deepest_pole()).max(1);
    let mut parts = Vec::new();
    let (mut term, mut power) = (Laurent::one(), RatFn::one());
    for n in 0..count {
        parts.push(term.clone().capped(precision).times(&power)?);
        power = power.mul(x)?;
        for a in &function.upper {
            let factor = a.add_number(&n.into())?;
            term = term.mul(&factor, term.valuation() + factor.valuation() + depth)?;
        }
        if term.is_zero() {
            break;
        }
        for b in &function.lower {
            let factor = b.add_number(&n.into())?;
            term = term.div(&factor, term.valuation() - factor.valuation() + depth)?;
        }
        term = term.scale(&Rational::ratio(1, n + 1));
    }
    Ok((Laurent::sum(&parts)?, term))
}
