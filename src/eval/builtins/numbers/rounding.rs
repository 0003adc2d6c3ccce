//! What works on the decimals in an expression.

use super::announced;
use super::values::digits;
use crate::budget;
use crate::error::Result;
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::{Expr, Real};
use crate::number::Rational;
use crate::symbolic::numeric::{self, Scope};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new("Chop[expr, bound]", "Replaces each decimal smaller than the bound, 10^-10 by default, by 0.", chop)
        .takes(1, 2)
        .examples(&[("Chop[0.5 + 1.*^-12 I]", "0.5")]),
    Builtin::new(
        "Rationalize[expr, dx]",
        "Replaces each decimal by the simplest fraction within dx of it. Without dx, only by one that is far simpler \
         than its digits would allow.",
        rationalize,
    )
    .takes(1, 2)
    .examples(&[("Rationalize[0.5 + 0.3333333333333333 eps]", "1/2 + eps/3"), ("Rationalize[Pi, 1/100]", "22/7")]),
    Builtin::new("Precision[expr]", "The digits of the least precise decimal in expr.", |_, call| {
        Ok(Outcome::Value(match numeric::precision(&call.args[0]) {
            Some(Some(digits)) => Expr::integer(digits.into()),
            Some(None) => Expr::symbol("MachinePrecision"),
            None => Expr::symbol("Infinity"),
        }))
    })
    .takes(1, 1)
    .examples(&[("Precision[N[Pi, 30]]", "30"), ("Precision[0.3]", "MachinePrecision")]),
    Builtin::new(
        "SetPrecision[expr, digits]",
        "Like N, but a decimal in expr counts as exact, however few digits it has. Infinity makes it a fraction.",
        set_precision,
    )
    .takes(2, 2)
    .examples(&[("SetPrecision[0.3, 20]", "0.30000000000000000000")]),
    Builtin::inert("MachinePrecision", "The precision of a decimal that states none: 16 digits."),
];

/// Replaces each decimal for which `change` has something.
fn map_decimals(expr: &Expr, change: impl Fn(&Real) -> Result<Option<Rational>>) -> Result<Expr> {
    expr.replace(&mut |part| match part.as_real() {
        Some(real) => Ok(change(real)?.map(Expr::rational)),
        None => Ok((!part.is_inexact()).then(|| part.clone())),
    })
}

fn bound(call: &Call) -> Result<Option<Rational>> {
    let Some(given) = call.args.get(1) else { return Ok(None) };
    let value = given.as_rational().or(given.as_real().map(Real::value)).filter(|value| !value.is_negative());
    value.cloned().map(Some).ok_or_else(|| call.wrong(given, "the bound", "a number that is not negative"))
}

fn chop(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let bound = bound(call)?.unwrap_or(Rational::ratio(1, 10_000_000_000));
    map_decimals(&call.args[0], |real| Ok((real.value().abs() < bound).then_some(Rational::ZERO)))
        .map(Outcome::Evaluate)
}

/// The fraction with the least denominator in [low, high], by continued fractions.
fn simplest(mut low: Rational, mut high: Rational) -> Result<Rational> {
    let mut quotients = Vec::new();
    let last = loop {
        budget::tick()?;
        let whole = Rational::from(low.floor());
        let above = if low.is_integer() { whole.clone() } else { &whole + &Rational::ONE };
        if above <= high {
            break above;
        }
        (low, high) = ((&high - &whole).recip()?, (&low - &whole).recip()?);
        quotients.push(whole);
    };
    quotients.iter().rev().try_fold(last, |tail, whole| Ok(whole + &tail.recip()?))
}

fn rationalize(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (mut expr, bound) = (call.args[0].clone(), bound(call)?);
    if let Some(bound) = bound.as_ref().filter(|_| !expr.is_inexact() && expr.as_gaussian().is_none())
        && numeric::estimate(&expr)?.is_some()
    {
        let digits = digits(call, Some(&Expr::integer(bound.digits().max(0.0) as i64 + 20)))?;
        expr = announced(evaluator, numeric::approximate(&expr, Scope::All(digits))?);
    }
    let fraction = |real: &Real| {
        let size = real.value().abs();
        let digits = real.digits().unwrap_or(Real::MACHINE_DIGITS);
        let uncertainty = &size * &Rational::from(10).pow(1 - i64::from(digits))?;
        let width = bound.clone().filter(Rational::is_positive).unwrap_or(&uncertainty * &Rational::HALF);
        let found = simplest((&size - &width).max(Rational::ZERO), &size + &width)?;
        // Any number has a fraction p/q within 1/q² of it, so only a far closer one means something.
        let is_telling = &(&found - &size).abs() * &Rational::from(found.denominator()).pow(2)?
            < Rational::ratio(1, 10_000)
            && &width * &Rational::from(found.denominator()).pow(2)? < Rational::ratio(1, 100);
        Ok((bound.is_some() || is_telling).then(|| if real.value().is_negative() { -&found } else { found }))
    };
    map_decimals(&expr, fraction).map(Outcome::Evaluate)
}

fn set_precision(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let exact = map_decimals(&call.args[0], |real| Ok(Some(real.value().clone())))?;
    if call.args[1].is_symbol("Infinity") {
        return Ok(Outcome::Evaluate(exact));
    }
    digits(call, call.args.get(1))?;
    Ok(Outcome::Evaluate(Expr::call("N", [exact, call.args[1].clone()])))
}
