//! Series as values: making one from an expression, and arithmetic and functions of those that exist.

use std::collections::BTreeMap;

use super::definitions::has_defined_function;
use super::{Context, Expander};
use crate::algebra::{Laurent, RatFn};
use crate::budget::{self, Limit};
use crate::error::{Error, Result};
use crate::expr::{Expr, SeriesData};
use crate::number::Rational;
use crate::symbolic::ring::Basis;

/// The finest steps in which the powers of a series may go.
const LARGEST_DENOMINATOR: i64 = 720;

/// Runs `work` with finer and finer steps, until its roots ask for no more.
pub(super) fn with_expander<T>(
    context: &mut Context,
    variable: &Expr,
    point: &Expr,
    mut work: impl FnMut(&mut Expander) -> Result<T>,
) -> Result<T> {
    let mut denominator = 1;
    loop {
        let mut expander = Expander::new(context, variable, point, denominator);
        let result = work(&mut expander);
        if result.is_ok() || !(denominator + 1..=LARGEST_DENOMINATOR).contains(&expander.wanted_denominator) {
            return result;
        }
        denominator = expander.wanted_denominator;
    }
}

/// The series of `expr` about `point` through `order`. Lists, rules and series in another variable are expanded inside.
pub fn series(expr: &Expr, variable: &Expr, point: &Expr, order: i64, context: &mut Context) -> Result<Expr> {
    let mut each = |parts: &[Expr]| {
        parts.iter().map(|part| series(part, variable, point, order, context)).collect::<Result<Vec<_>>>()
    };
    match expr.as_call() {
        Some((head @ ("List" | "Equal"), items)) => return Ok(Expr::call(head, each(items)?)),
        Some(("Rule", [from, to])) => {
            return Ok(Expr::call("Rule", [vec![from.clone()], each(std::slice::from_ref(to))?].concat()));
        }
        _ => {}
    }
    if let Some(outer) = SeriesData::of(expr).filter(|outer| outer.variable != *variable) {
        return Ok(SeriesData { coefficients: each(&outer.coefficients)?, ..outer }.into_expr());
    }

    budget::report("expanding a series");
    let summands = summands(expr, variable);
    with_expander(context, variable, point, |expander| {
        let precision = order * expander.denominator + 1;
        let parts = summands.iter().map(|summand| expander.expand(summand, precision)).collect::<Result<Vec<_>>>()?;
        if !expr.contains(variable) {
            return expander.write_sum(parts.iter().map(|part| part.coefficient(0)));
        }
        expander.write(&parts, precision)
    })
}

/// The terms of `expr`, each with the factors that stand before a long sum. Their series are never
/// added in the ring, so that the cost stays in proportion to their number.
fn summands(expr: &Expr, variable: &Expr) -> Vec<Expr> {
    let mut all = Vec::new();
    for term in expr.terms() {
        let functions =
            |sum: &Expr| sum.terms().iter().filter(|x| x.contains(variable) && has_defined_function(x)).count();
        let factors = term.factors();
        match (0..factors.len()).max_by_key(|i| functions(&factors[*i])).filter(|i| functions(&factors[*i]) > 3) {
            Some(place) => {
                let others = Expr::product([&factors[..place], &factors[place + 1..]].concat());
                all.extend(summands(&factors[place], variable).iter().map(|inner| inner.mul(&others)));
            }
            None => all.push(term.clone()),
        }
    }
    all
}

/// The value of a mathematical function, if an argument is a series. It is known as far as the arguments allow.
pub fn function_of_series(expr: &Expr, context: &mut Context) -> Result<Option<Expr>> {
    let given: Vec<SeriesData> = expr.args().iter().filter_map(SeriesData::of).collect();
    let Some(first) = given.first() else { return Ok(None) };
    if let Some([base, exponent]) = expr.args_of("Power")
        && let Some(exponent) = exponent.as_rational()
        && base.has_head("SeriesData")
        && first.coefficients.is_empty()
        && (exponent.is_positive() || first.order().is_one())
    {
        return from_powers(first, BTreeMap::new(), &(&first.order() * exponent)).map(Some);
    }
    if let (Some(terms), [only]) = (expr.args_of("Plus"), &given[..])
        && let Some(sum) = with_powers_added(only, terms)?
    {
        return Ok(Some(sum));
    }
    with_expander(context, &first.variable, &first.point, |expander| {
        let mut precision = (first.order().floor().to_i64().unwrap_or(0) + 1) * expander.denominator;
        for step in (0..8).map(|doublings| 1 << doublings) {
            let series = expander.expand(expr, precision)?;
            if series.precision() < precision {
                return expander.write(&[series], precision).map(Some);
            }
            if series.is_exact() {
                let exact = SeriesData::of(&expander.write(std::slice::from_ref(&series), series.end())?);
                return exact.map(|exact| exact.terms().map(Expr::sum)).transpose();
            }
            precision = series.precision() + step;
        }
        Err(Error::unsupported("the precision of this series cannot be found"))
    })
}

/// The series plus terms that are all powers of its small quantity. Their coefficients stay as they
/// are written, so a printed series reads back as itself, in linear time.
fn with_powers_added(series: &SeriesData, terms: &[Expr]) -> Result<Option<Expr>> {
    let at_infinity = series.point.is_symbol("Infinity");
    let small = if at_infinity { series.variable.clone() } else { series.variable.sub(&series.point) };
    let mut powers: BTreeMap<Rational, Vec<Expr>> =
        series.powers().map(|(power, c)| (power, vec![c.clone()])).collect();
    for term in terms.iter().filter(|term| !term.has_head("SeriesData")).flat_map(Expr::terms) {
        let (varying, constant): (Vec<&Expr>, _) =
            term.factors().iter().partition(|factor| factor.contains(&series.variable));
        let power = match varying[..] {
            [] => Rational::ZERO,
            [factor] => match factor.base_and_exponent() {
                (base, exponent) if *base == small && exponent.as_rational().is_some() => {
                    exponent.coefficient_and_rest().0
                }
                _ => return Ok(None),
            },
            _ => return Ok(None),
        };
        let coefficient = Expr::product(constant.into_iter().cloned());
        powers.entry(if at_infinity { -&power } else { power }).or_default().push(coefficient);
    }
    from_powers(series, powers, &series.order()).map(Some)
}

/// The series in the variable of `like` with these sums as the coefficients of these powers.
fn from_powers(like: &SeriesData, powers: BTreeMap<Rational, Vec<Expr>>, order: &Rational) -> Result<Expr> {
    let sums = powers.into_iter().filter(|(power, _)| power < order).map(|(power, terms)| (power, Expr::sum(terms)));
    let powers: Vec<(Rational, Expr)> = sums.filter(|(_, c)| !c.is_zero()).collect();
    let step = powers.iter().fold(order.gcd(&Rational::ONE), |step, (power, _)| step.gcd(power));
    let steps = |power: &Rational| {
        let steps = power.div(&step)?.to_i64().filter(|n| n.unsigned_abs() < 1 << 30);
        steps.ok_or_else(|| Limit::Terms.exceeded("the order of this series"))
    };
    let (start, end) = (steps(powers.first().map_or(order, |(power, _)| power))?, steps(order)?);
    let mut coefficients = Vec::new();
    for (power, c) in &powers {
        let place = steps(power)? - start;
        Limit::Terms.check(place as f64, "the series")?;
        coefficients.resize(place as usize, Expr::integer(0));
        coefficients.push(c.clone());
    }
    Ok(SeriesData { coefficients, start, end, denominator: steps(&Rational::ONE)?, ..like.clone() }.into_expr())
}

impl Expander<'_, '_> {
    pub(super) fn write_sum<'r>(&mut self, parts: impl IntoIterator<Item = &'r RatFn>) -> Result<Expr> {
        let mut tidy = Vec::new();
        for part in parts {
            let mut part = self.ring.tidy(part)?;
            if self.context.basis == Basis::Words {
                for argument in &self.arguments {
                    part = self.ring.linearize(&part, argument)?;
                }
            }
            tidy.push(part);
        }
        self.ring.write_sum(tidy)
    }

    /// The sum of the parts, to `precision` at most.
    fn write(&mut self, parts: &[Laurent], precision: i64) -> Result<Expr> {
        let precision = parts.iter().map(Laurent::precision).fold(precision, i64::min);
        let mut coefficients: BTreeMap<i64, Vec<&RatFn>> = BTreeMap::new();
        for (power, c) in parts.iter().flat_map(Laurent::terms).filter(|(power, _)| *power < precision) {
            coefficients.entry(power).or_default().push(c);
        }
        let mut powers = BTreeMap::new();
        for (power, parts) in coefficients {
            powers.insert(Rational::ratio(power, self.denominator), vec![self.write_sum(parts)?]);
        }
        let like = SeriesData::order_one(&self.variable, &self.point);
        from_powers(&like, powers, &Rational::ratio(precision, self.denominator))
    }
}
