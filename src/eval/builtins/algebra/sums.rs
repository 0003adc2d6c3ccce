//! Nested sums and harmonic numbers.

use super::thread;
use crate::error::{Error, Result};
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::Expr;
use crate::polylog::nested::Kind;
use crate::symbolic::sums;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "ZSum[n, {m1, …}, {x1, …}]",
        "The sum over n ≥ i1 > i2 > … ≥ 1 of the product of the x^i/i^m. n is an integer, a symbol or Infinity.",
        nested_sum,
    )
    .takes(3, 3)
    .examples(&[("ZSum[3, {1, 1}, {x, 1}]", "x^2/2 + x^3/2"), ("ZSum[Infinity, {2, 1}, {1, 1}]", "Zeta[3]")]),
    Builtin::new("SSum[n, {m1, …}, {x1, …}]", "Like ZSum, over n ≥ i1 ≥ i2 ≥ … ≥ 1.", nested_sum)
        .takes(3, 3)
        .examples(&[("SSum[3, {1, 1}, {1, 1}]", "85/36")]),
    Builtin::new(
        "ToZSum[expr, n]",
        "Writes the nested sums in expr, and their products, as a sum of ZSum. Limits that differ by an integer \
         become n, or else the lowest of them.",
        |_, call| normal_form(call, Kind::Z),
    )
    .takes(1, 2)
    .examples(&[
        ("ToZSum[ZSum[n, {1}, {x}]^2]", "ZSum[n, {2}, {x^2}] + 2*ZSum[n, {1, 1}, {x, x}]"),
        ("ToZSum[ZSum[n + 1, {2}, {1}], n]", "1/(1 + n)^2 + ZSum[n, {2}, {1}]"),
    ]),
    Builtin::new("ToSSum[expr, n]", "Like ToZSum, as a sum of SSum.", |_, call| normal_form(call, Kind::S))
        .takes(1, 2)
        .examples(&[("ToSSum[ZSum[n, {2, 1}, {x, y}]]", "-SSum[n, {3}, {x*y}] + SSum[n, {2, 1}, {x, y}]")]),
    Builtin::new("HarmonicNumber[n, r]", "The sum of 1/i^r up to i = n, by default with r = 1.", harmonic_number)
        .takes(1, 2)
        .listable()
        .examples(&[("HarmonicNumber[4]", "25/12"), ("HarmonicNumber[Infinity, 2]", "Pi^2/6")]),
];

fn nested_sum(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let list = |i: usize, what| call.args[i].args_of("List").ok_or_else(|| call.wrong(&call.args[i], what, "a list"));
    let is_pending = |i: usize| call.args[i].as_symbol().is_some();
    if is_pending(1) || is_pending(2) {
        return Ok(Outcome::Unchanged);
    }
    let (limit, orders, bases) = (&call.args[0], list(1, "the orders")?, list(2, "the bases")?);
    if orders.len() != bases.len() {
        let message = format!("{} has {} orders and {} bases", call.builtin.name(), orders.len(), bases.len());
        return Err(Error::mistyped(message).with_hint("each order m needs one x"));
    }
    let is_number = |x: &Expr| x.as_gaussian().is_some() || x.as_real().is_some();
    if limit.has_head("List") || limit.neg().is_symbol("Infinity") {
        return Err(call.wrong(limit, "the limit", "an integer, a symbol or Infinity"));
    }
    for (found, what) in orders.iter().map(|m| (m, "an order")).chain([(limit, "the limit")]) {
        if is_number(found) {
            call.integer(found, what)?;
        }
    }
    value(call.expr)
}

/// A value at infinity is simplified, which gives each polylogarithm its usual name.
fn value(sum: &Expr) -> Result<Outcome> {
    Ok(match sums::value(sum)? {
        Some(value) if sum.args()[0].is_symbol("Infinity") => Outcome::Evaluate(Expr::call("FunctionExpand", [value])),
        Some(value) => Outcome::Evaluate(value),
        None => Outcome::Unchanged,
    })
}

fn normal_form(call: &Call, kind: Kind) -> Result<Outcome> {
    thread(&call.args[0], &mut |expr| sums::normal_form(expr, kind, call.args.get(1))).map(Outcome::Evaluate)
}

fn harmonic_number(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let n = &call.args[0];
    let is_whole = n.as_rational().is_some_and(|n| n.is_integer());
    if is_whole
        && call.integer(n, "the limit")? < 0
        && call.args.get(1).is_none_or(|r| !r.looks_negative() && !r.is_zero())
    {
        return Err(Error::undefined(format!("HarmonicNumber has a pole at {n}")));
    }
    if n.is_symbol("Infinity") || is_whole && !n.looks_negative() {
        return value(call.expr);
    }
    let is_number = n.as_rational().is_some() || n.as_real().is_some();
    Ok(sums::harmonic_as_polygamma(call.expr).filter(|_| is_number).map_or(Outcome::Unchanged, Outcome::Evaluate))
}
