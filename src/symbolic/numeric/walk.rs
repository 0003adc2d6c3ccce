//! The value of an expression at one working precision.

use rustc_hash::{FxHashMap, FxHashSet};

use super::functions::{self, Polylogarithm, Rule};
use crate::budget;
use crate::error::{Error, Result};
use crate::expr::{Expr, Kind, Real, SeriesData};
use crate::number::{Attempt, Complex, Setback};
use crate::numeric::Series;
use crate::numeric::hpl::Polylogarithms;

/// What some expressions hold, found in one pass.
#[derive(Default)]
pub struct Survey {
    /// The symbols, and the calls that have no numeric rule, in the order of their first use.
    pub unknowns: Vec<Expr>,
    /// The binary length of the longest number.
    pub longest: f64,
    /// The largest weight of a word or sum of the parameters of a pFq. A value can be exponentially small in it.
    pub heaviest: f64,
    /// The polylogarithms of each argument.
    words: FxHashMap<Expr, Vec<Polylogarithm>>,
    seen: FxHashSet<Expr>,
}

impl Survey {
    pub fn of<'a>(all: impl IntoIterator<Item = &'a Expr>) -> Result<Survey> {
        let mut survey = Survey::default();
        all.into_iter().try_for_each(|expr| survey.add(expr))?;
        Ok(survey)
    }

    fn add(&mut self, expr: &Expr) -> Result<()> {
        budget::tick()?;
        if let Some(number) = expr.as_rational().or(expr.as_real().map(|real| real.value())) {
            self.longest = self.longest.max(number.digits() * std::f64::consts::LOG2_10);
        } else if expr.as_symbol().and_then(functions::constant).is_some() || !self.seen.insert(expr.clone()) {
        } else if let Some((rule, operands)) = functions::rule(expr) {
            if let Rule::Polylogarithm = rule {
                let word = Polylogarithm::of(expr)?;
                self.heaviest = self.heaviest.max(word.word.weight() as f64);
                self.words.entry(word.argument.clone()).or_default().push(word);
            }
            if let Rule::Hypergeometric { .. } = rule {
                let terms = operands.iter().rev().skip(1).flat_map(|parameter| parameter.terms());
                let numbers = terms.filter_map(|term| term.as_rational().or(term.as_real().map(Real::value)));
                self.heaviest = self.heaviest.max(numbers.map(|number| number.to_f64().abs()).sum());
            }
            operands.into_iter().try_for_each(|operand| self.add(operand))?;
        } else if let Some(series) = SeriesData::of(expr) {
            series.coefficients.iter().chain([&series.variable, &series.point]).try_for_each(|part| self.add(part))?;
        } else {
            self.unknowns.push(expr.clone());
        }
        Ok(())
    }
}

/// Whether something without a numeric rule is a quantity that could be given a value, like `x` or `c[1]`.
pub fn is_variable(expr: &Expr) -> bool {
    match expr.kind() {
        Kind::Symbol(name) => !matches!(&**name, "Infinity" | "True" | "False" | "Null"),
        Kind::Call(head, _) => head.as_symbol().is_some_and(|name| {
            name == "Subscript" || name.chars().count() == 1 || !name.starts_with(|c: char| c.is_ascii_uppercase())
        }),
        _ => false,
    }
}

/// The error that something has no numeric value.
pub fn no_value(unknown: &Expr) -> Error {
    let name = unknown.quoted();
    match is_variable(unknown) {
        true => Error::undefined(format!("the symbol {name} has no numeric value"))
            .with_hint(format!("give it one, as in expr /. {name} -> 3/10")),
        false => Error::unsupported(format!("there is no way to find a numeric value for {name}")),
    }
    .at(unknown.span())
}

#[derive(Default)]
pub struct Walker {
    /// The values of the unknowns, and of what has been evaluated.
    values: FxHashMap<Expr, Series>,
    polylogarithms: Polylogarithms,
}

impl Walker {
    pub fn bind(&mut self, unknown: &Expr, value: Series) {
        self.values.insert(unknown.clone(), value);
    }

    /// Forgets all that depends on a symbol.
    pub fn forget(&mut self, symbol: &Expr) {
        self.values.retain(|expr, _| !expr.contains(symbol));
    }

    /// The survey must cover `expr`.
    pub fn value(&mut self, expr: &Expr, survey: &Survey) -> Attempt<Series> {
        if let Some(number) = expr.as_rational().or(expr.as_real().map(|real| real.value())) {
            return Ok(Complex::from(number.clone()).into());
        }
        if let Some(value) = self.values.get(expr) {
            return Ok(value.clone());
        }
        budget::tick()?;
        let value = self.compute(expr, survey).map_err(|setback| match setback {
            Setback::Undefined(predicate) => {
                Error::undefined(format!("{} {predicate}", expr.quoted())).at(expr.span()).into()
            }
            other => other,
        })?;
        self.bind(expr, value.clone());
        Ok(value)
    }

    fn compute(&mut self, expr: &Expr, survey: &Survey) -> Attempt<Series> {
        if let Some(constant) = expr.as_symbol().and_then(functions::constant) {
            return constant();
        }
        if let Some([base, exponent]) = expr.args_of("Power")
            && base.is_symbol("E")
        {
            return self.value(exponent, survey)?.exp();
        }
        let Some((rule, operands)) = functions::rule(expr) else {
            return self.series(&SeriesData::of(expr).ok_or_else(|| no_value(expr))?, survey);
        };
        let values: Vec<Series> = operands.iter().map(|operand| self.value(operand, survey)).collect::<Attempt<_>>()?;
        match rule {
            Rule::Plain(function) => function(&values),
            Rule::Hypergeometric { upper, regularized } => functions::hypergeometric_value(upper, regularized, &values),
            Rule::Polylogarithm => {
                let argument = operands.first().map_or(Expr::integer(1), |x| (*x).clone());
                self.polylogarithm(expr, &survey.words[&argument], values.first().unwrap_or(&1.into()))
            }
        }
    }

    fn polylogarithm(&mut self, expr: &Expr, family: &[Polylogarithm], x: &Series) -> Attempt<Series> {
        let words: Vec<&[i8]> = family.iter().map(|member| member.word.letters()).collect();
        let values = match self.polylogarithms.of_series(&words, x) {
            // The fault may lie with another word, which will say so in its turn.
            Err(Setback::Undefined(_)) if family.len() > 1 => {
                return self.polylogarithm(expr, &[Polylogarithm::of(expr)?], x);
            }
            values => values?,
        };
        for (member, value) in family.iter().zip(values) {
            self.bind(&member.call, if member.negated { -&value } else { value });
        }
        Ok(self.values[expr].clone())
    }

    fn series(&mut self, series: &SeriesData, survey: &Survey) -> Attempt<Series> {
        let small = self.value(&SeriesData::small_quantity(&series.variable, &series.point)?, survey)?.trimmed()?;
        if small.valuation() < 1 || small.is_zero() {
            let error = Error::undefined(format!("a series in {} has no numeric value", series.variable.quoted()));
            return Err(error.with_hint("apply Normal first").into());
        }
        let power = |exponent| small.pow(&Complex::from(exponent).into());
        let mut sum = &power(series.order())? * &Series::unknown(0);
        for (exponent, coefficient) in series.powers() {
            sum = &sum + &(&power(exponent)? * &self.value(coefficient, survey)?);
        }
        Ok(sum)
    }
}
