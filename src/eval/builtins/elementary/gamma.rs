//! Γ and the functions made of it. They are evaluated at integers and half-integers.

use crate::budget::{self, Limit};
use crate::error::Result;
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::Expr;
use crate::number::Rational;
use crate::symbolic::ring::Ring;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("Gamma[x]", "Euler's function Γ.", |_, call| at_parts(call.expr))
        .takes(1, 1)
        .listable()
        .examples(&[("Gamma[{5, -1/2}]", "{24, -2*Sqrt[Pi]}")]),
    Builtin::new("LogGamma[x]", "The logarithm of Γ, with its one cut x < 0.", log_gamma)
        .takes(1, 1)
        .listable()
        .examples(&[
            ("LogGamma[3]", "Log[2]"),
            ("Series[LogGamma[eps], {eps, 0, 1}]", "-Log[eps] - eps*EulerGamma + O[eps]^2"),
        ]),
    Builtin::new("PolyGamma[n, x]", "The n-th derivative of the digamma function ψ, which is PolyGamma[x].", polygamma)
        .takes(1, 2)
        .listable()
        .examples(&[("PolyGamma[1, 2]", "-1 + Pi^2/6")]),
    Builtin::new("Factorial[n]", "n!, which is Γ(n + 1).", |_, call| at_parts(call.expr))
        .takes(1, 1)
        .listable()
        .examples(&[("10!", "3628800")]),
    Builtin::new("Factorial2[n]", "The double factorial n!! of an integer.", double_factorial)
        .takes(1, 1)
        .listable()
        .examples(&[("7!!", "105")]),
    Builtin::new("Pochhammer[a, n]", "The rising factorial Γ(a + n)/Γ(a).", pochhammer)
        .takes(2, 2)
        .listable()
        .examples(&[("Pochhammer[a, 3]", "a*(1 + a)*(2 + a)")]),
    Builtin::new("Binomial[n, k]", "The binomial coefficient.", binomial)
        .takes(2, 2)
        .listable()
        .examples(&[("Binomial[{6, -1/2, n}, 2]", "{15, 3/8, n*(-1 + n)/2}")]),
    Builtin::new(
        "Beta[a, b]",
        "Euler's function B. Beta[z, a, b] is the incomplete one, the integral from 0 to z.",
        beta,
    )
    .takes(2, 4)
    .listable()
    .examples(&[("Beta[1/2, 3/2]", "Pi/2"), ("HypExp[Beta[z, 1, eps], eps, 0]", "-Log[1 - z]")]),
    Builtin::inert("BetaRegularized[z, a, b]", "Beta[z, a, b]/Beta[a, b].")
        .takes(3, 4)
        .listable()
        .examples(&[("Series[BetaRegularized[z, 1, eps], {eps, 0, 1}]", "-eps*Log[1 - z] + O[eps]^2")]),
];

/// Whether `expr`, not yet evaluated, is one over a product with Γ on a pole and otherwise no zero.
/// Such a Γ is an error by itself, but 1/Γ is an entire function, and formulas rely on its zeros.
pub fn is_over_gamma_pole(evaluator: &mut Evaluator, expr: &Expr) -> bool {
    let is_number = |exponent: &Expr, test: fn(&Rational) -> bool| exponent.as_rational().is_some_and(test);
    let Some([base, _]) =
        expr.args_of("Power").filter(|parts| parts.last().is_some_and(|n| is_number(n, Rational::is_negative)))
    else {
        return false;
    };
    // This evaluates parts a second time, which would double the work at each level of a deep tree.
    if base.depth() > 12 {
        return false;
    }
    let is_pole = |evaluator: &mut Evaluator, factor: &Expr| {
        let (base, exponent) = factor.base_and_exponent();
        let (x, highest) = match base.as_call().filter(|_| is_number(&exponent, Rational::is_positive)) {
            Some(("Gamma", [x])) => (x, 0),
            Some(("Factorial", [x])) => (x, -1),
            _ => return false,
        };
        evaluator.evaluate(x).is_ok_and(|x| x.as_i64().is_some_and(|x| x <= highest))
    };
    let (poles, others): (Vec<_>, Vec<_>) = base.factors().iter().partition(|factor| is_pole(evaluator, factor));
    !poles.is_empty() && others.into_iter().all(|factor| evaluator.evaluate(factor).is_ok_and(|value| !value.is_zero()))
}

fn are_parts(args: &[Expr]) -> bool {
    args.iter().all(|x| x.as_rational().is_some_and(|x| (x + x).is_integer()))
}

fn at_parts(expr: &Expr) -> Result<Outcome> {
    if !are_parts(expr.args()) {
        return Ok(Outcome::Unchanged);
    }
    let mut ring = Ring::new();
    let value = ring.read(expr)?;
    ring.write(&value).map(Outcome::Value)
}

fn log_gamma(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let x = &call.args[0];
    // On a pole, Γ gives the error.
    let is_plain = are_parts(call.args) && x.as_rational().is_some_and(|x| x.is_positive() || x.is_integer());
    Ok(if is_plain { Outcome::Evaluate(Expr::call("Log", [gamma(x.clone())])) } else { Outcome::Unchanged })
}

fn polygamma(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    match call.args {
        [x] => Ok(Outcome::Evaluate(Expr::call("PolyGamma", [Expr::integer(0), x.clone()]))),
        _ => at_parts(call.expr),
    }
}

/// Π (first + k step) for k below `count`, by halves so that large factors have equal size.
fn progression(first: &Expr, step: i64, count: &Rational) -> Result<Expr> {
    fn product(first: &Expr, step: i64, from: i64, to: i64) -> Result<Expr> {
        budget::tick()?;
        match to - from {
            0 => Ok(Expr::integer(1)),
            1 => Ok(first.add(&Expr::integer(from * step))),
            n => Ok(product(first, step, from, from + n / 2)?.mul(&product(first, step, from + n / 2, to)?)),
        }
    }
    let count = count.to_f64();
    let digits = first.as_rational().map_or(20.0, Rational::digits).max(count.log10());
    Limit::NumberSize.check(count * digits.max(1.0), "this product")?;
    product(first, step, 0, count as i64)
}

fn whole(x: &Expr) -> Option<&Rational> {
    x.as_rational().filter(|x| x.is_integer())
}

fn gamma(x: Expr) -> Expr {
    Expr::call("Gamma", [x])
}

/// Π Γ(above) / Π Γ(below) for integers and half-integers, where a pole below gives zero.
fn quotient(above: &[Expr], below: &[Expr]) -> Result<Outcome> {
    let is_pole = |x: &Expr| whole(x).is_some_and(|x| !x.is_positive());
    if below.iter().any(is_pole) && !above.iter().any(is_pole) {
        return Ok(Outcome::Value(Expr::integer(0)));
    }
    let over = below.iter().map(|x| Expr::call("Power", [gamma(x.clone()), Expr::integer(-1)]));
    Ok(Outcome::Evaluate(Expr::call("Times", above.iter().cloned().map(gamma).chain(over).collect::<Vec<_>>())))
}

fn double_factorial(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let n = &call.args[0];
    let Some(value) = whole(n).filter(|n| **n >= Rational::from(-1)) else { return Ok(Outcome::Unchanged) };
    progression(n, -2, &(&(value + &Rational::ONE) * &Rational::HALF).floor().into()).map(Outcome::Value)
}

fn pochhammer(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (a, n) = (&call.args[0], &call.args[1]);
    match whole(n) {
        Some(n) if n.is_negative() => progression(&a.sub(&Expr::integer(1)), -1, &-n)?.powi(-1).map(Outcome::Value),
        Some(n) => progression(a, 1, n).map(Outcome::Value),
        None if are_parts(call.args) => quotient(&[a.add(n)], &call.args[..1]),
        None => Ok(Outcome::Unchanged),
    }
}

fn binomial(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (n, k) = (&call.args[0], &call.args[1]);
    let (rest, one) = (n.sub(k), Expr::integer(1));
    let counts = [whole(k), whole(&rest)];
    match counts.iter().flatten().filter(|count| !count.is_negative()).min() {
        _ if whole(n).is_some_and(|n| !n.is_negative()) && counts.iter().flatten().any(|count| count.is_negative()) => {
            Ok(Outcome::Value(Expr::integer(0)))
        }
        Some(count) => progression(n, -1, count)?.div(&progression(&one, 1, count)?).map(Outcome::Value),
        None if counts.iter().any(Option::is_some) => Ok(Outcome::Value(Expr::integer(0))),
        None if are_parts(call.args) => quotient(&[n.add(&one)], &[k.add(&one), rest.add(&one)]),
        None => Ok(Outcome::Unchanged),
    }
}

fn beta(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    match call.args {
        [a, b] if are_parts(call.args) => quotient(call.args, &[a.add(b)]),
        _ => Ok(Outcome::Unchanged),
    }
}
