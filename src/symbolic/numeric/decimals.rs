//! Replaces the numeric parts of an expression by decimals.
//!
//! A decimal counts as exact, each largest numeric part is evaluated as a whole, and terms with
//! the same symbolic factors are added before they are rounded. So cancellation costs no digits.

use rustc_hash::FxHashMap;

use super::functions;
use super::goal::{Goal, Settled};
use super::walk::{Survey, Walker, is_variable, no_value};
use crate::budget;
use crate::error::Result;
use crate::expr::{Expr, Kind, Real, SeriesData};
use crate::number::Setback;

/// A result, and what the user should know about it.
pub struct Approximation {
    pub value: Expr,
    pub warning: Option<String>,
}

/// Which numeric parts are replaced.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// All, to so many digits or those of a machine number.
    All(Option<u32>),
    /// Those that hold a decimal.
    Inexact,
}

/// The digits of the least precise decimal in it: `None` without one, `Some(None)` with a machine number.
pub fn precision(expr: &Expr) -> Option<Option<u32>> {
    match expr.as_real() {
        Some(real) => Some(real.digits()),
        None if !expr.is_inexact() => None,
        None => {
            let shows_digits = |part: &&Expr| part.as_real().is_none_or(|real| !real.value().is_zero());
            let least = expr.args().iter().chain(expr.head()).filter(shows_digits).filter_map(precision).min();
            least.or(Some(None))
        }
    }
}

/// The fewer of the digits asked for and those of the decimals in `expr`.
pub(super) fn digits_for(expr: &Expr, asked: Option<u32>) -> Option<u32> {
    let count = |digits: &Option<u32>| digits.unwrap_or(Real::MACHINE_DIGITS);
    precision(expr).map_or(asked, |given| std::cmp::min_by_key(asked, given, count))
}

/// The operands of nested calls of `head`.
fn flattened<'a>(expr: &'a Expr, head: &str, operands: &mut Vec<&'a Expr>) {
    match expr.args_of(head) {
        Some(args) => args.iter().for_each(|arg| flattened(arg, head, operands)),
        None => operands.push(expr),
    }
}

struct Rewriter {
    scope: Scope,
    numeric: FxHashMap<Expr, bool>,
    /// The parts to replace. A first pass finds them, and a second puts in their values.
    parts: Vec<Expr>,
    values: FxHashMap<Expr, Expr>,
}

impl Rewriter {
    fn is_numeric(&mut self, expr: &Expr) -> bool {
        match expr.kind() {
            Kind::Rational(_) | Kind::Real(_) => true,
            Kind::String(_) => false,
            Kind::Symbol(name) => functions::constant(name).is_some(),
            Kind::Call(..) => self.numeric.get(expr).copied().unwrap_or_else(|| {
                let numeric = functions::rule(expr).is_some_and(|(_, all)| all.iter().all(|x| self.is_numeric(x)));
                self.numeric.insert(expr.clone(), numeric);
                numeric
            }),
        }
    }

    fn number(&mut self, part: &Expr) -> Expr {
        if self.scope == Scope::Inexact && (!part.is_inexact() || part.as_real().is_some()) {
            return part.clone();
        }
        self.values.get(part).cloned().unwrap_or_else(|| {
            self.parts.push(part.clone());
            part.clone()
        })
    }

    /// A sum of products, as one number for each distinct list of symbolic factors.
    fn polynomial(&mut self, expr: &Expr) -> Result<Expr> {
        let mut terms = Vec::new();
        flattened(expr, "Plus", &mut terms);
        let mut places: FxHashMap<Vec<&Expr>, usize> = FxHashMap::default();
        let mut groups: Vec<(Vec<&Expr>, Vec<Expr>)> = Vec::new();
        for term in terms {
            let mut factors = Vec::new();
            flattened(term, "Times", &mut factors);
            let (numbers, symbolic): (Vec<&Expr>, Vec<&Expr>) = factors.into_iter().partition(|x| self.is_numeric(x));
            let place = *places.entry(symbolic.clone()).or_insert(groups.len());
            if place == groups.len() {
                groups.push((symbolic, Vec::new()));
            }
            groups[place].1.push(joined("Times", numbers.into_iter().cloned().collect()));
        }
        let mut sum = Vec::new();
        for (symbolic, numbers) in groups {
            let mut coefficient = joined("Plus", numbers);
            if !coefficient.is_inexact() {
                let terms = coefficient.terms().iter().map(|term| Expr::product(term.factors().iter().cloned()));
                coefficient = Expr::sum(terms);
            }
            if symbolic.is_empty() || !matches!(coefficient.as_i64(), Some(-1..=1)) {
                coefficient = self.number(&coefficient);
            }
            if coefficient.as_real().is_none_or(|real| !real.value().is_zero()) {
                let factors: Vec<Expr> = symbolic.into_iter().map(|x| self.rewrite(x)).collect::<Result<_>>()?;
                sum.push(Expr::product(factors.into_iter().chain([coefficient])));
            }
        }
        Ok(if sum.is_empty() { Expr::real(Real::rounded(&0.into(), None)) } else { Expr::sum(sum) })
    }

    fn rewrite(&mut self, expr: &Expr) -> Result<Expr> {
        budget::tick()?;
        if self.scope == Scope::Inexact && !expr.is_inexact() {
            return Ok(expr.clone());
        }
        if self.is_numeric(expr) {
            return Ok(self.number(expr));
        }
        if let Some(mut series) = SeriesData::of(expr) {
            series.coefficients = series.coefficients.iter().map(|c| self.coefficient(c)).collect::<Result<_>>()?;
            return Ok(series.into_expr());
        }
        match expr.as_call() {
            Some(("Plus" | "Times", _)) => self.polynomial(expr),
            Some(("Power", [base, exponent])) => {
                let base = if base.is_symbol("E") { base.clone() } else { self.rewrite(base)? };
                let exponent =
                    if exponent.as_rational().is_some() { exponent.clone() } else { self.rewrite(exponent)? };
                Ok(Expr::call("Power", [base, exponent]).with_span(expr.span()))
            }
            Some(("Rule", [name, value])) => Ok(Expr::call("Rule", [name.clone(), self.rewrite(value)?])),
            Some(("List" | "Equal" | "Unequal" | "Less" | "LessEqual" | "Greater" | "GreaterEqual", _)) => {
                expr.map_parts(|part| self.rewrite(part))
            }
            _ if self.scope == Scope::Inexact && functions::rule(expr).is_some() => {
                expr.map_parts(|part| self.rewrite(part))
            }
            _ if self.scope == Scope::Inexact || expr.head().is_none() || is_variable(expr) => Ok(expr.clone()),
            _ => Err(no_value(Survey::of([expr])?.unknowns.first().unwrap_or(expr))),
        }
    }

    /// A coefficient of a series, in which zero is exact.
    fn coefficient(&mut self, c: &Expr) -> Result<Expr> {
        if c.is_zero() { Ok(c.clone()) } else { self.rewrite(c) }
    }

    fn digits(&self, part: &Expr) -> Option<u32> {
        match self.scope {
            Scope::All(asked) => digits_for(part, asked),
            Scope::Inexact => precision(part).flatten(),
        }
    }
}

/// `head[operands]` as it stands, so that equal decimals do not cancel to an exact zero.
fn joined(head: &str, mut operands: Vec<Expr>) -> Expr {
    if operands.len() == 1 { operands.swap_remove(0) } else { Expr::call(head, operands) }
}

pub fn approximate(expr: &Expr, scope: Scope) -> Result<Approximation> {
    let mut rewriter =
        Rewriter { scope, numeric: FxHashMap::default(), parts: Vec::new(), values: FxHashMap::default() };
    let unchanged = rewriter.rewrite(expr)?;
    let parts = std::mem::take(&mut rewriter.parts);
    let digits: Vec<Option<u32>> = parts.iter().map(|part| rewriter.digits(part)).collect();
    let Some(most) = digits.iter().map(|digits| digits.unwrap_or(Real::MACHINE_DIGITS)).max() else {
        return Ok(Approximation { value: unchanged, warning: None });
    };
    let survey = Survey::of(&parts)?;
    let settled = Goal::new(most, &survey).values(&parts, &survey)?;
    let mut warning = None;
    for ((part, value), digits) in parts.into_iter().zip(settled).zip(digits) {
        if let Settled::HiddenZero(places) = value {
            warning.get_or_insert_with(|| {
                format!("no digit of {} can be found: it is zero to {places} places, and is given as 0.", part.quoted())
            });
        }
        rewriter.values.insert(part, value.decimal(digits)?);
    }
    Ok(Approximation { value: rewriter.rewrite(expr)?, warning })
}

impl Goal {
    /// The values of numeric expressions. Each attempt works on those that are still open.
    fn values(&self, parts: &[Expr], survey: &Survey) -> Result<Vec<Settled>> {
        let mut settled: Vec<Option<Settled>> = parts.iter().map(|_| None).collect();
        self.pursue(1, || {
            let (mut walker, mut outcome) = (Walker::default(), Ok(()));
            for (part, slot) in parts.iter().zip(&mut settled).filter(|(_, slot)| slot.is_none()) {
                match walker.value(part, survey).and_then(|value| self.settle(value.coefficient(0))) {
                    Ok(value) => *slot = Some(value),
                    Err(Setback::Imprecise) => outcome = Err(Setback::Imprecise),
                    Err(other) => return Err(other),
                }
            }
            outcome
        })?;
        Ok(settled.into_iter().flatten().collect())
    }
}
