//! Predictions of the size of an expansion, so that what is too large is refused at once.

use super::Family;
use super::masters::generating_coefficients;
use super::partial_fractions::Linear;
use crate::algebra::Laurent;
use crate::budget::Limit;
use crate::error::Result;

/// The coefficients cⱼ below this order show how fast the words multiply.
const PROBED_DEPTH: i64 = 6;

/// How many monomials in the symbolic slopes a coefficient has at the highest order.
fn monomials(parameters: &[&Laurent], depth: i64) -> f64 {
    let coefficients = parameters.iter().flat_map(|parameter| parameter.terms());
    let symbols: std::collections::BTreeSet<_> = coefficients.flat_map(|(_, c)| c.vars()).collect();
    (1..symbols.len()).map(|k| (depth - 1 + k as i64) as f64 / k as f64).product()
}

/// For `count` terms of the series, each with digits in proportion to its index.
pub(super) fn check_terms(count: f64, parameters: &[&Laurent], depth: i64) -> Result<()> {
    let depth = if parameters.iter().all(|p| p.is_exact() && p.end() <= 1) { 1 } else { depth.max(1) };
    let digits = count * (depth as f64).max(count.max(1.0).log10());
    let size = count * depth as f64 * monomials(parameters, depth) * (digits / 20.0).max(1.0);
    Limit::Terms.check(size, "the sum of this many terms of the series, to this order,")
}

/// For a table with poles or powers as far out as `reach`.
pub(super) fn check_table(reach: f64, deltas: &[Laurent], depth: i64) -> Result<()> {
    let (parameters, depth): (Vec<_>, _) = (deltas.iter().collect(), depth.max(1));
    let entries = (depth as f64).powi(2) * reach.max(1.0) * monomials(&parameters, depth) / 2.0;
    // A term with a long coefficient counts as many, and beyond a reach of 150 its arithmetic is no longer linear.
    let length = (reach * depth as f64 / 2.0).max(1.0) * (reach / 150.0).max(1.0);
    Limit::Terms.check(entries * length, "an expansion with these parts, to this order,")
}

/// For the words of the masters. A word grows by j letters for each cⱼ or hⱼ that is not zero.
pub(super) fn check_words(family: Family, rho: &[Vec<Linear>; 2], depth: i64) -> Result<()> {
    let probed = depth.min(PROBED_DEPTH);
    let coefficients = [generating_coefficients(rho, 0, probed)?, generating_coefficients(rho, -1, probed)?];
    let is_step =
        |n: i64| coefficients.iter().flatten().filter(|c| !c.coefficient(n.min(probed - 1)).is_zero()).count();
    let steps: Vec<f64> = (1..=depth.min(64)).map(|n| is_step(n) as f64).collect();
    // With half-integers nearly every form has two letters, and in y each word brings its constants too.
    let spread = match family {
        Family::Integer => 1.0,
        Family::Balanced | Family::OneUpper => 2.0,
        Family::AllUpper | Family::OneLower => 3.0,
    };
    let mut counts = vec![1.0];
    let mut total = 1.0;
    for _ in 1..depth {
        let count: f64 = counts.iter().rev().zip(&steps).map(|(count, step)| count * step.min(1.0) * spread).sum();
        counts.push(count.max(1.0));
        total += 4.0 * count.max(1.0) * (counts.len() as f64 / 20.0).max(1.0);
        Limit::Terms.check(total, "an expansion to this order")?;
    }
    Ok(())
}
