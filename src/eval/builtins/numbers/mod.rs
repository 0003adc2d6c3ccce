//! Numeric values, numeric series and self-checks, and the way in which a decimal spreads.

mod complex;
mod rounding;
mod values;

use crate::error::Result;
use crate::eval::registry::Topic;
use crate::eval::{Evaluator, Outcome};
use crate::expr::Expr;
use crate::symbolic::numeric::{self, Approximation, Scope};

pub const TOPICS: &[Topic] = &[
    Topic { title: "Numeric values", builtins: values::BUILTINS },
    Topic { title: "Decimals", builtins: rounding::BUILTINS },
    Topic { title: "Complex numbers", builtins: complex::BUILTINS },
];

/// Passes on the warning, and gives the value.
fn announced(evaluator: &mut Evaluator, approximation: Approximation) -> Expr {
    approximation.warning.into_iter().for_each(|warning| evaluator.warn(warning));
    approximation.value
}

/// Evaluates all but the mathematical functions that a decimal stands in, so that nothing is rounded yet.
fn gather(evaluator: &mut Evaluator, expr: &Expr) -> Result<Expr> {
    match expr.head().filter(|_| evaluator.definitions.may_be_inexact(expr) && numeric::is_mathematical(expr)) {
        Some(head) => {
            let args: Vec<Expr> = expr.args().iter().map(|arg| gather(evaluator, arg)).collect::<Result<_>>()?;
            Ok(Expr::apply(head.clone(), args).with_span(expr.span()))
        }
        None => evaluator.evaluate(expr),
    }
}

/// What becomes of `old`, which is `gathered` so far. If nothing changes, the ordinary rules apply.
fn spread(evaluator: &mut Evaluator, old: &Expr, gathered: &Expr) -> Result<Option<Outcome>> {
    let new = announced(evaluator, numeric::approximate(gathered, Scope::Inexact)?);
    Ok((new != *old).then_some(Outcome::Evaluate(new)))
}

/// Sees a call with a decimal in it before its arguments are evaluated.
pub fn before_arguments(evaluator: &mut Evaluator, expr: &Expr) -> Result<Option<Outcome>> {
    if !numeric::is_mathematical(expr) {
        return Ok(None);
    }
    let gathered = gather(evaluator, expr)?;
    spread(evaluator, expr, &gathered)
}

/// Sees a call of a built-in with a decimal in it after its arguments are evaluated.
pub fn after_arguments(evaluator: &mut Evaluator, expr: &Expr) -> Result<Option<Outcome>> {
    if numeric::is_mathematical(expr) { spread(evaluator, expr, expr) } else { Ok(None) }
}
