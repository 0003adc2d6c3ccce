//! `PolyLog`, `HPL`, `Zeta` and `MZV`: constants at the special arguments, and otherwise as typed.

use crate::algebra::Poly;
use crate::budget::{self, Limit};
use crate::error::{Error, Result};
use crate::eval::builtins::expansion;
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::{Expr, Kind};
use crate::number::{Integer, Rational};
use crate::polylog::{Word, forms, zeta};
use crate::symbolic::identities;
use crate::symbolic::ring::{Ring, as_word};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "PolyLog[n, x]",
        "The polylogarithm Liₙ(x); PolyLog[n, p, x] is the Nielsen polylogarithm. The cut x > 1 is taken from below.",
        polylog,
    )
    .takes(2, 3)
    .listable()
    .examples(&[
        ("PolyLog[2, 1/2]", "Pi^2/12 - Log[2]^2/2"),
        ("PolyLog[2, I]", "I*Catalan - Pi^2/48"),
        ("PolyLog[2, 2, 1]", "Pi^4/360"),
        ("PolyLog[-1, x]", "x/(1 - x)^2"),
    ]),
    Builtin::new(
        "HPL[{m1, m2, …}, x]",
        "The harmonic polylogarithm, with m1 outermost. An index ±m stands for m − 1 zeros and then ±1; plus and minus \
         stand for the kernels 1/(1 − x) ± 1/(1 + x). The cut x > 1 is taken from below, unlike in the HPL package.",
        hpl,
    )
    .takes(2, 2)
    .examples(&[("HPL[{2, 1}, 1]", "Zeta[3]"), ("HPL[{plus}, x]", "HPL[{1}, x] + HPL[{-1}, x]")]),
    Builtin::new("Zeta[n]", "The Riemann zeta function. Even values are written in Pi. Zeta[s, a] is Hurwitz's.", riemann)
        .takes(1, 2)
        .listable()
        .examples(&[("Zeta[{2, 3, -1}]", "{Pi^2/6, Zeta[3], -1/12}")]),
    Builtin::new(
        "MZV[{m1, m2, …}]",
        "The sum over n1 > n2 > … > 0 of the product of Sign[m]^n/n^Abs[m]. It is reduced to a basis through weight 12, \
         or through weight 8 with negative indices.",
        mzv,
    )
    .takes(1, 1)
    .examples(&[("MZV[{3, 1}]", "Pi^4/360"), ("MZV[{-2, 1}]", "Zeta[3]/8")]),
];

fn constant(value: Poly) -> Result<Outcome> {
    Ok(Outcome::Value(Ring::new().write(&value.into())?))
}

fn diverges(call: &Call) -> Error {
    Error::undefined(format!("{} diverges", call.expr.quoted()))
        .with_hint("Series about that point shows how it behaves there")
}

/// The value of a word, if its argument is special.
fn word_at(call: &Call) -> Result<Outcome> {
    let Some((word, x)) = as_word(call.expr)? else { return Ok(Outcome::Unchanged) };
    if word.is_empty() {
        return Ok(Outcome::Value(Expr::integer(1)));
    }
    if x.factors().iter().any(|factor| factor.is_symbol("Infinity")) {
        let error = Error::undefined(format!("{} has no value at infinity", call.builtin.name()));
        return Err(error.with_hint("Series[…, {x, Infinity, 0}] shows how it behaves there"));
    }
    if let Some(value) = identities::classical_value(&word, x)? {
        let mut ring = Ring::new();
        return ring.read(&value).and_then(|value| ring.write(&value)).map(Outcome::Value);
    }
    let Some(number) = x.as_rational() else { return Ok(Outcome::Unchanged) };
    if Ring::new().argument(x)?.is_singular_for(&word) {
        return Err(diverges(call));
    }
    match number.to_i64() {
        Some(0) => constant(Poly::ZERO),
        Some(1) => constant(zeta::at_one(&word)?),
        Some(-1) => constant(zeta::at_minus_one(&word)?),
        _ if *number == Rational::HALF => zeta::at_half(&word)?.map_or(Ok(Outcome::Unchanged), constant),
        _ => Ok(Outcome::Unchanged),
    }
}

fn polylog(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let integer = |order: &Expr| {
        order.as_rational().filter(|n| n.is_integer()).map(|_| call.integer(order, "the order")).transpose()
    };
    let x = &call.args[call.args.len() - 1];
    let n = integer(&call.args[0])?;
    let (n, p) = match call.args {
        [first, second, _] => {
            let p = integer(second)?;
            if n.is_some_and(|n| n < 0) || n.is_none() && first.as_rational().is_some() {
                return Err(call.wrong(first, "the first order", "an integer that is not negative"));
            }
            if p.is_some_and(|p| p < 1) || p.is_none() && second.as_rational().is_some() {
                return Err(call.wrong(second, "the second order", "a positive integer"));
            }
            if p == Some(1) {
                return Ok(Outcome::Evaluate(Expr::call("PolyLog", [first.add(second), x.clone()])));
            }
            (n, p)
        }
        _ => (n.map(|n| n - 1), Some(1)),
    };
    match n.zip(p) {
        _ if x.is_zero() => constant(Poly::ZERO),
        Some((..=0, _)) if x.is_one() => Err(diverges(call)),
        Some((0, p)) => {
            let power = Expr::call("Log", [Expr::integer(1).sub(x)]).neg().powi(p)?;
            Limit::NumberSize.check(p as f64 * (p as f64).log10(), "this factorial")?;
            Ok(Outcome::Evaluate(power.scale(&Rational::new(Integer::ONE, Integer::factorial(p as u32)))))
        }
        Some((n @ ..0, _)) => rational_polylog(-n - 1, x).map(Outcome::Evaluate),
        _ => word_at(call),
    }
}

/// Li₋ₙ(x) = Σₖ A(n, k) xᵏ⁺¹ / (1 − x)ⁿ⁺¹, with the Eulerian numbers A.
fn rational_polylog(n: i64, x: &Expr) -> Result<Expr> {
    Limit::Terms.check((n as f64).powi(2) * 4.0, "the table for this polylogarithm")?;
    let mut eulerian = vec![Integer::ONE];
    for m in 2..=n {
        eulerian.push(Integer::ZERO);
        for k in (1..m).rev() {
            budget::tick()?;
            let at = k as usize;
            eulerian[at] = &(&eulerian[at] * &(k + 1).into()) + &(&eulerian[at - 1] * &(m - k).into());
        }
    }
    let terms = eulerian.into_iter().zip(1..).map(|(count, k)| Ok(x.powi(k)?.scale(&count.into())));
    Expr::sum(terms.collect::<Result<Vec<_>>>()?).div(&Expr::integer(1).sub(x).powi(n + 1)?)
}

/// The indices, or nothing if a symbol or a pattern stands for them. An index that is not a number gives `None`.
pub(super) fn indices(call: &Call, list: &Expr) -> Result<Option<Vec<Option<i64>>>> {
    let is_literal = |expr: &Expr| matches!(expr.kind(), Kind::Rational(_) | Kind::Real(_) | Kind::String(_));
    let index = |m: &Expr| (is_literal(m) || m.has_head("List")).then(|| call.integer(m, "an index")).transpose();
    match list.args_of("List") {
        Some(items) => items.iter().map(index).collect::<Result<_>>().map(Some),
        None if is_literal(list) => Err(call.wrong(list, "the first argument", "a list of integers, such as {2, 1}")),
        None => Ok(None),
    }
}

fn hpl(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (list, x) = (&call.args[0], &call.args[1]);
    if let Some(points) = x.args_of("List") {
        let each = points.iter().map(|x| Expr::call("HPL", [list.clone(), x.clone()]));
        return Ok(Outcome::Evaluate(Expr::list(each.collect::<Vec<_>>())));
    }
    let Some(indices) = indices(call, list)? else { return Ok(Outcome::Unchanged) };
    if !indices.contains(&None) {
        return expansion::of_series(evaluator, call.expr)?
            .map_or_else(|| word_at(call), |series| Ok(Outcome::Value(series)));
    }
    let mut kernels = Vec::new();
    for (index, typed) in indices.into_iter().zip(list.args()) {
        match (index, typed.as_symbol()) {
            (Some(m), _) => kernels.extend(forms::of(&Word::from_indices(&[m])?)),
            (_, Some("plus")) => kernels.push([0, 1, 1]),
            (_, Some("minus")) => kernels.push([0, 1, -1]),
            _ => return Ok(Outcome::Unchanged),
        }
        Limit::Terms.check(kernels.len() as f64, "the weight of this polylogarithm")?;
    }
    let words = forms::expand(&kernels)?.into_iter().map(|(word, c)| identities::hpl(&word, x).scale(&c));
    Ok(Outcome::Evaluate(Expr::sum(words)))
}

fn riemann(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    if let [s, a] = call.args {
        return Ok(if a.is_one() { Outcome::Evaluate(Expr::call("Zeta", [s.clone()])) } else { Outcome::Unchanged });
    }
    match call.args[0].as_rational() {
        Some(n) if n.is_integer() => constant(zeta::riemann(call.integer(&call.args[0], "the argument")?)?),
        _ => Ok(Outcome::Unchanged),
    }
}

fn mzv(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    match indices(call, &call.args[0])?.and_then(|indices| indices.into_iter().collect::<Option<Vec<_>>>()) {
        Some(indices) => constant(zeta::mzv(&indices)?),
        None => Ok(Outcome::Unchanged),
    }
}
