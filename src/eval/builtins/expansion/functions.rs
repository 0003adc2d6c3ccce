//! The hypergeometric functions. They stand for themselves until they are expanded or given numbers.

use super::{built, in_context};
use crate::error::Result;
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::Expr;
use crate::symbolic::series::hypexp;

const fn function(signature: &'static str, help: &'static str, count: usize) -> Builtin {
    Builtin::new(signature, help, trivial).takes(count, count)
}

pub const BUILTINS: &[Builtin] = &[
    function(
        "Hypergeometric2F1[a, b, c, x]",
        "Gauss's function 2F1(a, b; c; x), with its cut x > 1 taken from below.",
        4,
    )
    .listable()
    .examples(&[("Hypergeometric2F1[-2, 1, 1, x]", "(1 - x)^2")]),
    function("HypergeometricPFQ[{a, …}, {b, …}, x]", "The generalised hypergeometric function pFq.", 3)
        .examples(&[("HypergeometricPFQ[{a, b, c}, {d, e}, 0]", "1")]),
    function("Hypergeometric1F1[a, b, x]", "Kummer's confluent function, for N and NSeries.", 3)
        .listable()
        .examples(&[("Hypergeometric1F1[-1, 2, x]", "(2 - x)/2")]),
    function("Hypergeometric0F1[b, x]", "The confluent limit function, for N and NSeries.", 2)
        .listable()
        .examples(&[("Hypergeometric0F1[b, 0]", "1")]),
    function("Hypergeometric2F1Regularized[a, b, c, x]", "2F1(a, b; c; x)/Γ(c), which is finite for every c.", 4)
        .listable()
        .examples(&[("HypExp[Hypergeometric2F1Regularized[1, 1 + eps, 0, x], eps, 0]", "x/(1 - x)^2")]),
    function("HypergeometricPFQRegularized[{a, …}, {b, …}, x]", "pFq over the Γ of each lower parameter.", 3)
        .examples(&[("HypExp[HypergeometricPFQRegularized[{1, 1}, {2 + eps}, x], eps, 0]", "-Log[1 - x]/x")]),
    function("Hypergeometric1F1Regularized[a, b, x]", "1F1(a; b; x)/Γ(b).", 3)
        .listable()
        .examples(&[("Hypergeometric1F1Regularized[a, 3, 0]", "1/2")]),
    function("Hypergeometric0F1Regularized[b, x]", "0F1(; b; x)/Γ(b).", 2)
        .listable()
        .examples(&[("Hypergeometric0F1Regularized[3, 0]", "1/2")]),
];

/// Evaluates at zero, and a series that ends and has numbers for parameters.
fn trivial(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let name = call.builtin.name();
    let Some((x, parameters)) = call.args.split_last() else { return Ok(Outcome::Unchanged) };
    let (upper, lower) = match parameters {
        [upper, lower] if name.contains("PFQ") => match (upper.args_of("List"), lower.args_of("List")) {
            (Some(upper), Some(lower)) => (upper, lower),
            (Some(_), None) => return Err(call.wrong(lower, "the lower parameters", "a list")),
            (None, _) => return Err(call.wrong(upper, "the upper parameters", "a list")),
        },
        _ => parameters.split_at(parameters.len() - 1),
    };
    if let Some(items) = x.args_of("List") {
        let at = |x: &Expr| Expr::call(name, [parameters, std::slice::from_ref(x)].concat());
        return Ok(Outcome::Evaluate(Expr::list(items.iter().map(at).collect::<Vec<_>>())));
    }
    let ends = upper.iter().any(|a| a.as_i64().is_some_and(|a| a <= 0));
    let is_exact = upper.iter().chain(lower).all(|p| p.as_rational().is_some());
    let is_plain = !name.ends_with("Regularized");
    if x.is_zero() && is_plain && !lower.iter().any(|b| b.as_i64().is_some_and(|b| b <= 0)) {
        return Ok(Outcome::Value(Expr::integer(1)));
    }
    let is_known = if x.is_zero() { lower.iter().all(|b| b.as_rational().is_some()) } else { ends && is_exact };
    if !is_known {
        return Ok(Outcome::Unchanged);
    }
    in_context(evaluator, None, |context| hypexp(call.expr, &Expr::symbol("$Epsilon"), 0, context)).map(built)
}
