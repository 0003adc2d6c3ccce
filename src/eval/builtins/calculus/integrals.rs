//! `Integrate`, and the integrals of the packages HypExp and HPL.

use crate::error::Result;
use crate::eval::builtins::algebra::assumptions::facts;
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::{Expr, SeriesData};
use crate::symbolic::calculus::{Integral, Range, definite, indefinite, integral_i, integral_u};
use crate::symbolic::numeric;
use crate::symbolic::ring::Basis;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "Integrate[f, {x, a, b}, …]",
        "The integral of a rational function times logarithms and polylogarithms, or with x alone a primitive. The \
         last variable is the innermost. Euler's integrals of powers give Gamma and hypergeometric functions.",
        integrate,
    )
    .takes(2, Builtin::ANY)
    .options(&["Assumptions", "GenerateConditions"])
    .examples(&[
        ("Integrate[Log[u] Log[1 - u]/u, {u, 0, 1}]", "Zeta[3]"),
        ("Integrate[Log[1 - u z]/u, {u, 0, 1}]", "-PolyLog[2, z]"),
        ("Integrate[PolyLog[2, x]/x, x]", "PolyLog[3, x]"),
        ("Integrate[1/(1 - x y), {x, 0, 1}, {y, 0, 1}]", "Pi^2/6"),
        ("Integrate[(x (1 - x))^-eps, {x, 0, 1}, Assumptions -> eps < 1]", "Gamma[1 - eps]^2/Gamma[2 - 2*eps]"),
    ]),
    Builtin::new("HPLInt[f, x]", "A primitive of f, written in plain HPL words of x.", primitive_in_words)
        .takes(2, 2)
        .examples(&[("HPLInt[HPL[{2, 1}, x]/(1 + x), x]", "HPL[{-1, 2, 1}, x]")]),
    Builtin::new(
        "HypExpInt[χ1, χ2, χ3, χ4, χ5, z]",
        "The integral of u^χ1 Log[u]^χ2 Log[1 - u]^χ3 Log[1 - z u]^χ4/(u z - 1)^χ5 from u = 0 to 1, at any weight.",
        euler_integral,
    )
    .takes(6, 6)
    .listable()
    .examples(&[("HypExpInt[0, 1, 0, 0, 1, z]", "PolyLog[2, z]/z"), ("HypExpInt[0, 2, 0, 0, 1, 1]", "-2*Zeta[3]")]),
    Builtin::new("HypExpU[n, m, p]", "The integral of Log[u]^n Log[1 - u]^m u^p from u = 0 to 1.", unit_integral)
        .takes(3, 3)
        .listable()
        .examples(&[("HypExpU[1, 1, 0]", "2 - Pi^2/6")]),
];

fn count(call: &Call, found: &Expr) -> Result<u32> {
    call.count(found, "a power").map(|power| power as u32)
}

fn euler_integral(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let mut powers = [0; 5];
    for (power, found) in powers.iter_mut().zip(call.args) {
        *power = count(call, found)?;
    }
    let z = &call.args[5];
    if z.contains(&Expr::symbol("Infinity")) {
        return Err(call.wrong(z, "the argument", "finite"));
    }
    integral_i(powers, z, evaluator.basis()).map(Outcome::Evaluate)
}

fn unit_integral(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (n, m) = (count(call, &call.args[0])?, count(call, &call.args[1])?);
    integral_u(n, m, call.integer(&call.args[2], "the power of u")?).map(Outcome::Value)
}

/// Integrates each item of a list, and each coefficient of a series in another variable.
fn each(
    expr: &Expr,
    specs: &[Expr],
    warnings: &mut Vec<String>,
    one: &mut dyn FnMut(&Expr) -> Result<Integral>,
) -> Result<Expr> {
    if expr.has_head("List") {
        let items = expr.args().iter().map(|item| each(item, specs, warnings, one));
        return Ok(Expr::list(items.collect::<Result<Vec<_>>>()?));
    }
    let is_apart = |series: &SeriesData| {
        let is_in_point = |spec: &Expr| series.point.contains(spec.args().first().unwrap_or(spec));
        !specs.iter().any(|spec| spec.contains(&series.variable) || is_in_point(spec))
    };
    if let Some(mut series) = SeriesData::of(expr).filter(is_apart) {
        series.coefficients =
            series.coefficients.iter().map(|c| each(c, specs, warnings, one)).collect::<Result<_>>()?;
        return Ok(series.into_expr());
    }
    let integral = one(expr)?;
    warnings.extend(integral.warnings);
    Ok(integral.value)
}

fn with_warnings(evaluator: &mut Evaluator, call: &Call, mut warnings: Vec<String>, value: Expr) -> Outcome {
    warnings.sort();
    warnings.dedup();
    if !call.option("GenerateConditions").is_some_and(|wanted| wanted.is_symbol("False")) {
        warnings.into_iter().for_each(|warning| evaluator.warn(warning));
    }
    Outcome::Evaluate(value)
}

fn primitive_in_words(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (variable, mut warnings) = (call.variable(&call.args[1], "the variable")?, Vec::new());
    let value = each(&call.args[0], &call.args[1..], &mut warnings, &mut |f| indefinite(f, variable, Basis::Words))?;
    Ok(with_warnings(evaluator, call, warnings, value))
}

fn range(call: &Call, spec: &Expr) -> Result<Range> {
    let [variable, lower, upper] = spec.args() else {
        return Err(call.wrong(spec, "the range", "x or {x, a, b}"));
    };
    if let Some(list) = [lower, upper].into_iter().find(|limit| limit.has_head("List")) {
        return Err(call.wrong(list, "a limit", "a single value"));
    }
    Ok(Range { variable: call.variable(variable, "the variable")?.clone(), lower: lower.clone(), upper: upper.clone() })
}

/// What the inner integrals may assume of an outer variable.
fn bounds(range: &Range) -> Result<Vec<Expr>> {
    let infinity = Expr::symbol("Infinity");
    let is_bounded = |limit: &&Expr| **limit != infinity && **limit != infinity.neg();
    let less = |a: &Expr, b: &Expr| Expr::call("Less", [a.clone(), b.clone()]);
    let rises = range.upper == infinity
        || range.lower == infinity.neg()
        || numeric::sign(&range.upper.sub(&range.lower))?.is_some_and(|sign| sign.is_gt());
    let above = Some(&range.lower).filter(is_bounded).map(|lower| less(lower, &range.variable));
    let below = Some(&range.upper).filter(is_bounded).map(|upper| less(&range.variable, upper));
    Ok(above.into_iter().chain(below).filter(|_| rises).collect())
}

fn integrate(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    if call.args.iter().any(Expr::is_inexact) {
        let exact = call.expr.replace(&mut |part| Ok(part.as_real().map(|x| Expr::rational(x.value().clone()))))?;
        return Ok(Outcome::Evaluate(Expr::call("N", [evaluator.evaluate(&exact)?])));
    }
    let basis = evaluator.basis();
    let (mut value, mut warnings) = (call.args[0].clone(), Vec::new());
    for specs in call.args[1..].chunk_by(|a, b| a.has_head("List") && b.has_head("List")).rev() {
        value = if specs[0].has_head("List") {
            let ranges = specs.iter().map(|spec| range(call, spec)).collect::<Result<Vec<_>>>()?;
            let outer = ranges[..ranges.len() - 1].iter().map(bounds).collect::<Result<Vec<_>>>()?;
            let facts = facts(evaluator, call, Some(&Expr::list(outer.concat())))?;
            each(&value, specs, &mut warnings, &mut |f| {
                definite(f, &ranges, &facts, basis, &mut |e| evaluator.evaluate(e))
            })?
        } else {
            let variable = call.variable(&specs[0], "the variable")?;
            each(&value, specs, &mut warnings, &mut |f| indefinite(f, variable, basis))?
        };
    }
    Ok(with_warnings(evaluator, call, warnings, value))
}
