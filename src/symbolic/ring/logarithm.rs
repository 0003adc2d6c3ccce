//! Logarithms in the ring. Only a positive number is split off: ln(c x) = ln c + ln x.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use super::{Class, Ring, Role};
use crate::algebra::RatFn;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::Rational;
use crate::polylog::Constant;
use crate::symbolic::numeric::sign;

/// Every root of unity that square roots of rationals can spell has an order that divides this.
const TURN: i64 = 24;

impl Ring {
    /// The principal logarithm. `typed` is how the user wrote the argument.
    pub fn log(&mut self, x: &RatFn, typed: Option<&Expr>) -> Result<RatFn> {
        if x.is_zero() {
            return Err(Error::undefined("the logarithm of zero is infinite"));
        }
        if let Some(value) = self.log_of_number(x)? {
            return Ok(value);
        }
        let (content, rest) = x.primitive();
        let signed = if content.is_negative() { rest.neg() } else { rest };
        let shown = self.display(x, typed)?;
        if let Some(value) = self.log_of_power(&shown)? {
            return Ok(value);
        }
        let (first, log) = self.representative((Class::Log, signed), x, |ring| Ok(ring.log_atom(shown)))?;
        log.add(&self.log_of_positive(&content.div(&first.primitive().0)?))
    }

    /// ln(c xᵉ) = ln c + e ln x, where the arguments of c and of the power cannot add up past the cut.
    fn log_of_power(&mut self, x: &Expr) -> Result<Option<RatFn>> {
        let Some((power, number)) = x.factors().split_last() else { return Ok(None) };
        let (base, exponent) = power.base_and_exponent();
        let number = Expr::product(number.iter().cloned());
        let (Some(e), Some((real, _))) = (exponent.as_rational(), number.as_gaussian()) else { return Ok(None) };
        let is_positive = number.as_rational().is_some_and(Rational::is_positive);
        let splits = match base.as_symbol() {
            Some("E") => true,
            Some("Pi") => !e.is_one(),
            _ => is_positive && e.abs() < Rational::ONE || !real.is_negative() && *e == Rational::HALF,
        };
        if !splits {
            return Ok(None);
        }
        let log = |x: &Expr| if x.is_symbol("E") { Expr::integer(1) } else { Expr::call("Log", [x.clone()]) };
        self.read(&log(&number).add(&log(base).scale(e))).map(Some)
    }

    fn log_atom(&mut self, x: Expr) -> crate::algebra::Var {
        self.add_atom(Expr::call("Log", [x]), Role::Log)
    }

    fn log_of_positive(&mut self, x: &Rational) -> RatFn {
        let mut logs = Vec::new();
        for (part, sign) in [(x.numerator(), 1), (x.denominator(), -1)] {
            for (prime, count) in part.small_factors() {
                let var =
                    if prime == 2.into() { Constant::Log2.var() } else { self.log_atom(Expr::rational(prime.into())) };
                logs.push(crate::algebra::Poly::var(var).scale(&(sign * i64::from(count)).into()));
            }
        }
        crate::algebra::Poly::sum(logs).into()
    }

    /// The logarithm of a negative number, or of one that has a rational power, such as (1 + i√3)/2.
    fn log_of_number(&mut self, x: &RatFn) -> Result<Option<RatFn>> {
        let i_pi = RatFn::from(Constant::I.poly().mul(&Constant::Pi.poly())?);
        if let Some(x) = x.as_constant() {
            return self.log_of_positive(&x.abs()).add(&i_pi.scale(&i64::from(x.is_negative()).into())).map(Some);
        }
        let Some(poly) = x.as_poly().filter(|p| p.term_count() <= 4 && !p.has_var(|v| !self.is_quadratic_number(v)))
        else {
            return Ok(None);
        };
        if sign(&self.polynomial(poly)?)?.is_some_and(Ordering::is_lt) {
            return self.log(&x.neg(), None)?.add(&i_pi).map(Some);
        }
        let (size, direction) = poly.primitive();
        if direction.terms().any(|(_, c)| c.digits() > 3.0) {
            return Ok(None);
        }
        let direction = direction.scale(&if size.is_negative() { -1 } else { 1 }.into());
        let power = (0..TURN).try_fold(RatFn::one(), |p, _| self.reduce_roots(&p.mul(&direction.clone().into())?))?;
        let Some(power) = power.as_constant().filter(Rational::is_positive) else { return Ok(None) };
        // The angle is a whole number of steps, and floating point only has to tell which.
        let mut parts = [0.0, 0.0];
        for (monomial, c) in direction.terms() {
            let square =
                |var| self.relation(var).and_then(|(radicand, _)| radicand.as_constant()).map_or(1.0, |r| r.to_f64());
            let square: f64 = monomial.powers().iter().map(|(var, _)| square(*var)).product();
            parts[usize::from(square < 0.0)] += c.to_f64() * square.abs().sqrt();
        }
        let steps = (parts[1].atan2(parts[0]) / TAU * TURN as f64).round() as i64;
        let modulus = self.log_of_positive(&power).scale(&Rational::ratio(1, TURN));
        RatFn::sum(vec![self.log_of_positive(&size.abs()), modulus, i_pi.scale(&Rational::ratio(2 * steps, TURN))])
            .map(Some)
    }
}
