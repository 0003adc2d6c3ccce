//! Limits, from the leading terms of a series.

use super::values::with_expander;
use super::{Context, is_positive};
use crate::algebra::{Poly, RatFn};
use crate::error::{Error, ErrorKind, Result};
use crate::expr::{Expr, SeriesData};
use crate::symbolic::ring::Ring;

/// The limit as `variable` comes to `point` from above (`side` 1), from below (−1) or from both sides.
/// A limit that is infinite is `Infinity` or `-Infinity`, if it is real and has a sign.
pub fn limit(expr: &Expr, variable: &Expr, point: &Expr, side: Option<i64>, context: &mut Context) -> Result<Expr> {
    if let Some(items) = expr.args_of("List") {
        let limits = items.iter().map(|item| limit(item, variable, point, side, context));
        return Ok(Expr::list(limits.collect::<Result<Vec<_>>>()?));
    }
    if let Some(series) = SeriesData::of(expr).filter(|series| series.variable != *variable) {
        let limits = series.coefficients.iter().map(|c| limit(c, variable, point, side, context));
        return Ok(SeriesData { coefficients: limits.collect::<Result<_>>()?, ..series }.into_expr());
    }
    if let Some(series) = SeriesData::of(expr).filter(|series| series.point == *point && series.order().is_positive()) {
        return limit(&Expr::sum(series.terms()?), variable, point, side, context);
    }
    if side.is_some() || point.contains(&Expr::symbol("Infinity")) {
        return one_sided(expr, variable, point, side.unwrap_or(1), context);
    }
    // At 1 the polylogarithms are real below, and at other points above is the usual side.
    let first = if point.is_one() { -1 } else { 1 };
    let value = one_sided(expr, variable, point, first, context)?;
    let other = match one_sided(expr, variable, point, -first, context) {
        Err(error) if matches!(error.kind(), ErrorKind::Undefined | ErrorKind::Unsupported) => return Ok(value),
        other => other?,
    };
    let mut ring = Ring::new();
    if other != value && !ring.read(&other.sub(&value))?.is_zero() {
        let (above, below) = if first == 1 { (&value, &other) } else { (&other, &value) };
        let message = format!("the limit is {} from above and {} from below", above.quoted(), below.quoted());
        return Err(
            Error::undefined(message).with_hint("choose with Direction -> \"FromAbove\" or Direction -> \"FromBelow\"")
        );
    }
    Ok(value)
}

fn one_sided(expr: &Expr, variable: &Expr, point: &Expr, side: i64, context: &mut Context) -> Result<Expr> {
    // A large positive variable makes every root and logarithm of it principal.
    let approach = match point.factors() {
        [.., last] if last.is_symbol("Infinity") => point.substitute(last, variable)?,
        _ => point.add(&variable.powi(-1)?.scale(&side.into())),
    };
    let along = expr.substitute(variable, &approach)?;
    let log = Expr::call("Log", [variable.clone()]);
    with_expander(context, variable, &Expr::symbol("Infinity"), |expander| {
        expander.splits_every_log = true;
        let series = expander.expand(&along, 1)?;
        if series.precision() < 1 {
            return Err(Error::undefined("the series is not known far enough for its limit"));
        }
        let log_var = expander.ring.read(&log)?.vars().pop_first().ok_or_else(Error::division_by_zero)?;
        let series = expander.confirmed(&series.truncated(1), expr)?;
        let Some(leading) = series.leading() else { return Ok(Expr::integer(0)) };
        let top = |poly: &Poly| poly.coefficients(log_var).pop().unwrap_or_default();
        let ((above, numerator), (below, denominator)) = (top(leading.numerator()), top(&leading.denominator()?));
        let value = RatFn::from(numerator).div(&denominator.into())?;
        let written = expander.write_sum([&value])?;
        if written.contains(variable) {
            let error = Error::unsupported(format!(
                "the limit depends on the size of {}",
                expander.ring.write(leading)?.quoted()
            ));
            return Err(error.with_hint("give the symbols in the exponents values"));
        }
        match (-series.valuation(), above).cmp(&(0, below)) {
            std::cmp::Ordering::Less => Ok(Expr::integer(0)),
            std::cmp::Ordering::Equal => Ok(written),
            _ if is_positive(&written)? => Ok(Expr::symbol("Infinity")),
            _ if is_positive(&written.neg())? => Ok(Expr::symbol("Infinity").neg()),
            _ => Err(Error::undefined(format!(
                "the limit is infinite: the expression diverges in the direction of {}",
                written.quoted()
            ))),
        }
    })
}
