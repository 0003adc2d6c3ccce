//! `HypExp`.

use super::{Record, built, in_context};
use crate::error::Result;
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::Expr;
use crate::symbolic::series::{hypexp, is_hypergeometric};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "HypExp[expr, eps, n]",
        "Replaces each hypergeometric function in expr by its expansion through eps^n, and leaves the rest alone. \
         Basis -> \"HPL\" gives plain words, and Method -> \"Integration\" expands a 2F1 by its Euler integral.",
        expand,
    )
    .takes(3, 3)
    .options(&["Basis", "Method", "Assumptions"])
    .examples(&[
        (
            "HypExp[Hypergeometric2F1[1, -eps, 1 - eps, x], eps, 3]",
            "1 + eps*Log[1 - x] - eps^2*PolyLog[2, x] - eps^3*PolyLog[3, x]",
        ),
        (
            "HypExp[Hypergeometric2F1[eps, eps, 1, x], eps, 3, Basis -> \"HPL\"]",
            "1 + eps^2*HPL[{2}, x] + 2*eps^3*HPL[{2, 1}, x]",
        ),
        ("HypExp[Hypergeometric2F1[eps, -eps, 1, 1], eps, 2]", "1 - eps^2*Pi^2/6"),
    ]),
    Builtin::inert(
        "$HPLAutoConvertToKnownFunctions",
        "Set it to False to get plain HPL words from every expansion, instead of Log and PolyLog.",
    ),
];

fn expand(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let expr = &call.args[0];
    let variable = call.variable(&call.args[1], "the small parameter")?;
    let order = call.integer(&call.args[2], "the order")?;
    let expansion = in_context(evaluator, Some(call), |context| hypexp(expr, variable, order, context))?;
    if expansion.is_same(expr) {
        return Ok(Outcome::Value(expansion));
    }
    let record = Record {
        expr: expr.clone(),
        expansion: expansion.clone(),
        variable: variable.clone(),
        point: Expr::integer(0),
        order,
        assumptions: evaluator.assumptions(Some(call))?,
    };
    evaluator.state.last_expansion = Some(record);
    Ok(if is_hypergeometric(expr) { built(expansion) } else { Outcome::Evaluate(expansion) })
}
