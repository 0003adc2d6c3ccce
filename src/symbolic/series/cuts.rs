//! Arguments that start on a branch cut.
//!
//! The series of a function continues its principal value. So it is right only if the argument stays on the cut, or
//! leaves it to the side where the function is continuous. The first coefficient that is not real tells the side,
//! for a real variable just above its point.

use std::cmp::Ordering;

use super::{DEEPEST_CANCELLATION, Expander, is_positive};
use crate::algebra::{Laurent, RatFn};
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::polylog::Constant;
use crate::symbolic::numeric::sign;

impl Expander<'_, '_> {
    /// Whether a value is a real number above `bound`.
    pub(super) fn exceeds(&mut self, value: &RatFn, bound: i64) -> Result<bool> {
        let written = self.ring.write(&value.sub(&RatFn::integer(bound))?)?;
        is_positive(&written)
    }

    /// Refuses the argument `x` of a logarithm or power, if it starts on the negative axis and leaves it downwards.
    pub(super) fn check_side(&mut self, series: &Laurent, x: &Expr) -> Result<()> {
        match series.leading() {
            Some(leading) if self.exceeds(&leading.neg(), 0)? => self.check_approach(x, 1),
            _ => Ok(()),
        }
    }

    /// Refuses an argument that starts on a cut, unless it stays there or leaves to the side `allowed`, 1 for above.
    pub(super) fn check_approach(&mut self, x: &Expr, allowed: i64) -> Result<()> {
        // Without a complex number of its own, only a root or logarithm in the first terms makes it complex.
        let mut is_complex = false;
        x.find(&mut |part| {
            is_complex |=
                part.is_symbol("I") || part.has_head("Power") && part.base_and_exponent().0.as_i64() == Some(-1);
            is_complex
        });
        let start = self.leading(x)?.valuation();
        for orders in 2..=if is_complex { DEEPEST_CANCELLATION } else { 2 } {
            let series = self.expand(x, start + orders * self.denominator + 1)?;
            match self.side(&series, x)? {
                Some(0) => {}
                Some(side) if side == allowed => break,
                _ => {
                    let cause = "comes to a branch cut from the side where the function is not continuous";
                    return Err(Error::unsupported(format!("{} {cause}", x.quoted())).at(x.span()));
                }
            }
        }
        Ok(())
    }

    /// The sign of the imaginary part of the series of `x`, if it is known.
    fn side(&mut self, series: &Laurent, x: &Expr) -> Result<Option<i64>> {
        // A phase may leave the argument on the cut on one side of the point, and then the other side decides.
        let phase = series.terms().map(|(_, c)| c).find(|c| self.is_transient(c));
        for (c, step) in series.terms().map(|(_, c)| (c, 1)).chain(phase.map(|c| (c, -1))) {
            let near =
                if self.point.is_symbol("Infinity") { Expr::integer(2) } else { self.point.add(&Expr::integer(step)) };
            let value = self.ring.write(c)?.substitute(&self.variable, &near)?;
            let side = match sign(&Expr::call("Im", [value.clone()]))? {
                None if self.context.assumptions.sign(&value)?.is_none() => {
                    let warning =
                        format!("{} starts on a branch cut, and its symbols are taken to be real", x.quoted());
                    self.context.warnings.push(warning);
                    let (value, i) = (self.ring.read(&value)?, Constant::I.var());
                    let twice = value.sub(&value.at(i, &RatFn::var(i).neg())?)?.div(&RatFn::var(i))?;
                    let twice = self.ring.write(&twice)?;
                    if twice.as_rational().is_some() { sign(&twice)? } else { self.context.assumptions.sign(&twice)? }
                }
                side => side.or(Some(Ordering::Equal)),
            };
            if side != Some(Ordering::Equal) {
                return Ok(side.map(|side| side as i64));
            }
        }
        Ok(Some(0))
    }
}
