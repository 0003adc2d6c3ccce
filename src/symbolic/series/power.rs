//! Powers, exponentials and logarithms of series: with f = c uᵛ (1 + g),
//! fᵉ = (c uᵛ)ᵉ (1 + g)ᵉ and ln f = ln(c uᵛ) + ln(1 + g).

use super::{Expander, essential};
use crate::algebra::{Laurent, RatFn};
use crate::budget::Limit;
use crate::error::{Error, Result};
use crate::expr::{Expr, SeriesData};
use crate::number::Rational;
use crate::polylog::Constant;

impl Expander<'_, '_> {
    pub(super) fn power(&mut self, base: &Expr, exponent: &Expr, precision: i64) -> Result<Laurent> {
        if let Some(n) = exponent.as_i64().filter(|n| (1..=64).contains(n)) {
            return self.positive_power(base, n, precision);
        }
        let Some((limit, rest)) = self.limit_and_rest(exponent, 1)?.filter(|(limit, _)| !self.is_transient(limit))
        else {
            return self.exp(&exponent.mul(&log_of(base)), precision);
        };
        let fixed = if limit.is_zero() { Laurent::one() } else { self.constant_power(base, &limit, precision)? };
        if rest.is_zero() {
            return Ok(fixed);
        }
        let small = self.less_limit(exponent, &limit)?.mul(&log_of(base));
        let depth = precision - fixed.valuation().min(precision);
        fixed.mul(&self.exp(&small, depth)?, precision.max(fixed.valuation() + 1))
    }

    fn positive_power(&mut self, base: &Expr, n: i64, precision: i64) -> Result<Laurent> {
        let valuation = self.expand(base, 1)?.valuation();
        if valuation == Laurent::EXACT {
            return Ok(Laurent::ZERO);
        }
        check_power(n as f64 * valuation as f64)?;
        let base = self.expand(base, precision - (n - 1) * valuation)?;
        let depth = (precision - n * base.valuation().min(1 << 30)).max(1);
        let mut power = Laurent::one();
        for bit in (0..64 - n.leading_zeros()).rev() {
            power = power.mul(&power, 2 * power.valuation() + depth)?;
            if n >> bit & 1 == 1 {
                power = power.mul(&base, power.valuation() + base.valuation() + depth)?;
            }
        }
        power.map(|c| self.ring.reduce_roots(c))
    }

    fn constant_power(&mut self, base: &Expr, exponent: &RatFn, precision: i64) -> Result<Laurent> {
        let number = exponent.as_poly().map_or(Rational::ZERO, |poly| poly.constant_term());
        let shift = |valuation: i64| &number * &valuation.into();
        let series =
            self.relative(base, |valuation| precision - shift(valuation).to_f64().clamp(-1e9, 1e9).floor() as i64)?;
        let Some(leading) = series.leading() else {
            return Laurent::ZERO.times(&self.ring.power(&RatFn::ZERO, None, exponent)?);
        };
        let valuation = series.valuation();
        check_power(shift(valuation).to_f64())?;
        let Some(shift) = shift(valuation).to_i64() else {
            let finer = shift(valuation).denominator().to_i64().filter(|finer| *finer < 1 << 30);
            let finer = finer.ok_or_else(|| Limit::Terms.exceeded("the denominator of this exponent"))?;
            return self.require_denominator(self.denominator * finer).map(|_| Laurent::ZERO);
        };
        let is_whole = exponent.as_constant().is_some_and(|e| e.is_integer());
        if !is_whole {
            self.check_side(&series, base)?;
        }
        let factor = if valuation == 0 || is_whole {
            let typed = Some(base).filter(|base| !self.varies(base));
            self.ring.power(leading, typed, exponent)?
        } else {
            let (value, written) = self.leading_term(leading, valuation)?;
            let symbolic = self.ring.power(&value, Some(&written), &exponent.sub(&number.clone().into())?)?;
            symbolic.mul(&self.phase(leading, valuation, &written, &number)?)?
        };
        if self.is_transient(leading) && leading.numerator().term_count() > 1 && self.has_symbolic_power(leading) {
            return Err(Error::unsupported(format!(
                "the leading term of {} depends on a symbolic exponent",
                base.quoted()
            )));
        }
        let unit = series.unit_power(exponent, (precision - shift).max(1))?;
        unit.shifted(shift).times(&factor)?.map(|c| self.ring.reduce_roots(c))
    }

    fn has_symbolic_power(&self, value: &RatFn) -> bool {
        value.vars().into_iter().map(|var| self.ring.atom(var)).any(|atom| atom.has_head("Power") && self.varies(&atom))
    }

    /// c uᵛ, in the ring and written out.
    fn leading_term(&mut self, c: &RatFn, valuation: i64) -> Result<(RatFn, Expr)> {
        let written = self.ring.write(c)?.mul(&self.power_of_u(valuation.into())?);
        Ok((self.ring.read(&written)?, written))
    }

    fn power_of_u(&self, exponent: Rational) -> Result<Expr> {
        SeriesData::small_power(&self.variable, &self.point, &exponent * &Rational::ratio(1, self.denominator))
    }

    /// (c uᵛ)ᵉ / uᵛᵉ, which is cᵉ times a root of unity that depends on the direction of u.
    fn phase(&mut self, c: &RatFn, valuation: i64, written: &Expr, exponent: &Rational) -> Result<RatFn> {
        let is_principal = c.as_constant().is_some_and(|c| c.is_positive())
            && (1 - self.denominator..=self.denominator).contains(&valuation);
        if is_principal || exponent.is_integer() || self.point.is_symbol("Infinity") {
            return self.ring.power(c, None, &exponent.clone().into());
        }
        let (size, direction) = (c.primitive().0.abs(), Rational::new(1.into(), exponent.denominator()));
        let root = written.scale(&size.recip()?).pow(&Expr::rational(direction.clone()))?;
        let phase = root.div(&self.power_of_u(&direction * &valuation.into())?)?;
        let whole = |n: crate::number::Integer| {
            n.to_i64().filter(|n| n.abs() < 1 << 20).ok_or_else(|| Limit::Terms.exceeded("an exponent"))
        };
        let phase = self.ring.algebraic(phase, c.scale(&size.recip()?), whole(exponent.denominator())? as u32);
        phase.pow(whole(exponent.numerator())?)?.mul(&self.ring.power(&size.into(), None, &exponent.clone().into())?)
    }

    fn exp(&mut self, x: &Expr, precision: i64) -> Result<Laurent> {
        let (limit, rest) = self.limit_and_rest(x, precision)?.ok_or_else(|| essential("the exponential", x))?;
        let e = Expr::symbol("E");
        let base = self.ring.read(&e)?;
        let factor = self.ring.power(&base, Some(&e), &limit)?;
        let series = rest.exp(precision.max(1))?;
        if !self.is_transient(&limit) {
            return series.times(&factor);
        }
        // The exponential of a logarithm is a power of u, which has an order of its own.
        let power = self.ring.write(&factor)?;
        if power.factors().iter().any(|factor| factor.base_and_exponent().0 == &e && self.varies(factor)) {
            return Err(essential("the exponential", x));
        }
        let power = self.expand(&power, precision)?;
        series.mul(&power, precision.max(power.valuation() + 1))
    }

    pub(super) fn log(&mut self, x: &Expr, precision: i64) -> Result<Laurent> {
        let series = self.relative(x, |_| precision)?;
        let leading = series.leading().ok_or_else(|| Error::undefined("the logarithm of zero is infinite"))?;
        self.check_side(&series, x)?;
        let is_complex = leading.has_var(|var| var == Constant::I.var());
        let splits = self.splits_every_log || is_complex || series.valuation() != -self.denominator;
        let log = if series.valuation() == 0 {
            self.ring.log(leading, None)?
        } else if self.point.is_symbol("Infinity") && splits {
            let log =
                self.ring.read(&log_of(&self.variable))?.scale(&Rational::ratio(-series.valuation(), self.denominator));
            self.ring.log(leading, None)?.add(&log)?
        } else {
            let (value, written) = self.leading_term(leading, series.valuation())?;
            self.ring.log(&value, Some(&written))?
        };
        series.unit_log(precision.max(1))?.add(&Laurent::constant(log))
    }
}

fn log_of(base: &Expr) -> Expr {
    if base.is_symbol("E") { Expr::integer(1) } else { Expr::call("Log", [base.clone()]) }
}

fn check_power(order: f64) -> Result<()> {
    if order.abs() < 1e9 { Ok(()) } else { Err(Limit::Terms.exceeded("the order of this power")) }
}
