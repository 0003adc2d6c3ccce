//! Taking polynomials and series apart.

use super::{items, map_series};
use crate::error::{Error, Result};
use crate::eval::{Builtin, Call, Evaluator, Outcome};
use crate::expr::{Expr, SeriesData};
use crate::symbolic::simplify::{self, atoms, coefficient_list, is_polynomial, true_powers_of};

pub const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "Coefficient[expr, form, n]",
        "The coefficient of form^n, by default of form. Of a series, only the known coefficients can be taken.",
        |_, call| {
            coefficient(call, &call.args[0], &call.args[1], call.args.get(2).unwrap_or(&Expr::integer(1)))
                .map(Outcome::Evaluate)
        },
    )
    .takes(2, 3)
    .examples(&[("Coefficient[(1 + a x)^3/x, x]", "3*a^2"), ("Coefficient[a/eps + b, eps, -1]", "a")]),
    Builtin::new("CoefficientList[poly, {x, …}]", "The coefficients of the powers of x, from the power 0 up.", list)
        .takes(2, 2)
        .examples(&[("CoefficientList[(1 - x^2)^2, x]", "{1, 0, -2, 0, 1}")]),
    Builtin::new("Exponent[expr, x, h]", "The highest power of x, or h of all the powers that occur.", exponent)
        .takes(2, 3)
        .examples(&[("Exponent[(1 + x)^3 - x^3, x]", "2"), ("Exponent[1/eps^2 + eps, eps, List]", "{-2, 1}")]),
    Builtin::new("Variables[expr]", "The symbols and functions that expr is a rational function of.", variables)
        .takes(1, 1)
        .examples(&[("Variables[Pi x/y + Log[x]]", "{x, y, Log[x]}")]),
    Builtin::new(
        "PolynomialQ[expr, {x, …}]",
        "Whether expr, as it is written, is a polynomial in each x.",
        |_, call| {
            let expr = &call.args[0];
            let variables = call.args.get(1).map_or_else(|| atoms(expr), |variables| items(variables).to_vec());
            Ok(Outcome::Value(Expr::boolean(is_polynomial(expr, &variables))))
        },
    )
    .takes(1, 2)
    .examples(&[("{PolynomialQ[x^2/y, x], PolynomialQ[x^2/y, y]}", "{True, False}")]),
];

fn over_list(list: &[Expr], each: impl FnMut(&Expr) -> Result<Expr>) -> Result<Expr> {
    Ok(Expr::list(list.iter().map(each).collect::<Result<Vec<_>>>()?))
}

fn check_form(call: &Call, form: &Expr) -> Result<()> {
    let is_number = form.factors().iter().any(|x| x.as_rational().is_some() || x.as_real().is_some());
    if is_number { Err(call.wrong(form, "the variable", "a symbol without a value, or a function")) } else { Ok(()) }
}

fn coefficient(call: &Call, expr: &Expr, form: &Expr, n: &Expr) -> Result<Expr> {
    match [expr, form, n].map(|part| part.args_of("List")) {
        [Some(list), ..] => return over_list(list, |expr| coefficient(call, expr, form, n)),
        [_, Some(list), _] => return over_list(list, |form| coefficient(call, expr, form, n)),
        [.., Some(list)] => return over_list(list, |n| coefficient(call, expr, form, n)),
        _ => check_form(call, form)?,
    }
    form.factors().iter().try_fold(expr.clone(), |expr, factor| {
        let (base, exponent) = factor.base_and_exponent();
        if exponent.as_rational().is_none() && n.is_zero() {
            return Ok(expr.sub(&factor.mul(&of_power(&expr, base, &exponent)?)));
        }
        of_power(&expr, base, &exponent.mul(n))
    })
}

fn of_power(expr: &Expr, base: &Expr, exponent: &Expr) -> Result<Expr> {
    let Some(series) = SeriesData::of(expr) else { return simplify::coefficient(expr, base, exponent) };
    let is_variable = *base == series.variable;
    if !is_variable && *base != SeriesData::small_quantity(&series.variable, &series.point)? {
        return map_series(series, &mut |coefficient| of_power(coefficient, base, exponent));
    }
    let Some(power) = exponent.as_rational() else {
        return Err(Error::mistyped(format!("a power in a series is a number, not {}", exponent.quoted())));
    };
    let power = if is_variable && series.point.is_symbol("Infinity") { -power } else { power.clone() };
    if power >= series.order() {
        let message = format!("this coefficient is not known: the series ends in {}", series.order_term());
        return Err(Error::undefined(message).with_hint("expand to a higher order"));
    }
    Ok(series.powers().find(|(found, _)| *found == power).map_or(Expr::integer(0), |(_, c)| c.clone()))
}

/// The known terms of a series; anything else as it is.
fn known_terms(expr: &Expr) -> Result<Expr> {
    SeriesData::of(expr).map_or(Ok(expr.clone()), |series| series.terms().map(Expr::sum))
}

/// Applies `each` to what is no list, at any depth.
fn leaves(expr: &Expr, each: &impl Fn(&Expr) -> Result<Expr>) -> Result<Expr> {
    expr.args_of("List").map_or_else(|| each(&known_terms(expr)?), |list| over_list(list, |item| leaves(item, each)))
}

fn list(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let variables = items(&call.args[1]);
    variables.iter().try_for_each(|variable| check_form(call, variable))?;
    leaves(&call.args[0], &|expr| coefficient_list(expr, variables)).map(Outcome::Evaluate)
}

fn exponent(_: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let of_form = |expr: &Expr, form: &Expr| {
        check_form(call, form)?;
        let (base, unit) = form.base_and_exponent();
        let mut exponents =
            true_powers_of(expr, base)?.iter().map(|(n, _)| n.div(&unit)).collect::<Result<Vec<_>>>()?;
        exponents.sort_unstable();
        Ok(match call.args.get(2) {
            Some(head) => Expr::apply(head.clone(), exponents),
            None if exponents.is_empty() => Expr::symbol("Infinity").neg(),
            None => Expr::call("Max", exponents),
        })
    };
    leaves(&call.args[0], &|expr| leaves(&call.args[1], &|form| of_form(expr, form))).map(Outcome::Evaluate)
}

fn variables(evaluator: &mut Evaluator, call: &Call) -> Result<Outcome> {
    let mut variables = Vec::new();
    for atom in atoms(&leaves(&call.args[0], &|expr| Ok(expr.clone()))?) {
        if !evaluator.passes(&Expr::symbol("NumericQ"), [atom.clone()])? {
            variables.push(atom);
        }
    }
    Ok(Outcome::Value(Expr::list(variables)))
}
