//! Hypergeometric functions that are simpler ones in disguise.

use super::items;
use crate::error::{ErrorKind, Result};
use crate::eval::Evaluator;
use crate::expr::Expr;
use crate::number::Rational;
use crate::symbolic::identities::classical_value;
use crate::symbolic::ring::as_word;
use crate::symbolic::simplify::{expand, is_held};

/// Beyond this parameter a closed form is long, and slow to simplify.
const LARGEST_SIMPLIFIED: u64 = 12;

/// The order zero of the expansion, if every parameter is a number that passes `test` and the class is known.
fn of_numbers(evaluator: &mut Evaluator, expr: &Expr, test: fn(&Rational) -> bool) -> Result<Option<Expr>> {
    let Some((name, [parameters @ .., _])) = expr.as_call() else { return Ok(None) };
    let is_number = |parameter: &Expr| items(parameter).iter().all(|x| x.as_rational().is_some_and(test));
    if !matches!(name.trim_end_matches("Regularized"), "Hypergeometric2F1" | "HypergeometricPFQ")
        || !parameters.iter().all(is_number)
    {
        return Ok(None);
    }
    let call = Expr::call("HypExp", [expr.clone(), Expr::symbol("FunctionExpand`eps"), Expr::integer(0)]);
    match evaluator.evaluate(&call) {
        Err(error) if error.kind() == ErrorKind::Unsupported => Ok(None),
        value => value.map(Some),
    }
}

/// With polylogarithms for each hypergeometric function of small integers, and constants for their known values.
pub fn known_values(evaluator: &mut Evaluator, expr: &Expr) -> Result<Expr> {
    if is_held(expr) {
        return Ok(expr.clone());
    }
    let expr = expr.map_parts(|part| known_values(evaluator, part))?;
    if let Some((word, x)) = as_word(&expr)?
        && let Some(value) = classical_value(&word, x)?
    {
        return evaluator.evaluate(&value);
    }
    Ok(of_numbers(evaluator, &expr, |x| x.to_i64().is_some_and(|n| n.unsigned_abs() <= LARGEST_SIMPLIFIED))?
        .unwrap_or(expr))
}

/// For integers and half-integers; else 2F1(a, b; b; x) = (1 − x)⁻ᵃ, or Gauss's sum at 1, continued in the parameters.
pub fn closed_form(evaluator: &mut Evaluator, expr: &Expr) -> Result<Option<Expr>> {
    if let Some(value) = of_numbers(evaluator, expr, |x| (x + x).is_integer())? {
        return Ok(Some(value));
    }
    let Some([a, b, c, x]) = expr.args_of("Hypergeometric2F1") else { return Ok(None) };
    let difference = |parts: &[&Expr]| expand(&c.sub(&Expr::sum(parts.iter().copied().cloned())), &mut |_| Ok(true));
    let [c, c_a, c_b, excess] = [difference(&[])?, difference(&[a])?, difference(&[b])?, difference(&[a, b])?];
    let is_pole = |x: &Expr| x.as_rational().is_some_and(|x| x.is_integer() && !x.is_positive());
    let gamma = |x: Expr| Expr::call("Gamma", [x]);
    Ok(if is_pole(&c) {
        None
    } else if !x.is_one() {
        (c_a.is_zero() || c_b.is_zero()).then(|| Expr::integer(1).sub(x).pow(&excess)).transpose()?
    } else if excess.as_gaussian().is_some_and(|(real, _)| !real.is_positive()) {
        None
    } else if is_pole(&c_a) || is_pole(&c_b) {
        Some(Expr::integer(0))
    } else {
        Some(gamma(c).mul(&gamma(excess)).div(&gamma(c_a).mul(&gamma(c_b)))?)
    })
}
