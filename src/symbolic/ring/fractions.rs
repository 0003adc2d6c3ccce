//! Writing a sum of many values without bringing unrelated fractions to one denominator, whose size
//! would grow exponentially with their number.

use std::collections::BTreeMap;

use super::{Ring, Term};
use crate::algebra::{Monomial, Poly, RatFn, Var};
use crate::error::Result;
use crate::expr::Expr;

/// The most terms of a common denominator for the whole sum, and for the coefficient of one function.
const LARGEST_DENOMINATOR: (f64, f64) = (32.0, 1000.0);

/// A bound on the terms of the common denominator, multiplied out.
fn denominator_size(parts: &[RatFn]) -> f64 {
    let mut factors: BTreeMap<&Poly, u32> = BTreeMap::new();
    for (poly, n) in parts.iter().flat_map(RatFn::denominator_factors).filter(|(poly, _)| poly.term_count() > 1) {
        factors.entry(poly).and_modify(|most| *most = n.max(*most)).or_insert(n);
    }
    let mut degrees: BTreeMap<Var, f64> = BTreeMap::new();
    for (poly, n) in &factors {
        poly.vars()
            .into_iter()
            .for_each(|var| *degrees.entry(var).or_insert(1.0) += f64::from(poly.degree(var)) * f64::from(*n));
    }
    let multisets =
        |(poly, n): (&&Poly, &u32)| (1..poly.term_count()).map(|k| 1.0 + f64::from(*n) / k as f64).product::<f64>();
    factors.iter().map(multisets).product::<f64>().min(degrees.values().product())
}

impl Ring {
    /// The sum of normalized values, as [`Ring::write`] gives it, unless a coefficient is better left as several fractions.
    pub fn write_sum(&mut self, parts: Vec<RatFn>) -> Result<Expr> {
        if parts.len() == 1 || denominator_size(&parts) <= LARGEST_DENOMINATOR.0 {
            return self.write(&RatFn::sum(parts)?);
        }
        let mut by_function: BTreeMap<Monomial, Vec<RatFn>> = BTreeMap::new();
        for part in &parts {
            for (functions, coefficient) in part.numerator().collect(|var| self.is_function(var)) {
                by_function.entry(functions).or_default().push(part.with_numerator(coefficient)?);
            }
        }
        let mut terms = Vec::new();
        for (functions, fractions) in by_function {
            let is_small = denominator_size(&fractions) <= LARGEST_DENOMINATOR.1;
            let mut groups: BTreeMap<RatFn, Vec<RatFn>> = BTreeMap::new();
            for fraction in fractions {
                let key = if is_small { RatFn::one() } else { fraction.with_numerator(Poly::one())? };
                groups.entry(key).or_default().push(fraction);
            }
            for group in groups.into_values() {
                terms.push(self.term(&RatFn::sum(group)?, self.monomial(&functions)?)?);
            }
        }
        Term::sum(terms)
    }
}
