//! `D`.

use crate::budget::{self, Limit};
use crate::error::Result;
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::Expr;
use crate::symbolic::calculus::derivative;

pub const BUILTINS: &[Builtin] = &[Builtin::new(
    "D[f, x, …]",
    "The derivative of f by x. {x, n} differentiates n times, and {{x, y, …}} gives the gradient.",
    differentiate,
)
.takes(2, Builtin::ANY)
.examples(&[
    ("D[x^3 y^2, {x, 2}, y]", "12*x*y"),
    ("D[HPL[{3, -1, 1}, x], x]", "HPL[{2, -1, 1}, x]/x"),
    ("D[f[x^2], x]", "2*x*Derivative[1][f][x^2]"),
])];

fn differentiate(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let mut result = call.args[0].clone();
    for spec in &call.args[1..] {
        let (variable, count) = match spec.args_of("List") {
            None => (spec, 1),
            Some([variable]) => (variable, 1),
            Some([variable, count]) => match call.integer(count, "the order")? {
                order if order < 0 => return Err(call.wrong(count, "the order", "a non-negative integer")),
                order => (variable, order),
            },
            Some(_) => return Err(call.wrong(spec, "the variable", "x or {x, n}")),
        };
        for _ in 0..count {
            budget::poll()?;
            let next = evaluator.evaluate(&once(call, &result, variable)?)?;
            if next == result {
                break;
            }
            Limit::Terms.check(next.size() as f64 / 8.0, "this derivative")?;
            result = next;
        }
    }
    Ok(Outcome::Value(result))
}

/// A list of variables adds an innermost level to the result.
fn once(call: &Call, expr: &Expr, variable: &Expr) -> Result<Expr> {
    let each = |items: &[Expr], one: &dyn Fn(&Expr) -> Result<Expr>| -> Result<Expr> {
        Ok(Expr::list(items.iter().map(one).collect::<Result<Vec<_>>>()?))
    };
    match (variable.args_of("List"), expr.args_of("List")) {
        (Some(_), Some(items)) => each(items, &|item| once(call, item, variable)),
        (Some(variables), None) => each(variables, &|variable| once(call, expr, variable)),
        // An unknown function, such as x[1], can be a variable too.
        _ if variable.as_call().is_some_and(|(name, _)| is_variable_head(name)) => derivative(expr, variable),
        _ => derivative(expr, call.variable(variable, "the variable")?),
    }
}

fn is_variable_head(name: &str) -> bool {
    name == "Subscript" || crate::eval::registry::find(name).is_none()
}
