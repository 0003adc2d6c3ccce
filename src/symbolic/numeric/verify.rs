//! Compares an expansion with the numeric series of what it came from, at several points.
//!
//! Both sides are evaluated by series arithmetic on numbers, which uses nothing of the symbolic
//! reduction. A difference is reported only if its error bound excludes zero.

use std::f64::consts::LOG10_2;

use super::decimals::precision;
use super::functions::{self, Rule};
use super::goal::Goal;
use super::nearby::Remainder;
use super::samples::{Point, Samples};
use super::series::{Frame, Range};
use super::walk::{Survey, Walker, is_variable, no_value};
use crate::budget;
use crate::error::{Error, ErrorKind, Result};
use crate::expr::{Expr, Real, SeriesData};
use crate::number::{Attempt, Complex, Magnitude, Rational, Setback};
use crate::numeric::Series;

/// The digits to which exact expansions are compared.
const DIGITS: u32 = 30;
/// The digits of a value in a message.
const SHOWN_DIGITS: u32 = 20;
const POINTS: usize = 4;
/// Points that are tried in all, since some may be singular.
const MOST_POINTS: usize = 12;

/// That `expansion` is the series of `expr` through the order of the range.
pub struct Claim<'a> {
    pub expr: &'a Expr,
    pub expansion: &'a Expr,
    pub range: Range<'a>,
    pub assumptions: &'a Expr,
    /// Whether it is claimed of each hypergeometric function in `expr` instead of the whole.
    pub by_function: bool,
}

pub enum Verdict {
    Agrees {
        digits: u32,
        points: usize,
    },
    /// The first order that differs and both values, as a sentence.
    Differs(String),
}

/// The first coefficient that differs at a point.
pub(super) struct Difference {
    pub order: Rational,
    pub sentence: String,
}

pub(super) enum Comparison {
    /// To so many digits.
    Agreement(f64),
    Difference(Difference),
}

/// The hypergeometric functions of `expr` that are gone from `expansion`, the inner ones first.
fn expanded_functions<'a>(expr: &'a Expr, expansion: &Expr, found: &mut Vec<&'a Expr>) {
    let Some((rule, operands)) = functions::rule(expr) else { return };
    operands.into_iter().for_each(|operand| expanded_functions(operand, expansion, found));
    let is_beta = matches!(expr.as_call(), Some(("Beta" | "BetaRegularized", [_, _, _, ..])));
    if (is_beta || matches!(rule, Rule::Hypergeometric { .. })) && !expansion.contains(expr) {
        found.push(expr);
    }
}

struct Trial<'a> {
    claim: &'a Claim<'a>,
    survey: Survey,
    goal: Goal,
    /// The relative difference that the decimals of the expansion allow.
    tolerance: Magnitude,
    functions: Vec<&'a Expr>,
}

impl Trial<'_> {
    fn sides(&self, frame: Frame, point: &Point) -> Attempt<[Series; 2]> {
        let mut walker = Walker::default();
        point.bind(&mut walker);
        frame.bind(&mut walker, &self.survey)?;
        for function in &self.functions {
            let polynomial = frame.series(function, &mut walker, &self.survey)?.completed();
            walker.bind(function, polynomial);
        }
        // A factor that vanishes at the point must not push the functions out of sight.
        let lowest =
            if self.functions.is_empty() { 0 } else { walker.value(self.claim.expr, &self.survey)?.valuation() };
        let mut frame = frame;
        frame.range.order += if lowest < i32::MAX.into() { lowest.max(0) } else { 0 };
        let mut side = |expr| frame.series(expr, &mut walker, &self.survey);
        Ok([side(self.claim.expr)?, side(self.claim.expansion)?])
    }

    fn compare(&self, frame: Frame, point: &Point) -> Attempt<Comparison> {
        let [truth, claimed] = self.sides(frame, point)?;
        let largest = truth.terms().fold(Magnitude::ZERO, |most, (_, c)| most.max(c.lower()));
        let mut powers: Vec<i64> = truth.terms().chain(claimed.terms()).map(|(k, _)| k).collect();
        powers.sort_unstable();
        let mut digits = f64::from(DIGITS);
        for power in powers {
            let (right, given) = (truth.coefficient(power), claimed.coefficient(power));
            let difference = right - given;
            // A coefficient that is zero has no digits of its own, and is measured against the others.
            let size = if right.lower().is_zero() { largest } else { right.lower() };
            if difference.lower() > size * self.tolerance {
                let shown = |value: &Complex| -> Attempt<String> {
                    Ok(self.goal.settle(value)?.decimal(Some(SHOWN_DIGITS))?.to_string())
                };
                let (place, order, right, given) =
                    (point.describe(), frame.power(power)?, shown(right)?, shown(given)?);
                let hint =
                    if point.is_real() { "" } else { "; if it holds only in a region, name that in Assumptions" };
                let sentence =
                    format!("the coefficient of {order}{place} is {right}, but the expansion has {given}{hint}");
                return Ok(Comparison::Difference(Difference {
                    order: Rational::ratio(power, frame.denominator),
                    sentence,
                }));
            }
            if !self.goal.is_negligible(difference.radius(), size) && !self.goal.is_hidden_zero(&difference) {
                return Err(Setback::Imprecise);
            }
            if !difference.lower().is_zero() {
                digits = digits.min((size.log2() - difference.upper().log2()) * LOG10_2);
            }
        }
        Ok(Comparison::Agreement(digits))
    }
}

/// The error that a series ends before the order to which it is to be checked.
fn check_length(expansion: &Expr, order: i64) -> Result<()> {
    match SeriesData::of(expansion).filter(|series| series.order() <= order.into()) {
        Some(series) => Err(Error::undefined(format!(
            "the expansion is not known through order {order}: it ends in {}",
            series.order_term().quoted()
        ))),
        None => Ok(()),
    }
}

pub fn verify(claim: &Claim) -> Result<Verdict> {
    let (expr, expansion, range) = (claim.expr, claim.expansion, claim.range);
    if let (Some(items), Some(expansions)) = (expr.args_of("List"), expansion.args_of("List")) {
        return verify_each(claim, items, expansions);
    }
    check_length(expansion, range.order)?;
    let survey = Survey::of([expr, expansion, range.point])?;
    let symbols: Vec<Expr> = range.others(&survey).into_iter().cloned().collect();
    if let Some(unknown) = symbols.iter().find(|x| !is_variable(x) || x.contains(range.variable)) {
        return Err(no_value(unknown));
    }
    let (wanted, most) = if symbols.is_empty() { (1, 1) } else { (POINTS, MOST_POINTS) };
    let mut samples = Samples::new(symbols);
    samples.assume(claim.assumptions, range.variable)?;
    let given = precision(expansion).map(|digits| digits.unwrap_or(Real::MACHINE_DIGITS).min(DIGITS + 2));
    let tolerance = given.map_or(Magnitude::ZERO, |digits| 10f64.powi(2 - digits.max(3) as i32).into());
    let mut trial = Trial { claim, goal: Goal::new(DIGITS, &survey), survey, tolerance, functions: Vec::new() };
    if claim.by_function {
        expanded_functions(expr, expansion, &mut trial.functions);
    }
    let is_of_whole = trial.functions.iter().all(|function| *function == expr);
    let remainder = Remainder::of(expr, expansion, range)?.filter(|_| is_of_whole);
    let (mut digits, mut points, mut fault, mut first) = (f64::from(DIGITS), 0, None, None::<Difference>);
    for _ in 0..most {
        let point = samples.next_point()?;
        budget::report(format!("comparing{}", point.describe()));
        let compare = |frame: Frame| trial.goal.pursue(frame.terms(), || trial.compare(frame, &point));
        let comparison = match (range.in_some_frame(expr, compare), &remainder) {
            (Err(error), Some(remainder)) if error.kind() == ErrorKind::Undefined => remainder.compare(&point),
            (comparison, _) => comparison,
        };
        match comparison {
            Ok(Comparison::Agreement(agreed)) => digits = digits.min(agreed),
            Ok(Comparison::Difference(found)) => {
                first = first.filter(|first| first.order <= found.order).or(Some(found))
            }
            Err(error) if error.kind() == ErrorKind::Undefined => {
                fault.get_or_insert(error);
                continue;
            }
            Err(error) => return Err(error),
        }
        points += 1;
        if points == wanted {
            break;
        }
    }
    match (first, fault) {
        (Some(difference), _) => Ok(Verdict::Differs(difference.sentence)),
        (None, Some(error)) if points < wanted.min(2) => Err(error),
        _ => Ok(Verdict::Agrees { digits: digits as u32, points }),
    }
}

fn verify_each(claim: &Claim, items: &[Expr], expansions: &[Expr]) -> Result<Verdict> {
    if items.len() != expansions.len() {
        return Err(Error::mistyped(format!(
            "there are {} expressions but {} expansions",
            items.len(),
            expansions.len()
        )));
    }
    let (mut fewest, mut most) = (DIGITS, 0);
    for (place, (expr, expansion)) in (1..).zip(items.iter().zip(expansions)) {
        match verify(&Claim { expr, expansion, ..*claim })? {
            Verdict::Agrees { digits, points } => (fewest, most) = (fewest.min(digits), most.max(points)),
            Verdict::Differs(sentence) => return Ok(Verdict::Differs(format!("in element {place}, {sentence}"))),
        }
    }
    Ok(Verdict::Agrees { digits: fewest, points: most })
}
