//! A series as a value: `SeriesData[x, x0, {c…}, start, end, d]`, as in Mathematica, stands for
//! Σ cₖ u^((start + k)/d) + O(u^(end/d)), where u is x − x0, or 1/x about infinity.

use super::Expr;
use crate::error::Result;
use crate::number::Rational;

/// Powers up to this size can be added and multiplied by a denominator without overflow.
const LARGEST_POWER: u64 = 1 << 30;

#[derive(Clone)]
pub struct SeriesData {
    pub variable: Expr,
    pub point: Expr,
    pub coefficients: Vec<Expr>,
    pub start: i64,
    pub end: i64,
    pub denominator: i64,
}

impl SeriesData {
    /// The parts of a well-formed `SeriesData`.
    pub fn of(expr: &Expr) -> Option<SeriesData> {
        let [variable, point, coefficients, start, end, denominator] = expr.args_of("SeriesData")? else { return None };
        let small = |n: &Expr| n.as_i64().filter(|n| n.unsigned_abs() <= LARGEST_POWER);
        let (start, end) = (small(start)?, small(end)?);
        Some(SeriesData {
            variable: variable.clone(),
            point: point.clone(),
            coefficients: coefficients.args_of("List")?.iter().take((end - start).max(0) as usize).cloned().collect(),
            start,
            end,
            denominator: small(denominator).filter(|d| *d > 0)?,
        })
    }

    pub fn into_expr(self) -> Expr {
        let [start, end, denominator] = [self.start, self.end, self.denominator].map(Expr::integer);
        Expr::call("SeriesData", [self.variable, self.point, Expr::list(self.coefficients), start, end, denominator])
    }

    /// The quantity that is small: x − x0, or 1/x.
    pub fn small_quantity(variable: &Expr, point: &Expr) -> Result<Expr> {
        if point.is_symbol("Infinity") { variable.powi(-1) } else { Ok(variable.sub(point)) }
    }

    /// The power of the order term.
    pub fn order(&self) -> Rational {
        Rational::ratio(self.end, self.denominator)
    }

    /// The powers whose coefficients are not zero, rising, with those coefficients.
    pub fn powers(&self) -> impl Iterator<Item = (Rational, &Expr)> {
        let all = (self.start..).zip(&self.coefficients);
        all.filter(|(_, c)| !c.is_zero()).map(|(k, c)| (Rational::ratio(k, self.denominator), c))
    }

    /// Each coefficient times its power of the small quantity, rising.
    pub fn terms(&self) -> Result<Vec<Expr>> {
        let small = SeriesData::small_quantity(&self.variable, &self.point)?;
        let term = |(power, c): (Rational, &Expr)| match self.point.is_symbol("Infinity") && power.is_integer() {
            true => Ok(c.mul(&self.variable.pow(&Expr::rational(-&power))?)),
            false => Ok(c.mul(&small.pow(&Expr::rational(power))?)),
        };
        self.powers().map(term).collect()
    }

    /// `O[x]^n`, or `O[x, x0]^n`, not evaluated.
    pub fn order_term(&self) -> Expr {
        let place = [self.variable.clone()].into_iter().chain((!self.point.is_zero()).then(|| self.point.clone()));
        Expr::call("Power", [Expr::call("O", place.collect::<Vec<_>>()), Expr::rational(self.order())])
    }
}
