//! Sums, products, powers and the named constants.

use crate::budget::Limit;
use crate::error::{Error, Result};
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::Expr;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("Plus[a, b, …]", "The sum a + b + ….", plus).listable().examples(&[("x + 1/2 + x", "1/2 + 2*x")]),
    Builtin::new("Times[a, b, …]", "The product a b …, also written a*b.", times)
        .listable()
        .examples(&[("1/2x x", "x^2/2"), ("(1 + I) (1 - I)", "2")]),
    Builtin::new("Power[a, b]", "The power a^b, on the principal branch.", power)
        .takes(2, 2)
        .listable()
        .examples(&[("8^(2/3)", "4"), ("(x^2)^(1/2)", "Sqrt[x^2]")]),
    Builtin::new("Sqrt[x]", "The principal square root.", |_, call| Ok(Outcome::Evaluate(call.args[0].sqrt()?)))
        .takes(1, 1)
        .listable()
        .examples(&[("Sqrt[-12]", "2*Sqrt[3]*I")]),
    Builtin::new("Exp[x]", "The exponential, E^x.", |_, call| {
        evaluate("Power", [Expr::symbol("E"), call.args[0].clone()])
    })
    .takes(1, 1)
    .examples(&[("Exp[I Pi]", "-1")]),
    Builtin::new("Minus[x]", "The negative, -x.", |_, call| {
        evaluate("Times", [Expr::integer(-1), call.args[0].clone()])
    })
    .takes(1, 1)
    .examples(&[("Minus[x]", "-x")]),
    Builtin::new("Subtract[a, b]", "The difference a - b.", |_, call| {
        evaluate("Plus", [call.args[0].clone(), Expr::call("Minus", [call.args[1].clone()])])
    })
    .takes(2, 2)
    .examples(&[("Subtract[3, 5]", "-2")]),
    Builtin::new("Divide[a, b]", "The quotient a/b.", divide).takes(2, 2).examples(&[("Divide[4, 6]", "2/3")]),
    Builtin::inert("Pi", "The constant π."),
    Builtin::inert("E", "The base of the natural logarithm."),
    Builtin::inert("I", "The imaginary unit."),
    Builtin::inert("EulerGamma", "The Euler–Mascheroni constant γ."),
    Builtin::inert("Catalan", "Catalan's constant."),
    Builtin::inert("Infinity", "The point at infinity, as a limit of a sum or integral or the point of a series."),
];

fn evaluate<const N: usize>(head: &str, args: [Expr; N]) -> Result<Outcome> {
    Ok(Outcome::Evaluate(Expr::call(head, args)))
}

fn divide(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    evaluate("Times", [call.args[0].clone(), Expr::call("Power", [call.args[1].clone(), Expr::integer(-1)])])
}

fn is_infinite(expr: &Expr) -> bool {
    expr.factors().iter().any(|factor| factor.is_symbol("Infinity"))
}

fn plus(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let mut infinite = call.args.iter().filter(|term| is_infinite(term));
    if let Some(first) = infinite.next() {
        return match infinite.all(|other| other == first) {
            true => Ok(Outcome::Value(first.clone())),
            false => Err(Error::undefined("a difference of infinities is undefined")),
        };
    }
    Ok(Outcome::Value(Expr::sum(call.args.iter().cloned())))
}

fn times(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let numbers = call.args.iter().map(|factor| factor.coefficient_and_rest().0);
    Limit::NumberSize.check(numbers.map(|n| n.digits().max(0.0)).sum(), "this product")?;
    let product = Expr::product(call.args.iter().cloned());
    if !call.args.iter().any(is_infinite) {
        return Ok(Outcome::Value(product));
    }
    let (number, rest) = product.coefficient_and_rest();
    if number.is_zero() {
        return Err(Error::undefined("zero times infinity is undefined"));
    }
    let sign = Expr::integer(if number.is_negative() { -1 } else { 1 });
    let once = |factor: &Expr| {
        if is_infinite(factor.base_and_exponent().0) { Expr::symbol("Infinity") } else { factor.clone() }
    };
    Ok(Outcome::Value(Expr::product(rest.iter().map(once).chain([sign]))))
}

fn power(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (base, exponent) = (&call.args[0], &call.args[1]);
    if is_infinite(base) && exponent.as_rational().is_some_and(|e| e.is_negative()) {
        return Ok(Outcome::Value(Expr::integer(0)));
    }
    if is_infinite(exponent) || is_infinite(base) && exponent.is_zero() {
        return Err(Error::unsupported("this power has no value by itself").with_hint("Limit finds limits"));
    }
    Ok(Outcome::Value(base.pow(exponent)?))
}
