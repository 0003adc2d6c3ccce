//! Deciding equations and inequalities, by what becomes of the difference of their sides.

use std::cmp::Ordering;

use super::{COMPARISONS, map_series};
use crate::error::Result;
use crate::eval::Evaluator;
use crate::expr::{Expr, SeriesData};
use crate::number::Rational;
use crate::symbolic::numeric;
use crate::symbolic::simplify::{Facts, atoms, cost};

/// What is done to a value that is no list, condition or series.
pub type Change<'a> = dyn FnMut(&mut Evaluator, &Expr) -> Result<Expr> + 'a;

/// Like [`super::thread`], and a comparison that the change settles becomes `True` or `False`.
pub fn decide(evaluator: &mut Evaluator, expr: &Expr, facts: &Facts, change: &mut Change) -> Result<Expr> {
    if let Some(series) = SeriesData::of(expr) {
        return map_series(series, &mut |coefficient| decide(evaluator, coefficient, facts, change));
    }
    let parts = match expr.as_call() {
        Some((head, [left, right])) if COMPARISONS.contains(&head) => {
            return compare(evaluator, head, [left, right], facts, change);
        }
        Some(("Element", [x, domain]))
            if domain.is_symbol("Reals") && facts.is_real(x)?
                || domain.is_symbol("Integers") && facts.is_integer(x) =>
        {
            return Ok(Expr::boolean(true));
        }
        Some((head, sides)) if COMPARISONS.contains(&head) && head != "Unequal" && sides.len() > 2 => {
            let pairs = sides.windows(2).map(|pair| compare(evaluator, head, [&pair[0], &pair[1]], facts, change));
            return Ok(Expr::call("And", pairs.collect::<Result<Vec<_>>>()?));
        }
        Some(("List" | "Rule" | "And" | "Or" | "Not" | "Unequal", parts)) => parts,
        _ => return change(evaluator, expr),
    };
    let parts = parts.iter().map(|part| decide(evaluator, part, facts, change)).collect::<Result<Vec<_>>>()?;
    Ok(expr.head().map_or_else(|| expr.clone(), |head| Expr::apply(head.clone(), parts)))
}

fn compare(
    evaluator: &mut Evaluator,
    head: &str,
    [left, right]: [&Expr; 2],
    facts: &Facts,
    change: &mut Change,
) -> Result<Expr> {
    let is_equation = matches!(head, "Equal" | "Unequal");
    if let (Some(lefts), Some(rights), true) = (left.args_of("List"), right.args_of("List"), is_equation) {
        if lefts.len() != rights.len() {
            return Ok(Expr::boolean(head == "Unequal"));
        }
        let pairs =
            lefts.iter().zip(rights).map(|(left, right)| compare(evaluator, head, [left, right], facts, change));
        return Ok(Expr::call(if head == "Equal" { "And" } else { "Or" }, pairs.collect::<Result<Vec<_>>>()?));
    }
    let mut moved = None;
    if is_finite(left) && is_finite(right) {
        let difference = evaluator.evaluate(&Expr::call("Subtract", [left.clone(), right.clone()]))?;
        let difference = decide(evaluator, &difference, facts, change)?;
        let difference = evaluator.evaluate(&difference)?;
        if let Some(truth) = truth(head, &difference, facts)? {
            return Ok(Expr::boolean(truth));
        }
        moved = (!difference.has_head("SeriesData")).then(|| two_sided(head, &difference, is_equation));
    }
    let sides = [decide(evaluator, left, facts, change)?, decide(evaluator, right, facts, change)?];
    Ok([Expr::call(head, sides)].into_iter().chain(moved).min_by_key(cost).unwrap_or_else(Expr::null))
}

fn is_finite(side: &Expr) -> bool {
    !side.has_head("List") && !atoms(side).iter().any(|atom| atom.is_symbol("Infinity"))
}

/// `difference` compared with zero, its negative terms moved to the right.
fn two_sided(head: &str, difference: &Expr, is_equation: bool) -> Expr {
    let terms = difference.terms().iter().map(|term| term.coefficient_and_rest().0);
    let content = terms.fold(Rational::ZERO, |content, number| content.gcd(&number));
    let scale = content.recip().unwrap_or(Rational::ONE);
    let difference = Expr::sum(difference.terms().iter().map(|term| term.scale(&scale)));
    let (right, left): (Vec<Expr>, Vec<Expr>) = difference.terms().iter().cloned().partition(Expr::looks_negative);
    let (left, right) = (Expr::sum(left), Expr::sum(right).neg());
    Expr::call(head, if is_equation && left.as_rational().is_some() { [right, left] } else { [left, right] })
}

/// Whether `difference` compares so with zero, if that is known. Series agree to their known order.
fn truth(head: &str, difference: &Expr, facts: &Facts) -> Result<Option<bool>> {
    let is_equation = matches!(head, "Equal" | "Unequal");
    if let Some(series) = SeriesData::of(difference) {
        let mut verdict = is_equation.then_some(head == "Equal");
        for (_, coefficient) in series.powers().filter(|_| is_equation) {
            verdict = truth("Equal", coefficient, facts)?.filter(|is_zero| !is_zero).map(|_| head == "Unequal");
            if verdict.is_some() {
                break;
            }
        }
        return Ok(verdict);
    }
    let Some(sign) = facts.sign(difference)? else {
        if let (Some(side), false) = (facts.weak_sign(difference)?, is_equation) {
            // x ≥ 0 settles x ≥ 0 and x < 0, and neither of the other two.
            let agrees = head.starts_with("Less") == side.is_lt();
            return Ok((agrees == head.ends_with("Equal")).then_some(agrees));
        }
        let differs = is_equation && numeric::estimate(difference)?.is_some() && numeric::is_nonzero(difference)?;
        return Ok(differs.then_some(head == "Unequal"));
    };
    Ok(Some(match head {
        "Equal" => sign == Ordering::Equal,
        "Unequal" => sign.is_ne(),
        "Less" => sign.is_lt(),
        "LessEqual" => sign.is_le(),
        "Greater" => sign.is_gt(),
        _ => sign.is_ge(),
    }))
}
