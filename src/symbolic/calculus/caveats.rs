//! Where a definite integral with parameters holds, and what the user is told about it.

use std::cmp::Ordering;

use super::integrand::extend_distinct;
use super::limits::Range;
use crate::budget::Limit;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::Rational;
use crate::symbolic::numeric;
use crate::symbolic::simplify::Facts;

/// The places in the range of an outer variable at which an inner path is inspected, in thousandths.
const SAMPLES: [i64; 5] = [1, 250, 499, 750, 999];

/// A singular point that spoils the result for the parameters that put it on the path.
pub struct Hazard {
    pub place: Expr,
    /// The numerator and denominator of its position. The path runs from 0 to 1.
    pub position: [Expr; 2],
    /// At a mere pole the integral diverges, so there is no value that could be mistaken.
    pub is_branch: bool,
}

#[derive(Default)]
pub struct Caveats {
    pub hazards: Vec<Hazard>,
    pub must_be_real: Vec<Expr>,
}

impl Caveats {
    /// What remains to be said when the outer ranges and the facts are known. Fails where the result is wrong.
    pub fn warnings(&self, variable: &Expr, outer: &[Range], facts: &Facts) -> Result<Vec<String>> {
        let mut conditions = Vec::new();
        let mut pending: Vec<&Expr> = self.must_be_real.iter().rev().collect();
        let mut unknown = Vec::new();
        let mut ranges: Vec<&Range> = outer.iter().collect();
        while let Some(atom) = pending.pop() {
            if let Some(at) = ranges.iter().position(|range| range.variable == *atom) {
                let range = ranges.swap_remove(at);
                pending.extend([&range.lower, &range.upper].into_iter().filter(|limit| !is_infinite(limit)));
            } else if outer.iter().all(|range| range.variable != *atom) && !facts.is_real(atom)? {
                if numeric::estimate(atom)?.is_some() {
                    return Err(Error::unsupported(
                        "the complex numbers in this integral may lead across a branch cut",
                    ));
                }
                extend_distinct(&mut unknown, [atom.quoted()]);
            }
        }
        if !unknown.is_empty() {
            conditions.push(format!(
                "{} {} real",
                unknown.join(" and "),
                if unknown.len() == 1 { "is" } else { "are" }
            ));
        }
        let mut places = Vec::new();
        for hazard in &self.hazards {
            if !hazard.is_cleared(variable, outer)? && hazard.is_branch {
                extend_distinct(&mut places, [hazard.place.quoted()]);
            }
        }
        if !places.is_empty() {
            conditions.push(format!("{} does not pass {} between its limits", variable.quoted(), places.join(" or ")));
        }
        let said = format!("the integral holds if {}; elsewhere its branch may differ", conditions.join(" and "));
        Ok((!conditions.is_empty()).then_some(said).into_iter().collect())
    }
}

fn is_infinite(limit: &Expr) -> bool {
    limit.contains(&Expr::symbol("Infinity"))
}

impl Range {
    fn sample(&self, thousandths: i64) -> Expr {
        let fraction = Rational::ratio(thousandths, 1000);
        let stretched = Rational::ratio(thousandths, 1000 - thousandths);
        let direction = |limit: &Expr| Expr::integer(if limit.looks_negative() { -1 } else { 1 });
        match (is_infinite(&self.lower), is_infinite(&self.upper)) {
            (false, false) => self.lower.add(&self.upper.sub(&self.lower).scale(&fraction)),
            (false, true) => self.lower.add(&direction(&self.upper).scale(&stretched)),
            (true, false) => self.upper.add(&direction(&self.lower).scale(&stretched)),
            (true, true) => Expr::rational(&stretched - &Rational::ratio(1000 - thousandths, thousandths)),
        }
    }
}

impl Hazard {
    /// Whether the outer ranges keep the point off the path. Fails if they bring it onto the path.
    fn is_cleared(&self, variable: &Expr, outer: &[Range]) -> Result<bool> {
        let [above, below] = &self.position;
        // The position is inside if these have one sign, and passes an end if one of them changes its sign.
        let mut samples = vec![Expr::list([above.clone(), below.sub(above)])];
        for range in outer.iter().rev() {
            if samples.iter().any(|sample| sample.contains(&range.variable)) {
                Limit::Terms.check(samples.len() as f64 * 500.0, "the region of this integral")?;
                let at = |sample| SAMPLES.map(|k| Expr::substitute(sample, &range.variable, &range.sample(k)));
                samples = samples.iter().flat_map(at).collect::<Result<_>>()?;
            }
        }
        let mut seen: Vec<[Ordering; 2]> = Vec::new();
        for sample in &samples {
            match (numeric::sign(&sample.args()[0])?, numeric::sign(&sample.args()[1])?) {
                (Some(first), Some(second)) if first.is_eq() || second.is_eq() => {}
                (Some(first), Some(second)) => extend_distinct(&mut seen, [[first, second]]),
                _ => return Ok(false),
            }
        }
        if seen.len() > 1 || seen.iter().any(|[first, second]| first == second) {
            let place = format!("{} = {}", variable.quoted(), self.place.quoted());
            return Err(Error::unsupported(format!("the integrand is singular at {place}, inside the region"))
                .with_hint("split the region there"));
        }
        Ok(true)
    }
}
