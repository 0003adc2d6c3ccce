//! Quick questions about values, for comparisons, zero tests and plots.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use super::goal::{Goal, Settled};
use super::samples::Samples;
use super::walk::{Survey, Walker, no_value};
use crate::error::{ErrorKind, Result};
use crate::expr::{Expr, Real};
use crate::number::{Attempt, Complex, Rational, Setback, Working};

/// The digits of a point of a plot.
const PLOT_DIGITS: u32 = 6;

/// `None` in place of the error that there is no value.
fn if_defined<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if matches!(error.kind(), ErrorKind::Undefined | ErrorKind::Unsupported) => Ok(None),
        other => other.map(Some),
    }
}

/// What `ask` finds out from the value of `expr`, if that is a number.
fn probe<T>(expr: &Expr, digits: u32, ask: impl Fn(&Complex, &Goal) -> Attempt<T>) -> Result<Option<T>> {
    let survey = Survey::of([expr])?;
    if !survey.unknowns.is_empty() {
        return Ok(None);
    }
    let goal = Goal::new(digits, &survey);
    if_defined(goal.pursue(1, || ask(Walker::default().value(expr, &survey)?.coefficient(0), &goal)))
}

/// The sign of a real number; `None` for anything else. A hidden zero counts as zero.
pub fn sign(expr: &Expr) -> Result<Option<Ordering>> {
    if let Some(number) = expr.as_rational() {
        return Ok(Some(number.cmp(&Rational::ZERO)));
    }
    let sign = probe(expr, Real::MACHINE_DIGITS, |value, goal| match goal.settle(value)? {
        Settled::Parts(re, im) if im.is_zero() => re.sign().map(Some),
        Settled::Parts(..) => Ok(None),
        Settled::HiddenZero(_) => Ok(Some(Ordering::Equal)),
    });
    Ok(sign?.flatten())
}

fn machine_parts(value: &Settled) -> (f64, f64) {
    match value {
        Settled::Parts(re, im) => (re.to_f64().0, im.to_f64().0),
        Settled::HiddenZero(_) => (0.0, 0.0),
    }
}

/// The real and imaginary parts of a number; `None` for anything else.
pub fn estimate(expr: &Expr) -> Result<Option<(f64, f64)>> {
    probe(expr, Real::MACHINE_DIGITS, |value, goal| Ok(machine_parts(&goal.settle(value)?)))
}

/// Whether a number is known to be real, and whether to be imaginary; `None` for anything else.
pub fn axes(expr: &Expr) -> Result<Option<(bool, bool)>> {
    probe(expr, 1, |value, _| Ok((value.is_real(), value.is_imaginary())))
}

/// Whether it is certainly not zero at a generic point of its symbols.
pub fn is_nonzero(expr: &Expr) -> Result<bool> {
    let survey = Survey::of([expr])?;
    let point = Samples::new(survey.unknowns.clone()).next_point()?;
    let verdict = Goal::new(Real::MACHINE_DIGITS, &survey).pursue(1, || {
        let mut walker = Walker::default();
        point.bind(&mut walker);
        Ok(!walker.value(expr, &survey)?.coefficient(0).vanishes()?)
    });
    Ok(if_defined(verdict)?.unwrap_or(false))
}

/// A function of one real variable, to be evaluated at many points.
pub struct Sampler {
    expr: Expr,
    variable: Expr,
    survey: Survey,
    goal: Goal,
    /// For each precision in use, what does not depend on the variable.
    walkers: FxHashMap<usize, Walker>,
}

impl Sampler {
    /// Fails if another symbol has no value.
    pub fn new(expr: &Expr, variable: &Expr) -> Result<Sampler> {
        let survey = Survey::of([expr])?;
        if let Some(unknown) = survey.unknowns.iter().find(|unknown| *unknown != variable) {
            return Err(no_value(unknown));
        }
        let goal = Goal::new(PLOT_DIGITS, &survey);
        Ok(Sampler { expr: expr.clone(), variable: variable.clone(), survey, goal, walkers: FxHashMap::default() })
    }

    /// The real and imaginary parts at the finite point `x`; `None` where there are none.
    pub fn at(&mut self, x: f64) -> Result<Option<(f64, f64)>> {
        let parts = self.goal.pursue(1, || {
            let walker = self.walkers.entry(Working::bits()).or_default();
            walker.forget(&self.variable);
            walker.bind(&self.variable, Complex::from_f64(x).into());
            let value = walker.value(&self.expr, &self.survey)?;
            let value = value.coefficient(0);
            // A part that is too small to see needs no digits.
            let visible = |part: Complex| if part.lower().is_zero() { 0.0 } else { part.to_f64().0 };
            match self.goal.is_negligible(value.radius(), value.lower()) || self.goal.is_hidden_zero(value) {
                true => Ok((visible(value.re()), visible(value.im()))),
                false => Err(Setback::Imprecise),
            }
        });
        Ok(if_defined(parts)?.filter(|(re, im)| re.is_finite() && im.is_finite()))
    }
}
