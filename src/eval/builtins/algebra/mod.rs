//! Simplification, polynomials and nested sums.

pub mod assumptions;
mod closed_forms;
mod polynomials;
mod rearrange;
mod relations;
mod sums;

use crate::error::Result;
use crate::eval::registry::Topic;
use crate::expr::{Expr, SeriesData};

pub const TOPICS: &[Topic] = &[
    Topic { title: "Simplification", builtins: assumptions::BUILTINS },
    Topic { title: "Rearranging", builtins: rearrange::BUILTINS },
    Topic { title: "Coefficients", builtins: polynomials::BUILTINS },
    Topic { title: "Nested sums", builtins: sums::BUILTINS },
];

const COMPARISONS: [&str; 6] = ["Equal", "Unequal", "Less", "LessEqual", "Greater", "GreaterEqual"];

/// Changes each value in lists, rules, comparisons and conditions, and each coefficient of a series.
fn thread(expr: &Expr, change: &mut dyn FnMut(&Expr) -> Result<Expr>) -> Result<Expr> {
    if let Some(series) = SeriesData::of(expr) {
        return map_series(series, &mut |coefficient| thread(coefficient, change));
    }
    match expr.as_call() {
        Some((head, parts))
            if matches!(head, "List" | "Rule" | "And" | "Or" | "Not") || COMPARISONS.contains(&head) =>
        {
            Ok(Expr::call(head, parts.iter().map(|part| thread(part, change)).collect::<Result<Vec<_>>>()?))
        }
        _ => change(expr),
    }
}

/// Changes each coefficient, and drops the zeros that this leaves at either end.
fn map_series(mut series: SeriesData, change: &mut dyn FnMut(&Expr) -> Result<Expr>) -> Result<Expr> {
    for coefficient in series.coefficients.iter_mut().filter(|coefficient| !coefficient.is_zero()) {
        *coefficient = change(coefficient)?;
    }
    while series.coefficients.pop_if(|last| last.is_zero()).is_some() {}
    let zeros = series.coefficients.iter().take_while(|coefficient| coefficient.is_zero()).count();
    series.coefficients.drain(..zeros);
    series.start = if series.coefficients.is_empty() { series.end } else { series.start + zeros as i64 };
    Ok(series.into_expr())
}

/// The items of a list; anything else is its own only item.
fn items(expr: &Expr) -> &[Expr] {
    expr.args_of("List").unwrap_or(std::slice::from_ref(expr))
}
