//! Truncated Laurent series Σ cₖ εᵏ + O(εᵖ) that know their own precision p.
//!
//! An operation whose result has no end takes `cap`, the precision beyond which nothing is wanted.

use super::RatFn;
use crate::budget::{self, Limit};
use crate::error::{Error, Result};
use crate::number::Rational;

/// Invariant: the coefficients lie below the precision, and neither the first nor the last is zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Laurent {
    start: i64,
    coefficients: Vec<RatFn>,
    precision: i64,
}

impl Laurent {
    /// The precision of a series that is complete. Sums of a few of these do not overflow.
    pub const EXACT: i64 = 1 << 60;
    pub const ZERO: Laurent = Laurent { start: 0, coefficients: Vec::new(), precision: Laurent::EXACT };

    /// Σ coefficients\[k\] ε^(start + k) + O(ε^precision).
    pub fn new(start: i64, mut coefficients: Vec<RatFn>, precision: i64) -> Laurent {
        let precision = if precision > Laurent::EXACT / 2 { Laurent::EXACT } else { precision };
        coefficients.truncate((precision - start).clamp(0, u32::MAX.into()) as usize);
        while coefficients.last().is_some_and(RatFn::is_zero) {
            coefficients.pop();
        }
        let zeros = coefficients.iter().take_while(|c| c.is_zero()).count();
        coefficients.drain(..zeros);
        let start = if coefficients.is_empty() { 0 } else { start + zeros as i64 };
        Laurent { start, coefficients, precision }
    }

    pub fn one() -> Laurent {
        Laurent::constant(RatFn::one())
    }

    pub fn constant(value: RatFn) -> Laurent {
        Laurent::term(value, 0)
    }

    pub fn term(coefficient: RatFn, power: i64) -> Laurent {
        Laurent::new(power, vec![coefficient], Laurent::EXACT)
    }

    /// O(ε^precision).
    pub fn unknown(precision: i64) -> Laurent {
        Laurent::new(0, Vec::new(), precision)
    }

    pub fn precision(&self) -> i64 {
        self.precision
    }

    pub fn is_exact(&self) -> bool {
        self.precision == Laurent::EXACT
    }

    /// Whether it is zero as far as it is known.
    pub fn vanishes(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether it is known to be zero to all orders.
    pub fn is_zero(&self) -> bool {
        self.vanishes() && self.is_exact()
    }

    /// The lowest power that may be present.
    pub fn valuation(&self) -> i64 {
        if self.vanishes() { self.precision } else { self.start }
    }

    /// One more than the highest power that is stored.
    pub fn end(&self) -> i64 {
        self.start + self.coefficients.len() as i64
    }

    pub fn leading(&self) -> Option<&RatFn> {
        self.coefficients.first()
    }

    /// The coefficient of a power below the precision.
    pub fn coefficient(&self, power: i64) -> &RatFn {
        static ZERO: RatFn = RatFn::ZERO;
        usize::try_from(power - self.start).ok().and_then(|k| self.coefficients.get(k)).unwrap_or(&ZERO)
    }

    /// The non-zero coefficients with their powers, rising.
    pub fn terms(&self) -> impl Iterator<Item = (i64, &RatFn)> {
        (self.start..).zip(&self.coefficients).filter(|(_, c)| !c.is_zero())
    }

    /// The series with a precision of `precision` at most.
    pub fn truncated(self, precision: i64) -> Laurent {
        if precision >= self.precision { self } else { Laurent::new(self.start, self.coefficients, precision) }
    }

    /// Drops the powers from `cap` on. A series without any keeps its precision.
    pub fn capped(self, cap: i64) -> Laurent {
        if self.vanishes() || self.end() <= cap { self } else { self.truncated(cap) }
    }

    /// The product with ε^by.
    pub fn shifted(self, by: i64) -> Laurent {
        Laurent::new(self.start + by, self.coefficients, self.precision + by)
    }

    pub fn map(&self, change: impl FnMut(&RatFn) -> Result<RatFn>) -> Result<Laurent> {
        Ok(Laurent::new(self.start, self.coefficients.iter().map(change).collect::<Result<_>>()?, self.precision))
    }

    pub fn neg(&self) -> Laurent {
        Laurent { coefficients: self.coefficients.iter().map(RatFn::neg).collect(), ..*self }
    }

    pub fn scale(&self, by: &Rational) -> Laurent {
        if by.is_zero() {
            return Laurent::ZERO;
        }
        Laurent { coefficients: self.coefficients.iter().map(|c| c.scale(by)).collect(), ..*self }
    }

    pub fn times(&self, by: &RatFn) -> Result<Laurent> {
        if by.is_zero() { Ok(Laurent::ZERO) } else { self.map(|c| c.mul(by)) }
    }

    /// The series whose coefficients for `start..end` are given by `next`, from the earlier ones.
    fn build(
        start: i64,
        end: i64,
        precision: i64,
        mut next: impl FnMut(i64, &[RatFn]) -> Result<RatFn>,
    ) -> Result<Laurent> {
        let end = end.min(precision);
        if end - start > 64 {
            Limit::Terms.check((end - start) as f64, "the series")?;
        }
        let mut coefficients = Vec::with_capacity((end - start).max(0) as usize);
        for power in start..end {
            budget::tick()?;
            coefficients.push(next(power, &coefficients)?);
        }
        Ok(Laurent::new(start, coefficients, precision))
    }

    /// As [`Laurent::build`], for a series without end, whose coefficients grow with their order.
    fn endless(
        start: i64,
        cap: i64,
        precision: i64,
        next: impl FnMut(i64, &[RatFn]) -> Result<RatFn>,
    ) -> Result<Laurent> {
        let end = precision.min(cap);
        if end - start > 64 {
            Limit::Terms.check(((end - start) as f64).powi(2) / 20.0, "a series to this order")?;
        }
        Laurent::build(start, end, end, next)
    }

    pub fn add(&self, other: &Laurent) -> Result<Laurent> {
        let precision = self.precision.min(other.precision);
        if self.vanishes() || other.vanishes() {
            return Ok(if self.vanishes() { other } else { self }.clone().truncated(precision));
        }
        let (start, end) = (self.start.min(other.start), self.end().max(other.end()));
        Laurent::build(start, end, precision, |k, _| self.coefficient(k).add(other.coefficient(k)))
    }

    pub fn sub(&self, other: &Laurent) -> Result<Laurent> {
        self.add(&other.neg())
    }

    pub fn add_number(&self, number: &Rational) -> Result<Laurent> {
        self.add(&Laurent::constant(number.clone().into()))
    }

    pub fn sum(parts: &[Laurent]) -> Result<Laurent> {
        let precision = parts.iter().map(Laurent::precision).min().unwrap_or(Laurent::EXACT);
        let present = || parts.iter().filter(|part| !part.vanishes());
        let start = present().map(|part| part.start).min().unwrap_or(0);
        let end = present().map(Laurent::end).max().unwrap_or(0);
        Laurent::build(start, end, precision, |k, _| RatFn::sum(present().map(|p| p.coefficient(k).clone()).collect()))
    }

    pub fn mul(&self, other: &Laurent, cap: i64) -> Result<Laurent> {
        let precision = (self.precision + other.valuation()).min(other.precision + self.valuation());
        if self.vanishes() || other.vanishes() {
            return Ok(Laurent::unknown(precision));
        }
        let end = self.end() + other.end() - 1;
        let precision = if end > cap { precision.min(cap) } else { precision };
        let (short, long) =
            if self.coefficients.len() <= other.coefficients.len() { (self, other) } else { (other, self) };
        Laurent::build(self.start + other.start, end, precision, |k, _| {
            convolve(short.terms().map(|(i, c)| (c, long.coefficient(k - i))))
        })
    }

    /// The quotient by a series whose leading term is known.
    pub fn div(&self, divisor: &Laurent, cap: i64) -> Result<Laurent> {
        let inverse = divisor.leading().ok_or_else(Error::division_by_zero)?.recip()?;
        let v = divisor.start;
        let precision = (self.precision - v).min(divisor.precision - 2 * v + self.valuation());
        if self.vanishes() {
            return Ok(Laurent::unknown(precision));
        }
        if divisor.coefficients.len() == 1 {
            return Ok(self.times(&inverse)?.shifted(-v).truncated(precision).capped(cap));
        }
        Laurent::endless(self.start - v, cap, precision, |k, earlier| {
            let known = convolve(divisor.coefficients[1..].iter().zip(earlier.iter().rev()))?;
            self.coefficient(k + v).sub(&known)?.mul(&inverse)
        })
    }

    /// The series over its leading term, 1 + O(ε), to any power (J. C. P. Miller's recurrence).
    pub fn unit_power(&self, exponent: &RatFn, cap: i64) -> Result<Laurent> {
        let inverse = self.leading().ok_or_else(Error::division_by_zero)?.recip()?;
        let precision = self.precision - self.start;
        if self.coefficients.len() == 1 {
            return Ok(Laurent::one().truncated(precision));
        }
        let unit = self.clone().shifted(-self.start).truncated(cap).times(&inverse)?;
        let next = exponent.add(&RatFn::one())?;
        Laurent::endless(0, cap, precision, |n, earlier| {
            let mut parts = vec![RatFn::integer((n == 0).into())];
            for (k, c) in unit.terms().skip(1).take_while(|(k, _)| *k <= n) {
                let weight = next.scale(&Rational::ratio(k, n)).sub(&RatFn::one())?;
                parts.push(c.mul(&weight)?.mul(&earlier[(n - k) as usize])?);
            }
            RatFn::sum(parts)
        })
    }

    /// The exponential of a series without a pole or a constant term.
    pub fn exp(&self, cap: i64) -> Result<Laurent> {
        if self.is_zero() {
            return Ok(Laurent::one());
        }
        let slope = self.clone().truncated(cap).theta();
        Laurent::endless(0, cap, self.precision, |n, earlier| {
            if n == 0 {
                return Ok(RatFn::one());
            }
            let pairs = slope.terms().take_while(|(k, _)| *k <= n).map(|(k, c)| (c, &earlier[(n - k) as usize]));
            Ok(convolve(pairs)?.scale(&Rational::ratio(1, n)))
        })
    }

    /// The logarithm of the series over its leading term.
    pub fn unit_log(&self, cap: i64) -> Result<Laurent> {
        let unit = self.clone().shifted(-self.start);
        Ok(unit.theta().div(&unit, cap)?.weighted(|k| Rational::ratio(1, k.max(1))))
    }

    /// ε d/dε, for coefficients that do not depend on ε.
    pub fn theta(&self) -> Laurent {
        self.weighted(Rational::from)
    }

    fn weighted(&self, weight: impl Fn(i64) -> Rational) -> Laurent {
        let coefficients = (self.start..).zip(&self.coefficients).map(|(k, c)| c.scale(&weight(k))).collect();
        Laurent::new(self.start, coefficients, self.precision)
    }

    /// Σ coefficient(k) · selfᵏ, for a series without a pole or a constant term.
    pub fn compose(&self, cap: i64, mut coefficient: impl FnMut(i64) -> Result<RatFn>) -> Result<Laurent> {
        if self.valuation() < 1 {
            return Err(Error::unsupported("the argument of a series is not known to be small"));
        }
        let mut parts = Vec::new();
        let mut power = Laurent::one();
        for k in 0.. {
            if power.valuation() >= cap || power.vanishes() {
                parts.push(Laurent::unknown(power.valuation()));
                break;
            }
            parts.push(power.times(&coefficient(k)?)?);
            power = power.mul(self, cap)?;
        }
        Laurent::sum(&parts)
    }
}

/// The sum of the products of the pairs.
fn convolve<'a>(pairs: impl Iterator<Item = (&'a RatFn, &'a RatFn)>) -> Result<RatFn> {
    let mut products = pairs.filter(|(a, b)| !a.is_zero() && !b.is_zero()).map(|(a, b)| a.mul(b));
    let Some(first) = products.next() else { return Ok(RatFn::ZERO) };
    match products.next() {
        None => first,
        Some(second) => RatFn::sum([first, second].into_iter().chain(products).collect::<Result<_>>()?),
    }
}
