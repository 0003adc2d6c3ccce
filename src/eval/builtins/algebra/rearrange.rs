//! Multiplying out, collecting and factoring, none of which changes a function.

use super::closed_forms::closed_form;
use super::{items, map_series, thread};
use crate::algebra::factor;
use crate::error::Result;
use crate::eval::pattern::is_pattern;
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::{Expr, SeriesData};
use crate::number::Rational;
use crate::symbolic::elementary::{Trigonometric, is_elementary};
use crate::symbolic::ring::{Ring, as_word};
use crate::symbolic::simplify::{self, apart, common_terms, fraction};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "Expand[expr, pattern]",
        "Multiplies out products and positive powers of sums; with a pattern, only the sums that hold it.",
        |evaluator, call| expand(evaluator, call, simplify::expand),
    )
    .takes(1, 2)
    .examples(&[("Expand[(1 - x)^2 Log[x]]", "Log[x] - 2*x*Log[x] + x^2*Log[x]")]),
    Builtin::new(
        "ExpandAll[expr, pattern]",
        "Like Expand, also in denominators, exponents and arguments.",
        |evaluator, call| expand(evaluator, call, simplify::expand_all),
    )
    .takes(1, 2)
    .examples(&[("ExpandAll[Log[2 (1 + x)]/(1 + x)^2]", "Log[2 + 2*x]/(1 + 2*x + x^2)")]),
    Builtin::new("Together[expr]", "One cancelled fraction.", |_, call| each(call, |x| fraction(x, common_terms)))
        .takes(1, 1)
        .examples(&[("Together[1/x + 1/(1 - x)]", "1/(x*(1 - x))")]),
    Builtin::new("Cancel[expr]", "Cancels common factors in each term.", |_, call| {
        each(call, |x| {
            Ok(Expr::sum(x.terms().iter().map(|term| fraction(term, common_terms)).collect::<Result<Vec<_>>>()?))
        })
    })
    .takes(1, 1)
    .examples(&[("Cancel[(1 - x^3)/(1 - x)]", "1 + x + x^2")]),
    Builtin::new("Factor[expr]", "One fraction, in factors that are irreducible over the rationals.", |_, call| {
        each(call, |x| fraction(x, factor))
    })
    .takes(1, 1)
    .examples(&[("Factor[s^3 + t^3]", "(s + t)*(s^2 - s*t + t^2)")]),
    Builtin::new(
        "Apart[expr, x]",
        "Partial fractions in x, by default the last symbol that stands in a denominator.",
        |_, call| each(call, |x| apart(x, call.args.get(1))),
    )
    .takes(1, 2)
    .examples(&[("Apart[1/(x (1 - x)), x]", "1/x + 1/(1 - x)")]),
    Builtin::new(
        "Collect[expr, {form, …}, h]",
        "Arranges expr by the powers of the first form, each coefficient by the next, and so on, and applies h to \
         the last coefficients. A form may be a pattern, such as _PolyLog.",
        collect,
    )
    .takes(2, 3)
    .examples(&[
        ("Collect[1 + a x + b x + x^2, x]", "1 + x*(a + b) + x^2"),
        ("Collect[x Log[x] + Log[x]/x, _Log, Together]", "(1 + x^2)*Log[x]/x"),
    ]),
    Builtin::new(
        "FunctionExpand[expr]",
        "Writes Pochhammer, Binomial, Beta and Factorial in Gamma, HarmonicNumber in PolyGamma, inverse hyperbolic \
         functions and HPL in logarithms and polylogarithms, and hypergeometric functions of numbers, or a 2F1 at 1, \
         in closed form.",
        |evaluator, call| thread(&call.args[0], &mut |x| expand_functions(evaluator, x)).map(Outcome::Evaluate),
    )
    .takes(1, 1)
    .examples(&[("FunctionExpand[Pochhammer[a, n]]", "Gamma[a + n]/Gamma[a]")]),
    Builtin::new(
        "TrigToExp[expr]",
        "Writes trigonometric and hyperbolic functions in exponentials, and their inverses in logarithms.",
        |_, call| each(call, in_exponentials),
    )
    .takes(1, 1)
    .examples(&[("TrigToExp[ArcTanh[x]]", "(Log[1 + x] - Log[1 - x])/2")]),
];

fn each(call: &Call, mut change: impl FnMut(&Expr) -> Result<Expr>) -> Result<Outcome> {
    thread(&call.args[0], &mut change).map(Outcome::Evaluate)
}

fn is_instance(evaluator: &mut Evaluator, expr: &Expr, form: &Expr) -> Result<bool> {
    if is_pattern(form) { evaluator.matches(expr, form) } else { Ok(expr == form) }
}

fn holds_instance(evaluator: &mut Evaluator, expr: &Expr, form: &Expr) -> Result<bool> {
    let mut parts = expr.head().into_iter().chain(expr.args());
    parts.try_fold(is_instance(evaluator, expr, form)?, |found, part| {
        Ok(found || holds_instance(evaluator, part, form)?)
    })
}

type Expansion = fn(&Expr, &mut simplify::Opens) -> Result<Expr>;

fn expand(evaluator: &mut Evaluator, call: &Call, expansion: Expansion) -> Result<Outcome> {
    let mut opens = |sum: &Expr| call.args.get(1).map_or(Ok(true), |form| holds_instance(evaluator, sum, form));
    each(call, |expr| expansion(expr, &mut opens))
}

fn collect(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let forms = items(&call.args[1]);
    if let Some(number) = forms.iter().find(|form| form.as_rational().is_some()) {
        return Err(call.wrong(number, "a form", "a symbol, a function or a pattern"));
    }
    each(call, |expr| collected(evaluator, expr, forms, call.args.get(2)))
}

fn collected(evaluator: &mut Evaluator, expr: &Expr, forms: &[Expr], finish: Option<&Expr>) -> Result<Expr> {
    if let Some(series) = SeriesData::of(expr) {
        return map_series(series, &mut |coefficient| collected(evaluator, coefficient, forms, finish));
    }
    let Some((form, later)) = forms.split_first() else {
        return finish.map_or_else(|| Ok(expr.clone()), |finish| evaluator.call(finish, [expr.clone()]));
    };
    // Powers of 1/x and of x² are powers of x.
    let (base, exponent) = form.base_and_exponent();
    let form = if exponent.as_rational().is_some() { base } else { form };
    let mut terms = Vec::new();
    for (powers, coefficient) in simplify::collect(expr, &mut |part| is_instance(evaluator, part, form))? {
        terms.push(powers.mul(&collected(evaluator, &coefficient, later, finish)?));
    }
    Ok(Expr::sum(terms))
}

fn expand_functions(evaluator: &mut Evaluator, expr: &Expr) -> Result<Expr> {
    if simplify::is_held(expr) {
        return Ok(expr.clone());
    }
    let expr = expr.map_parts(|part| expand_functions(evaluator, part))?;
    if let Some(value) = closed_form(evaluator, &expr)? {
        return Ok(value);
    }
    match expr.as_call() {
        Some(("HPL", _)) if as_word(&expr)?.is_some() => normal_form(&expr),
        Some(("Times", factors)) => {
            let is_gamma = |factor: &Expr| factor.base_and_exponent().0.has_head("Gamma");
            let (gammas, others): (Vec<_>, Vec<_>) = factors.iter().cloned().partition(is_gamma);
            Ok(normal_form(&Expr::product(gammas))?.mul(&Expr::product(others)))
        }
        Some(("ArcSin" | "ArcCos" | "ArcTan", _)) => Ok(expr),
        _ => Ok(simplify::definition(&expr)?.unwrap_or(expr)),
    }
}

fn in_exponentials(expr: &Expr) -> Result<Expr> {
    if simplify::is_held(expr) {
        return Ok(expr.clone());
    }
    let expr = expr.map_parts(in_exponentials)?;
    let Some((name, [x])) = expr.as_call().filter(|(name, _)| is_elementary(name)) else { return Ok(expr) };
    if let Some(function) = Trigonometric::named(name) {
        let unit = if function.is_hyperbolic { Expr::integer(1) } else { Expr::symbol("I") };
        let (up, down) = (Expr::symbol("E").pow(&unit.mul(x))?, Expr::symbol("E").pow(&unit.mul(x).neg())?);
        let (sine, cosine) = (up.sub(&down).div(&unit)?.scale(&Rational::HALF), up.add(&down).scale(&Rational::HALF));
        return Ok(sine.powi(function.sine)?.mul(&cosine.powi(function.cosine)?));
    }
    // ArcCot[x] is ArcTan[1/x], and so on.
    let reciprocals = [("Cot", "Tan"), ("Sec", "Cos"), ("Csc", "Sin")];
    let direct = match reciprocals.into_iter().find(|(from, _)| name.contains(from)) {
        Some((from, to)) if !x.is_zero() => Expr::call(&name.replace(from, to), [x.powi(-1)?]),
        _ => expr.clone(),
    };
    Ok(simplify::definition(&direct)?.unwrap_or(expr))
}

fn normal_form(expr: &Expr) -> Result<Expr> {
    let mut ring = Ring::new();
    ring.read(expr).and_then(|value| ring.write(&value))
}
