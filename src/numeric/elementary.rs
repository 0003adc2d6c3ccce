//! Exponentials, logarithms and powers of series, on the principal branch.
//!
//! y = exp x solves y′ = x′ y, and ln x = ln x₀ + ∫ x′/x.

use super::Series;
use super::series::dot;
use super::transcendental::check_exponent;
use crate::budget::{self, Limit};
use crate::number::{Attempt, Complex, Rational, Setback, Working};

impl Series {
    pub fn exp(&self) -> Attempt<Series> {
        if let Some(c) = self.as_constant() {
            return Ok(c.exp()?.into());
        }
        let x = self.regular()?;
        let depth = x.precision().min(Working::current().terms as i64);
        let slopes: Vec<Complex> = (1..depth).map(|k| x.coefficient(k) * &k.into()).collect();
        let mut y = vec![x.coefficient(0).exp()?];
        for n in 1..depth as usize {
            budget::tick()?;
            y.push(dot(slopes.iter().zip(y.iter().rev())).over(n));
        }
        Ok(Series::new(0, y, depth))
    }

    pub fn log(&self) -> Attempt<Series> {
        if let Some(c) = self.as_constant() {
            return Ok(c.log()?.into());
        }
        let x = self.trimmed()?;
        Ok(&x.log_of_ratio()? + &x.coefficient(0).log()?.into())
    }

    /// ln(x/x₀).
    fn log_of_ratio(&self) -> Attempt<Series> {
        self.derivative().div(self)?.integral()
    }

    pub fn powi(&self, exponent: i64) -> Attempt<Series> {
        if exponent < 0 {
            return self.recip()?.powi(exponent.saturating_neg());
        }
        if let Some((_, c)) = self.terms().next() {
            check_exponent(c.upper().log2() * exponent as f64)?;
        }
        if !self.is_zero() {
            Limit::Terms.check(self.valuation().abs() as f64 * exponent as f64, "this power of the small parameter")?;
        }
        let mut power = Series::from(1);
        for bit in (0..64 - exponent.leading_zeros()).rev() {
            budget::tick()?;
            power = &power * &power;
            if exponent >> bit & 1 == 1 {
                power = &power * self;
            }
        }
        Ok(power)
    }

    pub fn sqrt(&self) -> Attempt<Series> {
        self.pow(&Complex::ratio(1, 2).into())
    }

    pub fn pow(&self, exponent: &Series) -> Attempt<Series> {
        let rational = exponent.as_constant().and_then(Complex::as_rational);
        if let Some(n) = rational.and_then(Rational::to_i64) {
            return self.powi(n);
        }
        let x = self.trimmed()?;
        if x.is_zero() {
            return if exponent.regular()?.coefficient(0).sign()?.is_gt() { Ok(x) } else { Err(Setback::SINGULAR) };
        }
        let Some(rational) = rational else { return (exponent * &x.log()?).exp() };
        // As in Mathematica, ε counts as positive under a root.
        let start = (rational * &x.valuation().into()).to_i64().ok_or(Setback::NO_SERIES)?;
        Limit::Terms.check(start.abs() as f64, "this power of the small parameter")?;
        let unit = x.shifted(-x.valuation());
        let first = match (rational + rational).to_i64() {
            Some(halves) => Series::from(unit.coefficient(0).sqrt()?).powi(halves)?,
            None => exponent.scale(&unit.coefficient(0).log()?).exp()?,
        };
        let rest = if unit.as_constant().is_some() { 1.into() } else { (exponent * &unit.log_of_ratio()?).exp()? };
        Ok((&first * &rest).shifted(start))
    }

    pub fn times_i(&self) -> Series {
        self.map(Complex::times_i)
    }

    /// The quotient by i.
    pub fn over_i(&self) -> Series {
        self.map(|c| -&c.times_i())
    }

    /// i times the imaginary part, for real ε.
    pub fn imaginary_part(&self) -> Series {
        self.map(|c| c.im().times_i())
    }

    pub fn half(&self) -> Series {
        self.map(|c| c.over(2))
    }

    /// x (x + 1) ⋯ (x + n − 1).
    pub fn rising(&self, n: i64) -> Attempt<Series> {
        Working::afford(n as f64 * Working::current().terms as f64)?;
        let one = if n > 20 { Complex::ONE.rounded() } else { Complex::ONE };
        (0..n).try_fold(one.into(), |product, k| {
            budget::tick()?;
            Ok(&product * &self.plus(k))
        })
    }
}
