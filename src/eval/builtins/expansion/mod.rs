//! Expansions: `HypExp`, `Series`, and what takes a series apart.

mod functions;
mod hypexp;
mod series;

use super::library::with_library;
use crate::error::Result;
use crate::eval::registry::Topic;
use crate::eval::{Call, Evaluator, Outcome, spelling};
use crate::expr::Expr;
use crate::symbolic::identities::Assumptions;
use crate::symbolic::ring::Basis;
use crate::symbolic::series::{Context, Method, function_of_series, parameter_derivative};

pub const TOPICS: &[Topic] = &[
    Topic { title: "Expansion", builtins: hypexp::BUILTINS },
    Topic { title: "Series", builtins: series::BUILTINS },
    Topic { title: "Hypergeometric functions", builtins: functions::BUILTINS },
];

/// An expansion and what it came from: `expr` equals `expansion` through `(variable - point)^order`.
#[derive(Clone)]
pub struct Record {
    pub expr: Expr,
    /// A `SeriesData`, or `expr` with a polynomial for each hypergeometric function.
    pub expansion: Expr,
    pub variable: Expr,
    pub point: Expr,
    pub order: i64,
    pub assumptions: Expr,
}

/// Runs `work` with what the session's variables and the options of `call` say, and passes on its warnings.
pub(super) fn in_context<T>(
    evaluator: &mut Evaluator,
    call: Option<&Call>,
    work: impl FnOnce(&mut Context) -> Result<T>,
) -> Result<T> {
    let basis = choice(call, "Basis", evaluator.basis(), [("PolyLog", Basis::Known), ("HPL", Basis::Words)])?;
    let methods = [("NestedSums", Method::NestedSums), ("Integration", Method::Integration)];
    let method = choice(call, "Method", Method::NestedSums, methods)?;
    let assumptions = Assumptions::read(&evaluator.assumptions(call)?)?;
    let (value, mut warnings) = with_library(evaluator, |tables| {
        let is_builtin = spelling::is_reserved;
        let mut context = Context { tables, basis, method, assumptions, is_builtin, warnings: Vec::new() };
        Ok((work(&mut context)?, context.warnings))
    })?;
    warnings.sort();
    warnings.dedup();
    warnings.into_iter().for_each(|warning| evaluator.warn(warning));
    Ok(value)
}

fn choice<T: Copy>(call: Option<&Call>, option: &str, default: T, choices: [(&str, T); 2]) -> Result<T> {
    let Some((call, given)) = call.and_then(|call| Some((call, call.option(option)?))) else { return Ok(default) };
    let name = given.as_string().or(given.as_symbol());
    let found = choices.iter().find(|(choice, _)| Some(*choice) == name).map(|(_, value)| *value);
    found.or((name == Some("Automatic")).then_some(default)).ok_or_else(|| {
        call.wrong(given, &format!("the {option}"), &format!("\"{}\" or \"{}\"", choices[0].0, choices[1].0))
    })
}

/// A result that was built in canonical form, and is final unless a decimal has still to spread through it.
fn built(result: Expr) -> Outcome {
    if result.is_inexact() { Outcome::Evaluate(result) } else { Outcome::Value(result) }
}

/// The rule for a call whose head is no built-in, such as `Derivative[1, 0, 0, 0][Hypergeometric2F1][…]`.
pub fn derivative(evaluator: &mut Evaluator, expr: &Expr) -> Result<Outcome> {
    if !expr.head().and_then(Expr::head).is_some_and(|head| head.has_head("Derivative")) {
        return Ok(Outcome::Unchanged);
    }
    Ok(in_context(evaluator, None, |context| parameter_derivative(expr, context))?.map_or(Outcome::Unchanged, built))
}

/// The value of a mathematical function of series, if an argument is one.
pub fn of_series(evaluator: &mut Evaluator, expr: &Expr) -> Result<Option<Expr>> {
    let is_series = |arg: &Expr| arg.has_head("SeriesData");
    if !expr.args().iter().any(is_series) || !expr.as_call().is_some_and(|(head, _)| is_analytic(head)) {
        return Ok(None);
    }
    let series = in_context(evaluator, None, |context| function_of_series(expr, context))?;
    series.map(|series| if series.is_inexact() { evaluator.evaluate(&series) } else { Ok(series) }).transpose()
}

/// Other built-ins that thread over lists, such as `Simplify`, have their own way with a series.
fn is_analytic(head: &str) -> bool {
    let topics = super::elementary::TOPICS.iter().map(|topic| topic.builtins).chain([functions::BUILTINS]);
    matches!(head, "PolyLog" | "HPL") || topics.flatten().any(|builtin| builtin.name() == head)
}
