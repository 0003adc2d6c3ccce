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

    /// `O[x, x0]`.
    pub fn order_one(variable: &Expr, point: &Expr) -> SeriesData {
        let (variable, point) = (variable.clone(), point.clone());
        SeriesData { variable, point, coefficients: Vec::new(), start: 1, end: 1, denominator: 1 }
    }

    /// The quantity that is small: x − x0, or 1/x.
    pub fn small_quantity(variable: &Expr, point: &Expr) -> Result<Expr> {
        SeriesData::small_power(variable, point, Rational::ONE)
    }

    /// A power of the small quantity.
    pub fn small_power(variable: &Expr, point: &Expr, power: Rational) -> Result<Expr> {
        match point.is_symbol("Infinity") {
            true => variable.pow(&Expr::rational(-&power)),
            false => variable.sub(point).pow(&Expr::rational(power)),
        }
    }

    /// A coefficient times a power, with the sign of a sum's first term outside its bracket.
    pub fn term(coefficient: &Expr, power: &Expr) -> Expr {
        match coefficient.has_head("Plus") && coefficient.looks_negative() && !power.is_one() {
            true => Expr::product([Expr::integer(-1), power.clone(), coefficient.neg()]),
            false => coefficient.mul(power),
        }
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
        let term = |(power, c)| Ok(SeriesData::term(c, &SeriesData::small_power(&self.variable, &self.point, power)?));
        self.powers().map(term).collect()
    }

    /// `O[x]^n`, or `O[x, x0]^n`, not evaluated.
    pub fn order_term(&self) -> Expr {
        let place = [self.variable.clone()].into_iter().chain((!self.point.is_zero()).then(|| self.point.clone()));
        Expr::call("Power", [Expr::call("O", place.collect::<Vec<_>>()), Expr::rational(self.order())])
    }
}
