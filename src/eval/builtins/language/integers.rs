//! Rounding, remainders and the parts of fractions.

use std::cmp::Ordering;

use super::comparison::{compare, infinite_sign, plain_value};
use super::predicates::is_numeric;
use super::{ANY, evaluate, list, truth, value};
use crate::budget::{self, Limit};
use crate::error::Result;
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::Expr;
use crate::number::{Integer, Rational};
use crate::symbolic::numeric;

pub const BUILTINS: &[Builtin] = builtins! {
    "Floor[x, unit]" (1, 2).listable() => |evaluator, call| rounded(evaluator, call, floor),
        "The largest integer, or multiple of the unit, not above x.", "Floor[{-1/2, Pi}]" => "{-1, 3}";
    "Ceiling[x, unit]" (1, 2).listable() => |evaluator, call| rounded(evaluator, call, ceiling),
        "The smallest integer, or multiple of the unit, not below x.", "Ceiling[1/2]" => "1";
    "Round[x, unit]" (1, 2).listable() => |evaluator, call| rounded(evaluator, call, round),
        "The nearest integer, or multiple of the unit. A half goes to the even one.", "Round[{1/2, 3/2, Pi}]" => "{0, 2, 3}";
    "IntegerPart[x]" (1, 1).listable() => |evaluator, call| rounded(evaluator, call, truncate),
        "x rounded toward zero.", "IntegerPart[-3/2]" => "-1";
    "FractionalPart[x]" (1, 1).listable() => fractional_part, "x minus its integer part.", "FractionalPart[-3/2]" => "-1/2";
    "Quotient[m, n]" (2, 2).listable() =>
        |evaluator, call| Ok(quotient(evaluator, call)?.map_or(Outcome::Unchanged, Outcome::Value)),
        "Floor[m/n].", "Quotient[-7, 2]" => "-4";
    "Mod[m, n, start]" (2, 3).listable() => remainder,
        "The remainder of m/n, with the sign of n, or from a start on.", "Mod[-7, 3]" => "2";
    "Divisible[m, n]" (2, 2).listable() => |_, call| evaluate(Expr::call("Equal", [Expr::call("Mod", call.args), Expr::integer(0)])),
        "Whether m is a multiple of n.", "Divisible[6, 3]" => "True";
    "GCD[a, b, …]" (0, ANY).listable() => |_, call| common(call, Rational::ZERO, |a, b| Ok(a.gcd(b))),
        "The greatest common divisor.", "GCD[12, 18]" => "6";
    "LCM[a, b, …]" (1, ANY).listable() => |_, call| common(call, call.args[0].as_rational().cloned().unwrap_or_default(), least_multiple),
        "The least common multiple.", "LCM[4, 6]" => "12";
    "Numerator[x]" (1, 1).listable() => |_, call| side_of_fraction(call, false),
        "The factors without a negative exponent.", "Numerator[2 x/(3 y)]" => "2*x";
    "Denominator[x]" (1, 1).listable() => |_, call| side_of_fraction(call, true),
        "The factors with a negative exponent, inverted.", "Denominator[2 x/(3 y)]" => "3*y";
    "PrimeQ[n]" (1, 1).listable() => is_prime, "Whether an integer of up to 14 digits is prime.", "PrimeQ[97]" => "True";
    "FactorInteger[n]" (1, 1).listable() => factor_integer,
        "The primes of an integer of up to 14 digits, with their exponents.", "FactorInteger[12]" => "{{2, 2}, {3, 1}}";
    "Divisors[n]" (1, 1).listable() => divisors, "The positive divisors.", "Divisors[12]" => "{1, 2, 3, 4, 6, 12}";
    "IntegerDigits[n, base, length]" (1, 3).listable() => integer_digits,
        "The digits of an integer.", "IntegerDigits[5, 2, 4]" => "{0, 1, 0, 1}";
};

type Rounding = fn(&mut Evaluator, &Expr) -> Result<Option<Integer>>;

fn whole(n: Integer) -> Expr {
    Expr::rational(n.into())
}

/// The floor of a real number: estimated some digits at a time, and then settled by a comparison.
pub fn floor(evaluator: &mut Evaluator, x: &Expr) -> Result<Option<Integer>> {
    if let Some(value) = plain_value(x) {
        return Ok(Some(value.floor()));
    }
    let mut guess = Integer::ZERO;
    for _ in (0..32).take_while(|_| is_numeric(x)) {
        let Some((rest, _)) = numeric::estimate(&x.sub(&whole(guess.clone())))?.filter(|(re, _)| re.is_finite()) else {
            break;
        };
        let Some(step) = num_traits::FromPrimitive::from_f64(rest.round()) else { break };
        guess += &<Integer as From<num_bigint::BigInt>>::from(step);
        if rest.abs() < 1e6 {
            let order = compare(evaluator, x, &whole(guess.clone()))?;
            return Ok(order.map(|order| if order.is_lt() { &guess - &Integer::ONE } else { guess }));
        }
    }
    Ok(None)
}

fn ceiling(evaluator: &mut Evaluator, x: &Expr) -> Result<Option<Integer>> {
    let negative = plain_value(x).map_or_else(|| x.neg(), |value| Expr::rational(-value));
    Ok(floor(evaluator, &negative)?.map(|n| -&n))
}

fn round(evaluator: &mut Evaluator, x: &Expr) -> Result<Option<Integer>> {
    let raised = plain_value(x)
        .map_or_else(|| x.clone(), |value| Expr::rational(value.clone()))
        .add(&Expr::rational(Rational::HALF));
    let is_tie = raised.as_rational().is_some_and(Rational::is_integer);
    Ok(floor(evaluator, &raised)?.map(|n| if is_tie && n.residue(2) == 1 { &n - &Integer::ONE } else { n }))
}

fn truncate(evaluator: &mut Evaluator, x: &Expr) -> Result<Option<Integer>> {
    match compare(evaluator, x, &Expr::integer(0))? {
        Some(Ordering::Less) => ceiling(evaluator, x),
        _ => floor(evaluator, x),
    }
}

fn rounded(evaluator: &mut Evaluator, call: &Call, rounding: Rounding) -> Result<Outcome> {
    if infinite_sign(&call.args[0]).is_some() {
        return value(call.args[0].clone());
    }
    let unit = call.args.get(1).cloned().unwrap_or_else(|| Expr::integer(1));
    let ratio = evaluator.evaluate(&Expr::call("Divide", [call.args[0].clone(), unit.clone()]))?;
    Ok(rounding(evaluator, &ratio)?
        .map_or(Outcome::Unchanged, |n| Outcome::Evaluate(Expr::call("Times", [whole(n), unit]))))
}

fn fractional_part(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let rest = |n| Outcome::Evaluate(Expr::call("Subtract", [call.args[0].clone(), whole(n)]));
    Ok(truncate(evaluator, &call.args[0])?.map_or(Outcome::Unchanged, rest))
}

/// Floor[(m - start)/n].
fn quotient(evaluator: &mut Evaluator, call: &Call) -> Result<Option<Expr>> {
    let ratio = match (call.args[0].as_rational(), call.args[1].as_rational(), call.args.len()) {
        (Some(m), Some(n), 2) => Expr::rational(m.div(n)?),
        _ => {
            let start = call.args.get(2).cloned().unwrap_or_else(|| Expr::integer(0));
            let shifted = Expr::call("Subtract", [call.args[0].clone(), start]);
            evaluator.evaluate(&Expr::call("Divide", [shifted, call.args[1].clone()]))?
        }
    };
    Ok(floor(evaluator, &ratio)?.map(whole))
}

fn remainder(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let Some(times) = quotient(evaluator, call)? else { return Ok(Outcome::Unchanged) };
    evaluate(Expr::call("Plus", [call.args[0].clone(), Expr::call("Times", [times.neg(), call.args[1].clone()])]))
}

fn least_multiple(a: &Rational, b: &Rational) -> Result<Rational> {
    let multiple = if a.is_zero() { Rational::ZERO } else { (a * b).abs().div(&a.gcd(b))? };
    Limit::NumberSize.check(multiple.digits(), "the multiple").map(|()| multiple)
}

fn common(call: &Call, start: Rational, combine: fn(&Rational, &Rational) -> Result<Rational>) -> Result<Outcome> {
    let Some(numbers) = call.args.iter().map(Expr::as_rational).collect::<Option<Vec<_>>>() else {
        return Ok(Outcome::Unchanged);
    };
    value(Expr::rational(numbers.into_iter().try_fold(start, |all, n| budget::tick().and_then(|()| combine(&all, n)))?))
}

fn side_of_fraction(call: &Call, below: bool) -> Result<Outcome> {
    let (number, rest) = call.args[0].coefficient_and_rest();
    let side = |factor: &Expr| match factor.base_and_exponent() {
        (base, exponent) if exponent.terms().iter().all(Expr::looks_negative) => {
            below.then(|| Expr::call("Power", [base.clone(), exponent.neg()]))
        }
        _ => (!below).then(|| factor.clone()),
    };
    let number = whole(if below { number.denominator() } else { number.numerator() });
    super::rebuilt(&Expr::symbol("Times"), rest.iter().filter_map(side).chain([number]))
}

/// The primes of an integer with their exponents, by trial division.
fn primes_of(call: &Call) -> Result<Vec<(i64, i64)>> {
    let given = &call.args[0];
    let small = given.as_i64().and_then(i64::checked_abs).filter(|n| (1..10_i64.pow(14)).contains(n));
    let mut left =
        small.ok_or_else(|| call.wrong(given, "the argument", "an integer of up to 14 digits, and not 0"))?;
    let mut primes = Vec::new();
    for trial in [2].into_iter().chain((3..).step_by(2)) {
        if trial * trial > left {
            break;
        }
        budget::tick()?;
        let mut count = 0;
        while left % trial == 0 {
            (left, count) = (left / trial, count + 1);
        }
        primes.extend((count > 0).then_some((trial, count)));
    }
    primes.extend((left > 1).then_some((left, 1)));
    Ok(primes)
}

fn is_prime(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let is_candidate = call.args[0].as_rational().is_some_and(|n| n.is_integer() && !n.is_zero());
    truth(is_candidate && matches!(primes_of(call)?[..], [(_, 1)]))
}

fn factor_integer(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let primes = primes_of(call)?;
    let unit = call.args[0].as_i64().filter(|n| *n < 0 || *n == 1).map(|n| (n.signum(), 1));
    value(list(unit.into_iter().chain(primes).map(|(prime, count)| list([prime, count].map(Expr::integer)))))
}

fn divisors(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let mut all = vec![1];
    for (prime, count) in primes_of(call)? {
        all = all.iter().flat_map(|divisor| (0..=count as u32).map(move |k| divisor * prime.pow(k))).collect();
    }
    all.sort_unstable();
    value(list(all.into_iter().map(Expr::integer)))
}

fn integer_digits(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let n = call.args[0]
        .as_rational()
        .filter(|n| n.is_integer())
        .ok_or_else(|| call.wrong(&call.args[0], "the number", "an integer"))?;
    let base = match call.args.get(1) {
        Some(base) => base
            .as_i64()
            .filter(|base| (2..=256).contains(base))
            .ok_or_else(|| call.wrong(base, "the base", "from 2 to 256"))?,
        None => 10,
    };
    let (_, digits) = n.numerator().into_big().to_radix_be(base as u32);
    let digits = list(digits.into_iter().map(|digit| Expr::integer(digit.into())));
    evaluate(call.args.get(2).map_or(digits.clone(), |length| Expr::call("PadLeft", [digits, length.clone()])))
}
