//! Laurent coefficients as numbers.

use super::decimals::{Approximation, Scope, approximate, digits_for};
use super::goal::{Goal, Settled};
use super::walk::{Survey, Walker, no_value};
use crate::budget::Limit;
use crate::error::{ErrorKind, Result};
use crate::expr::{Expr, Real, SeriesData};
use crate::number::{Attempt, Complex, Rational, Setback};
use crate::numeric::Series;

/// The finest steps between the powers of a series.
const LARGEST_DENOMINATOR: i64 = 12;

/// `{variable, point, order}`.
#[derive(Clone, Copy)]
pub struct Range<'a> {
    pub variable: &'a Expr,
    pub point: &'a Expr,
    pub order: i64,
}

/// A range in which the small quantity is the `denominator`-th power of the ε of the numeric series.
#[derive(Clone, Copy)]
pub(super) struct Frame<'a> {
    pub range: Range<'a>,
    pub denominator: i64,
}

impl<'a> Range<'a> {
    /// The unknowns of a survey, other than the variable and the point at infinity.
    pub(super) fn others<'s>(&self, survey: &'s Survey) -> Vec<&'s Expr> {
        let is_point = |x: &Expr| x == self.point && x.is_symbol("Infinity");
        survey.unknowns.iter().filter(|x| *x != self.variable && !is_point(x)).collect()
    }

    /// Runs `work` with whole powers, and if there is no such series, with those that the roots in `expr` suggest.
    pub(super) fn in_some_frame<T>(self, expr: &Expr, work: impl Fn(Frame<'a>) -> Result<T>) -> Result<T> {
        Limit::Terms.check((self.order.max(0) as f64).powi(2), "the work for a numeric series of this order")?;
        let whole = work(Frame { range: self, denominator: 1 });
        if !whole.as_ref().is_err_and(|error| error.kind() == ErrorKind::Undefined) {
            return whole;
        }
        let mut step = Rational::HALF;
        expr.find(&mut |part| {
            step = part.base_and_exponent().1.as_rational().map_or(step.clone(), |exponent| step.gcd(exponent));
            false
        });
        match step.denominator().to_i64() {
            Some(denominator @ ..=LARGEST_DENOMINATOR) => match work(Frame { range: self, denominator }) {
                Err(error) if error.kind() == ErrorKind::Undefined => whole,
                fractional => fractional,
            },
            _ => whole,
        }
    }
}

impl Frame<'_> {
    /// The first power of ε that is not wanted.
    pub fn end(&self) -> i64 {
        self.range.order * self.denominator + 1
    }

    /// Enough terms for an expression with up to a double pole.
    pub fn terms(&self) -> usize {
        self.end().max(1) as usize + 2
    }

    /// Gives the variable its value. The symbols of the point must have theirs.
    pub fn bind(&self, walker: &mut Walker, survey: &Survey) -> Attempt<()> {
        let value = match self.range.point.is_symbol("Infinity") {
            true => Series::term(Complex::ONE, -self.denominator),
            false => &walker.value(self.range.point, survey)? + &Series::term(Complex::ONE, self.denominator),
        };
        walker.bind(self.range.variable, value);
        Ok(())
    }

    /// The series of `expr` through the order of the range.
    pub fn series(&self, expr: &Expr, walker: &mut Walker, survey: &Survey) -> Attempt<Series> {
        let series = walker.value(expr, survey)?;
        match self.end() - series.precision() {
            missing @ 1.. => Err(Setback::Short(missing)),
            _ => Ok(series.truncated(self.end())),
        }
    }

    /// The power of the small quantity that εᵏ stands for, as it is written.
    pub fn power(&self, k: i64) -> Result<String> {
        let small = SeriesData::small_quantity(self.range.variable, self.range.point)?;
        Ok(Expr::call("Power", [small, Expr::rational(Rational::ratio(k, self.denominator))]).quoted())
    }
}

/// An exact series with decimals for its numbers. The logarithms of the variable stay.
pub fn rounded_series(exact: &Expr, range: Range, digits: Option<u32>) -> Result<Approximation> {
    if let Some(unknown) = range.others(&Survey::of([exact])?).first() {
        return Err(no_value(unknown));
    }
    // A call of an unknown function counts as a symbol.
    let hide = |log: &Expr| Expr::call("$Logarithm", log.args());
    let hidden =
        exact.replace(&mut |part| Ok((part.has_head("Log") && part.contains(range.variable)).then(|| hide(part))))?;
    let rounded = approximate(&hidden, Scope::All(digits))?;
    let value =
        rounded.value.replace(&mut |part| Ok(part.args_of("$Logarithm").map(|args| Expr::call("Log", args))))?;
    Ok(Approximation { value, ..rounded })
}

/// The series of `expr`, with decimals for coefficients.
pub fn series(expr: &Expr, range: Range, digits: Option<u32>) -> Result<Approximation> {
    let survey = Survey::of([expr, range.point])?;
    if let Some(unknown) = range.others(&survey).first() {
        return Err(no_value(unknown));
    }
    let digits = digits_for(expr, digits);
    let goal = Goal::new(digits.unwrap_or(Real::MACHINE_DIGITS), &survey);
    range.in_some_frame(expr, |frame| {
        let terms: Vec<(i64, Settled)> = goal.pursue(frame.terms(), || {
            let mut walker = Walker::default();
            frame.bind(&mut walker, &survey)?;
            frame.series(expr, &mut walker, &survey)?.terms().map(|(k, c)| Ok((k, goal.settle(c)?))).collect()
        })?;
        let (mut hidden, mut fewest) = (Vec::new(), i64::MAX);
        for (k, c) in &terms {
            if let Settled::HiddenZero(places) = c {
                hidden.push(frame.power(*k)?);
                fewest = fewest.min(*places);
            }
        }
        let first = terms.iter().position(|(_, c)| !c.is_zero()).unwrap_or(terms.len());
        let last = terms.iter().rposition(|(_, c)| !c.is_zero()).map_or(first, |place| place + 1);
        let decimal = |(_, c): &(i64, Settled)| if c.is_zero() { Ok(Expr::integer(0)) } else { c.decimal(digits) };
        let series = SeriesData {
            variable: range.variable.clone(),
            point: range.point.clone(),
            coefficients: terms[first..last].iter().map(decimal).collect::<Result<_>>()?,
            start: terms.get(first).map_or(frame.end(), |(k, _)| *k),
            end: frame.end(),
            denominator: frame.denominator,
        };
        let warning = (!hidden.is_empty())
            .then(|| format!("left out, as zero to {fewest} places: the coefficient of {}", hidden.join(" and of ")));
        Ok(Approximation { value: series.into_expr(), warning })
    })
}
