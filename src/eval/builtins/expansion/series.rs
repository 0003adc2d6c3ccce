//! `Series`, `Limit`, and series as values.

use super::{Record, built, in_context};
use crate::error::{Error, Result};
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::{Expr, SeriesData};
use crate::number::Rational;
use crate::symbolic::series;

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "Series[expr, {x, x0, n}]",
        "The series of the whole of expr about x = x0, which may be Infinity, through order n. Further lists expand \
         its coefficients in turn.",
        expand,
    )
    .takes(2, Builtin::ANY)
    .options(&["Basis", "Method", "Assumptions"])
    .examples(&[
        ("Series[Gamma[eps] Exp[EulerGamma eps], {eps, 0, 2}]", "1/eps + eps*Pi^2/12 - eps^2*Zeta[3]/3 + O[eps]^3"),
        ("Series[PolyLog[2, 1 - x], {x, 0, 1}]", "Pi^2/6 - x*(1 - Log[x]) + O[x]^2"),
    ]),
    Builtin::new("O[x]", "O[x]^n stands for unknown terms from x^n on, and O[x, x0]^n for those about x0.", order_term)
        .takes(1, 2)
        .examples(&[("(1 + eps + O[eps]^3)^2/eps", "1/eps + 2 + eps + O[eps]^2")]),
    Builtin::new("Normal[expr]", "Drops the order term of each series in expr.", normal)
        .takes(1, 1)
        .examples(&[("Normal[Series[1/(1 - x), {x, 0, 2}]]", "1 + x + x^2")]),
    Builtin::new(
        "SeriesCoefficient[expr, {x, x0, n}]",
        "The coefficient of order n in the series of expr. SeriesCoefficient[series, n] takes it from a series.",
        coefficient,
    )
    .takes(2, 2)
    .options(&["Basis", "Method", "Assumptions"])
    .examples(&[("SeriesCoefficient[Gamma[eps], {eps, 0, 0}]", "-EulerGamma")]),
    Builtin::new(
        "SeriesData[x, x0, {c, …}, start, end, d]",
        "The full form of a series: its powers of x - x0 run from start/d in steps of 1/d, and its order is end/d.",
        check_series,
    )
    .takes(6, 6)
    .examples(&[("SeriesData[x, 0, {1, 0, 3}, -1, 2, 1]", "1/x + 3*x + O[x]^2")]),
    Builtin::new(
        "Limit[expr, x -> x0]",
        "The limit, also at Infinity. Direction -> \"FromAbove\" or \"FromBelow\" picks a side; without it the sides \
         must agree.",
        limit,
    )
    .takes(2, Builtin::ANY)
    .examples(&[
        ("Limit[PolyLog[2, x]/x, x -> 0]", "1"),
        ("Limit[HPL[{1, 2}, x] + Pi^2 Log[1 - x]/6, x -> 1]", "-2*Zeta[3]"),
    ]),
];

/// The parts of `{x, x0, n}`.
fn range<'a>(call: &Call, range: &'a Expr) -> Result<(&'a Expr, &'a Expr, i64)> {
    let Some([variable, point, order]) = range.args_of("List") else {
        return Err(call.wrong(range, "the range", "a list {x, x0, n}"));
    };
    let variable = call.variable(variable, "the variable")?;
    if point.contains(variable)
        || point.is_inexact()
        || point.contains(&Expr::symbol("Infinity")) && point.head().is_some()
    {
        return Err(call.wrong(point, "the point", "Infinity, or exact and free of the variable"));
    }
    Ok((variable, point, call.integer(order, "the order")?))
}

fn expand(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let mut result = call.args[0].clone();
    for given in &call.args[1..] {
        let (variable, point, order) = range(call, given)?;
        let expansion =
            in_context(evaluator, Some(call), |context| series::series(&result, variable, point, order, context))?;
        if call.args.len() == 2 {
            let (variable, point, assumptions) = (variable.clone(), point.clone(), evaluator.assumptions(Some(call))?);
            evaluator.state.last_expansion =
                Some(Record { expr: result, expansion: expansion.clone(), variable, point, order, assumptions });
        }
        result = expansion;
    }
    Ok(built(result))
}

fn order_term(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let (x, zero) = (&call.args[0], Expr::integer(0));
    let (variable, point) = match (x.args_of("Power"), call.args.get(1)) {
        (Some([variable, exponent]), None) if exponent.as_i64() == Some(-1) => (variable, &Expr::symbol("Infinity")),
        (_, point) => (x, point.unwrap_or(&zero)),
    };
    Ok(Outcome::Value(SeriesData::order_one(call.variable(variable, "the variable")?, point).into_expr()))
}

fn normal(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    fn without_orders(expr: &Expr, head: &Expr) -> Result<Expr> {
        match SeriesData::of(expr) {
            Some(series) => {
                let coefficients =
                    series.coefficients.iter().map(|c| without_orders(c, head)).collect::<Result<_>>()?;
                Ok(Expr::sum(SeriesData { coefficients, ..series }.terms()?))
            }
            None if expr.contains(head) => expr.map_parts(|part| without_orders(part, head)),
            None => Ok(expr.clone()),
        }
    }
    let result = without_orders(&call.args[0], &Expr::symbol("SeriesData"))?;
    Ok(if call.args[0].has_head("SeriesData") { built(result) } else { Outcome::Evaluate(result) })
}

fn coefficient(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    fn pick(series: &Expr, power: &Rational) -> Result<Expr> {
        if series.has_head("List") {
            return Ok(Expr::list(series.args().iter().map(|item| pick(item, power)).collect::<Result<Vec<_>>>()?));
        }
        let Some(series) = SeriesData::of(series) else {
            return Ok(if power.is_zero() { series.clone() } else { Expr::integer(0) });
        };
        if *power >= series.order() {
            let message =
                format!("the coefficient of order {power} is not known: the series ends in {}", series.order_term());
            return Err(Error::undefined(message).with_hint("expand to a higher order"));
        }
        Ok(series.powers().find(|(k, _)| k == power).map_or(Expr::integer(0), |(_, c)| c.clone()))
    }
    let (expr, which) = (&call.args[0], &call.args[1]);
    if let Some(power) = which.as_rational() {
        if !expr.has_head("SeriesData") && !expr.has_head("List") {
            return Err(call.wrong(
                which,
                "for an expression that is no series, the second argument",
                "a list {x, x0, n}",
            ));
        }
        return pick(expr, power).map(built);
    }
    let (variable, point, order) = range(call, which)?;
    if let Some(outer) = SeriesData::of(expr).filter(|outer| outer.variable != *variable) {
        let inner = |c: &Expr| Expr::call("SeriesCoefficient", [c.clone(), which.clone()]);
        return Ok(Outcome::Evaluate(
            SeriesData { coefficients: outer.coefficients.iter().map(inner).collect(), ..outer }.into_expr(),
        ));
    }
    let series = in_context(evaluator, Some(call), |context| series::series(expr, variable, point, order, context))?;
    pick(&series, &order.into()).map(built)
}

/// Keeps a series in its one form, and catches a value put in for its variable.
fn check_series(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let Some(mut series) = SeriesData::of(call.expr) else {
        return Err(Error::mistyped("SeriesData needs a list of coefficients and three integers, the last positive"));
    };
    if series.variable.as_symbol().is_none() {
        let error =
            Error::mistyped(format!("the variable of a series cannot be replaced by {}", series.variable.quoted()));
        return Err(error.with_hint("apply Normal first"));
    }
    while series.coefficients.last().is_some_and(Expr::is_zero) {
        series.coefficients.pop();
    }
    let zeros = series.coefficients.iter().take_while(|c| c.is_zero()).count();
    series.coefficients.drain(..zeros);
    series.start = if series.coefficients.is_empty() { series.end } else { series.start + zeros as i64 };
    Ok(Outcome::Value(series.into_expr()))
}

fn limit(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let Some([variable, point]) = call.args[1].args_of("Rule") else {
        return Err(call.wrong(&call.args[1], "the second argument", "a rule x -> x0"));
    };
    let variable = call.variable(variable, "the variable")?;
    let mut side = None;
    for option in &call.args[2..] {
        side = match option.args_of("Rule") {
            Some([name, _]) if name.is_symbol("Assumptions") => side,
            Some([name, to])
                if name.is_symbol("Direction") && (to.as_string() == Some("FromAbove") || to.as_i64() == Some(-1)) =>
            {
                Some(1)
            }
            Some([name, to]) if name.is_symbol("Direction") && (to.as_string() == Some("FromBelow") || to.is_one()) => {
                Some(-1)
            }
            _ => {
                return Err(call.wrong(
                    option,
                    "an option",
                    "Direction -> \"FromAbove\" or Direction -> \"FromBelow\"",
                ));
            }
        };
    }
    in_context(evaluator, None, |context| series::limit(&call.args[0], variable, point, side, context)).map(built)
}
