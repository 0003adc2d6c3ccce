//! Equations, inequalities and logic. What cannot be decided stays as it is written.

use std::cmp::Ordering;

use super::predicates::is_numeric;
use super::{ANY, evaluate, inert, number, truth, value};
use crate::budget;
use crate::error::Result;
use crate::eval::{Builtin, Call, Evaluator, Hold, Outcome, pattern};
use crate::expr::{Expr, Real};
use crate::number::Rational;
use crate::symbolic::numeric;

pub const BUILTINS: &[Builtin] = builtins! {
    "True" (0, ANY) => inert, "The truth value.", "1 < 2" => "True";
    "False" (0, ANY) => inert, "The other truth value.", "2 < 1" => "False";
    "Equal[a, b, …]" (0, ANY) => |evaluator, call| chain(evaluator, call, equal),
        "a == b is True for the same expression, False for different numbers, and else stays.", "{1 == 1, 1 == 2, x == 1}" => "{True, False, x == 1}";
    "Unequal[a, b, …]" (0, ANY) => unequal, "a != b: no two are equal.", "1 != 2" => "True";
    "Less[a, b, …]" (0, ANY) => |evaluator, call| chain(evaluator, call, |e, a, b| Ok(compare(e, a, b)?.map(Ordering::is_lt))),
        "a < b for real numbers. With symbols it stays, and can be an assumption.", "{3 < Pi, 0 < x < 1}" => "{True, 0 < x < 1}";
    "LessEqual[a, b, …]" (0, ANY) => |evaluator, call| chain(evaluator, call, |e, a, b| Ok(compare(e, a, b)?.map(Ordering::is_le))),
        "a <= b.", "1 <= 1" => "True";
    "Greater[a, b, …]" (0, ANY) => |evaluator, call| chain(evaluator, call, |e, a, b| Ok(compare(e, a, b)?.map(Ordering::is_gt))),
        "a > b.", "Sqrt[2] > 3/2" => "False";
    "GreaterEqual[a, b, …]" (0, ANY) => |evaluator, call| chain(evaluator, call, |e, a, b| Ok(compare(e, a, b)?.map(Ordering::is_ge))),
        "a >= b.", "Infinity >= 1" => "True";
    "Inequality[a, Less, b, …]" (3, ANY) => inequality,
        "A chain of different comparisons, as Mathematica writes it.", "Inequality[0, Less, 1, LessEqual, 1]" => "True";
    "SameQ[a, b, …]" (0, ANY) => |_, call| truth(call.args.windows(2).all(|pair| is_same(&pair[0], &pair[1]))),
        "a === b: whether they are the same expression.", "x === y" => "False";
    "UnsameQ[a, b, …]" (0, ANY) => |_, call| truth(super::sorting::gathered(call.args, call.args).len() == call.args.len()),
        "a =!= b: whether no two are the same expression.", "x =!= y" => "True";
    "And[a, b, …]" (0, ANY).holds(Hold::All) => |evaluator, call| connect(evaluator, call, false),
        "a && b. It stops at the first that is False.", "1 < 2 && x > 0" => "x > 0";
    "Or[a, b, …]" (0, ANY).holds(Hold::All) => |evaluator, call| connect(evaluator, call, true),
        "a || b. It stops at the first that is True.", "1 < 2 || x > 0" => "True";
    "Not[a]" (1, 1) => not, "!a is the opposite.", "!(1 < 2)" => "False";
    "Xor[a, b, …]" (0, ANY) => xor, "Whether an odd number are True.", "Xor[True, False]" => "True";
    "Implies[a, b]" (2, 2) => |_, call| evaluate(Expr::call("Or", [Expr::call("Not", &call.args[..1]), call.args[1].clone()])),
        "!a || b.", "Implies[False, x]" => "True";
    "TrueQ[expr]" (1, 1) => |_, call| truth(call.args[0].is_symbol("True")), "Whether it is True.", "TrueQ[x > 0]" => "False";
    "Boole[test]" (1, 1).listable() => |_, call| Ok(as_truth(&call.args[0]).map_or(Outcome::Unchanged, |holds| Outcome::Value(number(holds.into())))),
        "1 for True and 0 for False.", "Boole[1 < 2]" => "1";
    "KroneckerDelta[a, b, …]" (1, ANY) => kronecker_delta,
        "1 if all are equal and 0 if not. One argument is compared with 0.", "KroneckerDelta[1, 2]" => "0";
    "Max[a, b, …]" (0, ANY) => |evaluator, call| extreme(evaluator, call, Ordering::Greater),
        "The largest of the arguments and of the elements of lists.", "Max[{1, 3}, Pi]" => "Pi";
    "Min[a, b, …]" (0, ANY) => |evaluator, call| extreme(evaluator, call, Ordering::Less), "The smallest.", "Min[2, 1, x]" => "Min[1, x]";
    "Sign[x]" (1, 1).listable() => |evaluator, call| by_sign(evaluator, call, |sign| Expr::integer(sign as i64)),
        "-1, 0 or 1 for a real number.", "Sign[3 - Pi]" => "-1";
    "UnitStep[x]" (1, 1).listable() => |evaluator, call| by_sign(evaluator, call, |sign| number(sign.is_ge().into())),
        "0 below zero, and 1 from there on.", "UnitStep[0]" => "1";
    "Positive[x]" (1, 1).listable() => |evaluator, call| by_sign(evaluator, call, |sign| Expr::boolean(sign.is_gt())),
        "Whether a number is above zero.", "Positive[1/2]" => "True";
    "Negative[x]" (1, 1).listable() => |evaluator, call| by_sign(evaluator, call, |sign| Expr::boolean(sign.is_lt())),
        "Whether a number is below zero.", "Negative[1/2]" => "False";
    "NonNegative[x]" (1, 1).listable() => |evaluator, call| by_sign(evaluator, call, |sign| Expr::boolean(sign.is_ge())),
        "Whether a number is zero or above.", "NonNegative[0]" => "True";
    "NonPositive[x]" (1, 1).listable() => |evaluator, call| by_sign(evaluator, call, |sign| Expr::boolean(sign.is_le())),
        "Whether a number is zero or below.", "NonPositive[0]" => "True";
};

pub fn as_truth(expr: &Expr) -> Option<bool> {
    expr.as_symbol().filter(|name| matches!(*name, "True" | "False")).map(|name| name == "True")
}

/// The value of a fraction or of a decimal number.
pub fn plain_value(expr: &Expr) -> Option<&Rational> {
    expr.as_rational().or_else(|| expr.as_real().map(Real::value))
}

/// 1 for `Infinity` and -1 for `-Infinity`.
pub fn infinite_sign(expr: &Expr) -> Option<i8> {
    match expr.coefficient_and_rest() {
        (sign, [only]) if only.is_symbol("Infinity") => Some(if sign.is_negative() { -1 } else { 1 }),
        _ => None,
    }
}

/// Whether two numbers, of which one is a decimal, differ only in the last `spare` of its digits.
fn is_close(a: &Expr, b: &Expr, spare: i64) -> bool {
    let digits = [a, b].into_iter().filter_map(Expr::as_real).map(|x| x.digits().unwrap_or(Real::MACHINE_DIGITS)).min();
    let (Some(digits), Some(x), Some(y)) = (digits, plain_value(a), plain_value(b)) else { return false };
    Rational::from(10).pow((i64::from(digits) - spare).max(1)).is_ok_and(|scale| &(x - y).abs() * &scale <= x.abs())
}

pub fn is_same(a: &Expr, b: &Expr) -> bool {
    a == b || a.as_real().is_some() && b.as_real().is_some() && is_close(a, b, 1)
}

/// The order of two real numbers, if they are that and it can be told.
pub fn compare(evaluator: &mut Evaluator, a: &Expr, b: &Expr) -> Result<Option<Ordering>> {
    if let (Some(x), Some(y)) = (plain_value(a), plain_value(b)) {
        return Ok(Some(if is_close(a, b, 2) { Ordering::Equal } else { x.cmp(y) }));
    }
    let (far_a, far_b) = (infinite_sign(a), infinite_sign(b));
    if !(far_a.is_some() || is_numeric(a)) || !(far_b.is_some() || is_numeric(b)) {
        return Ok(None);
    }
    if far_a.is_some() || far_b.is_some() {
        let finite = [a, b].into_iter().find(|side| infinite_sign(side).is_none());
        let is_real = finite.map_or(Ok(true), |x| numeric::sign(x).map(|sign| sign.is_some() || x.is_zero()))?;
        return Ok(is_real.then(|| far_a.unwrap_or(0).cmp(&far_b.unwrap_or(0))));
    }
    let difference = difference(evaluator, a, b)?;
    plain_value(&difference).map_or_else(|| numeric::sign(&difference), |value| Ok(Some(value.cmp(&Rational::ZERO))))
}

/// The difference of two numbers. If its digits do not tell it from zero, it is simplified.
fn difference(evaluator: &mut Evaluator, a: &Expr, b: &Expr) -> Result<Expr> {
    let difference = evaluator.evaluate(&Expr::call("Subtract", [a.clone(), b.clone()]))?;
    if plain_value(&difference).is_some() || numeric::is_nonzero(&difference)? {
        return Ok(difference);
    }
    let simpler = evaluator.evaluate(&Expr::call("Simplify", [difference.clone()]))?;
    if plain_value(&simpler).is_none() {
        evaluator.warn(format!("cannot tell whether {} is zero", difference.quoted()));
    }
    Ok(simpler)
}

fn equal(evaluator: &mut Evaluator, a: &Expr, b: &Expr) -> Result<Option<bool>> {
    budget::tick()?;
    if a == b {
        return Ok(Some(true));
    }
    let complex = |z: &Expr| pattern::complex_parts(z).or_else(|| plain_value(z).map(|_| [z.clone(), number(0)]));
    let (parts_a, parts_b) = (complex(a), complex(b));
    if plain_value(a).is_some() && plain_value(b).is_some() {
        return Ok(compare(evaluator, a, b)?.map(Ordering::is_eq));
    }
    let parts = parts_a.as_ref().map(|z| &z[..]).zip(parts_b.as_ref().map(|z| &z[..]));
    if let Some((xs, ys)) = parts.or(a.args_of("List").zip(b.args_of("List"))) {
        let mut all = Some(xs.len() == ys.len());
        for (x, y) in xs.iter().zip(ys) {
            all = match (all, equal(evaluator, x, y)?) {
                (Some(false), _) | (_, Some(false)) => return Ok(Some(false)),
                (so_far, this) => so_far.and(this),
            };
        }
        return Ok(all);
    }
    if is_numeric(a) && is_numeric(b) {
        let difference = difference(evaluator, a, b)?;
        return Ok(match plain_value(&difference) {
            Some(value) => Some(value.is_zero()),
            None => numeric::is_nonzero(&difference)?.then_some(false),
        });
    }
    let is_datum =
        |x: &Expr| x.as_string().is_some() || as_truth(x).is_some() || infinite_sign(x).is_some() || is_numeric(x);
    Ok((is_datum(a) && is_datum(b)).then_some(false))
}

fn decided(answer: Option<bool>) -> Result<Outcome> {
    answer.map_or(Ok(Outcome::Unchanged), truth)
}

type Test = fn(&mut Evaluator, &Expr, &Expr) -> Result<Option<bool>>;

/// Whether every pair passes, if that can be told.
fn all_pairs<'a>(
    evaluator: &mut Evaluator,
    pairs: impl Iterator<Item = (&'a Expr, &'a Expr)>,
    test: Test,
) -> Result<Outcome> {
    let mut all = Some(true);
    for (a, b) in pairs {
        match test(evaluator, a, b)? {
            Some(false) => return truth(false),
            this => all = all.and(this),
        }
    }
    decided(all)
}

fn chain(evaluator: &mut Evaluator, call: &Call, test: Test) -> Result<Outcome> {
    all_pairs(evaluator, call.args.iter().zip(call.args.iter().skip(1)), test)
}

fn unequal(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let pairs = call.args.iter().enumerate().flat_map(|(i, a)| call.args[..i].iter().map(move |b| (a, b)));
    all_pairs(evaluator, pairs, |evaluator, a, b| Ok(equal(evaluator, a, b)?.map(|equal| !equal)))
}

fn inequality(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    if call.args.len().is_multiple_of(2) {
        return Err(call.wrong(&Expr::list(call.args), "the arguments", "values with a comparison between each two"));
    }
    let links =
        call.args.windows(3).step_by(2).map(|link| Expr::apply(link[1].clone(), [link[0].clone(), link[2].clone()]));
    super::rebuilt(&Expr::symbol("And"), links)
}

/// `And` or `Or`, which `decisive` settles at once.
fn connect(evaluator: &mut Evaluator, call: &Call, decisive: bool) -> Result<Outcome> {
    let (name, mut open) = (call.builtin.name(), Vec::new());
    for arg in call.args {
        let arg = evaluator.evaluate(arg)?;
        match as_truth(&arg) {
            Some(holds) if holds == decisive => return truth(decisive),
            Some(_) => {}
            None => open.extend_from_slice(arg.args_of(name).unwrap_or(std::slice::from_ref(&arg))),
        }
    }
    match &open[..] {
        [] => truth(!decisive),
        [only] => value(only.clone()),
        _ => value(Expr::call(name, open)),
    }
}

fn not(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let opposite = match call.args[0].as_call() {
        Some(("Not", [inner])) => return evaluate(inner.clone()),
        Some(("Equal", [_, _])) => "Unequal",
        Some(("Unequal", [_, _])) => "Equal",
        Some(("Less", [_, _])) => "GreaterEqual",
        Some(("GreaterEqual", [_, _])) => "Less",
        Some(("Greater", [_, _])) => "LessEqual",
        Some(("LessEqual", [_, _])) => "Greater",
        _ => return decided(as_truth(&call.args[0]).map(|holds| !holds)),
    };
    evaluate(Expr::call(opposite, call.args[0].args()))
}

fn xor(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    decided(call.args.iter().try_fold(false, |odd, arg| Some(odd != as_truth(arg)?)))
}

fn kronecker_delta(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let args = if call.args.len() == 1 { vec![call.args[0].clone(), number(0)] } else { call.args.to_vec() };
    let holds = as_truth(&evaluator.evaluate(&Expr::call("Equal", args))?);
    Ok(holds.map_or(Outcome::Unchanged, |holds| Outcome::Value(number(holds.into()))))
}

fn extreme(evaluator: &mut Evaluator, call: &Call, wanted: Ordering) -> Result<Outcome> {
    let (name, infinity) = (call.builtin.name(), Expr::symbol("Infinity"));
    let (mut best, mut others) = (None::<&Expr>, Vec::new());
    let mut pending: Vec<&Expr> = call.args.iter().collect();
    while let Some(item) = pending.pop() {
        budget::tick()?;
        if let Some(items) = item.args_of("List").or(item.args_of(name)) {
            pending.extend(items);
            continue;
        }
        match compare(evaluator, item, best.unwrap_or(&infinity))? {
            Some(order) if order == wanted || best.is_none() => best = Some(item),
            Some(_) => {}
            None => others.push(item.clone()),
        }
    }
    others.extend(best.cloned());
    others.sort();
    others.dedup();
    value(match &others[..] {
        [] => infinity.scale(&Rational::from(-(wanted as i64))),
        [only] => only.clone(),
        _ => Expr::call(name, others),
    })
}

fn by_sign(evaluator: &mut Evaluator, call: &Call, answer: fn(Ordering) -> Expr) -> Result<Outcome> {
    Ok(compare(evaluator, &call.args[0], &number(0))?.map_or(Outcome::Unchanged, |sign| Outcome::Value(answer(sign))))
}
