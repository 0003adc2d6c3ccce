//! Checks an expansion about a branch point, where logarithms of the small quantity h leave no Laurent series.
//!
//! If it is right through hⁿ, the remainder D(h) falls faster than hⁿ. So D is found at two tiny positive h, and
//! ln |D(h₂)/D(h₁)| / ln (h₂/h₁) is the order at which the expansion first differs, whatever its normalisation.

use std::f64::consts::LOG2_10;

use super::goal::Goal;
use super::samples::Point;
use super::series::Range;
use super::verify::{Comparison, Difference};
use super::walk::{Survey, Walker};
use crate::budget::Limit;
use crate::error::Result;
use crate::expr::{Expr, SeriesData};
use crate::number::{Magnitude, Rational, Setback};

/// h₁ = 10⁻ᵖ and h₂ = 10⁻²ᵖ. An error above about h₁ in a coefficient shows.
const PLACES: i64 = 32;
/// Orders are told apart in these steps. A power m of ln h lowers the order that is found by m/106.
const STEPS_PER_ORDER: f64 = 4.0;

/// An expansion that is checked in this way.
pub struct Remainder<'a> {
    range: Range<'a>,
    sides: [Expr; 2],
    survey: Survey,
}

impl<'a> Remainder<'a> {
    /// None where decimals or symbolic powers of h would hide the order of the remainder.
    pub fn of(expr: &Expr, expansion: &Expr, range: Range<'a>) -> Result<Option<Remainder<'a>>> {
        let terms = SeriesData::of(expansion).map_or(Ok(expansion.clone()), |series| series.terms().map(Expr::sum))?;
        let mut is_blurred = terms.is_inexact() || terms.contains(&Expr::symbol("SeriesData"));
        terms.find(&mut |part| {
            let (base, exponent) = part.base_and_exponent();

            is_blurred |=
                base.contains(range.variable) && !exponent.as_rational().is_some_and(|n| (n + n).is_integer());
            false
        });
        let survey = Survey::of([expr, &terms, range.point])?;
        Ok((!is_blurred).then(|| Remainder { range, sides: [expr.clone(), terms], survey }))
    }

    /// The value of the variable at h = 10^−places.
    fn variable(&self, places: i64) -> Result<Expr> {
        let ten = Expr::integer(10);
        match self.range.point.is_symbol("Infinity") {
            true => ten.powi(places),
            false => Ok(self.range.point.add(&ten.powi(-places)?)),
        }
    }

    /// |D| at h = 10^−places, unless it is far too small to matter.
    fn at(&self, point: &Point, places: i64) -> Result<Option<Magnitude>> {
        let variable = self.variable(places)?;
        let cancelled = places as f64 * (self.range.order + 2) as f64;
        let beyond = Magnitude::exp2(-LOG2_10 * cancelled);
        Limit::Precision.check(cancelled, "the precision that this check needs")?;
        Goal::new(cancelled.max(places as f64) as u32, &self.survey).pursue(1, || {
            let mut walker = Walker::default();
            point.bind(&mut walker);
            let value = walker.value(&variable, &self.survey)?;
            walker.bind(self.range.variable, value);
            let difference =
                &walker.value(&self.sides[0], &self.survey)? - &walker.value(&self.sides[1], &self.survey)?;
            match difference.coefficient(0) {
                d if d.upper() < beyond => Ok(None),
                d if d.radius() < d.lower().shifted(-8) => Ok(Some(d.upper())),
                _ => Err(Setback::Imprecise),
            }
        })
    }

    pub fn compare(&self, point: &Point) -> Result<Comparison> {
        let (Some(far), Some(near)) = (self.at(point, PLACES)?, self.at(point, 2 * PLACES)?) else {
            return Ok(Comparison::Agreement(PLACES as f64));
        };
        let found = (far.log2() - near.log2()) / (LOG2_10 * PLACES as f64);
        let order = Rational::ratio((found * STEPS_PER_ORDER).round() as i64, STEPS_PER_ORDER as i64);
        if order > self.range.order.into() {
            return Ok(Comparison::Agreement((found - self.range.order as f64) * PLACES as f64));
        }
        let small = SeriesData::small_quantity(self.range.variable, self.range.point)?;
        let power = Expr::call("Power", [small.clone(), Expr::rational(order.clone())]).quoted();
        let (place, size) = (point.describe(), far.log2() / LOG2_10);
        let sentence = format!(
            "the coefficient of {power}{place} differs: where {small} is 10^-{PLACES}, the expansion is off by 10^{size:.1}"
        );
        Ok(Comparison::Difference(Difference { order, sentence }))
    }
}
