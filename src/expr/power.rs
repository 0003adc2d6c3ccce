//! Powers in canonical form. Every rule here holds on the principal branch for all complex values.

use std::collections::BTreeMap;

use super::Expr;
use crate::budget::Limit;
use crate::error::{Error, Result};
use crate::number::{Integer, Rational};

type Complex = (Rational, Rational);

/// Roots of numbers with more digits than this are not searched for factors.
const LONGEST_RADICAND: f64 = 20_000.0;

impl Expr {
    pub fn powi(&self, exponent: i64) -> Result<Expr> {
        self.pow(&Expr::integer(exponent))
    }

    pub fn sqrt(&self) -> Result<Expr> {
        self.pow(&Expr::rational(Rational::HALF))
    }

    /// The power of canonical expressions.
    pub fn pow(&self, exponent: &Expr) -> Result<Expr> {
        if exponent.is_one() || self.is_one() {
            return Ok(self.clone());
        }
        let Some(e) = exponent.as_rational() else { return self.symbolic_power(exponent) };
        if self.is_zero() {
            return match e.is_positive() {
                true => Ok(self.clone()),
                false if e.is_zero() => Err(Error::undefined("zero to the power zero is undefined")),
                false => Err(Error::division_by_zero()),
            };
        }
        if e.is_zero() {
            return Ok(Expr::integer(1));
        }
        if let Some(base) = self.as_rational() {
            return number_power(base, e);
        }
        if self.is_symbol("I") {
            return number_power(&Rational::from(-1), &(e * &Rational::HALF));
        }
        match self.as_call() {
            Some(("Power", [base, inner])) if e.is_integer() || keeps_branch(base, inner) => {
                base.pow(&inner.mul(exponent))
            }
            Some(("Times", factors)) if e.is_integer() => {
                Ok(Expr::product(factors.iter().map(|factor| factor.pow(exponent)).collect::<Result<Vec<_>>>()?))
            }
            Some(("Times", [number, ..])) if number.as_rational().is_some_and(|n| !n.abs().is_one()) => {
                let size = self.coefficient_and_rest().0.abs();
                Ok(number_power(&size, e)?.mul(&self.scale(&size.recip()?).pow(exponent)?))
            }
            Some(("Plus", _)) if e.is_integer() => match self.as_gaussian() {
                Some(z) => complex_power(z, e.to_i64().ok_or_else(|| Limit::NumberSize.exceeded("this power"))?),
                None => Ok(raw(self, exponent)),
            },
            _ => Ok(raw(self, exponent)),
        }
    }

    fn symbolic_power(&self, exponent: &Expr) -> Result<Expr> {
        if let Some([base, inner]) = self.args_of("Power")
            && keeps_branch(base, inner)
        {
            return base.pow(&inner.mul(exponent));
        }
        if self.is_symbol("E") {
            match exponent.coefficient_and_rest() {
                (n, [log]) if log.has_head("Log") && log.args().len() == 1 => {
                    return log.args()[0].pow(&Expr::rational(n));
                }
                (n, [i, pi]) if i.is_symbol("I") && pi.is_symbol("Pi") && (&n + &n).is_integer() => {
                    return number_power(&Rational::from(-1), &n);
                }
                _ => {}
            }
        }
        Ok(raw(self, exponent))
    }
}

fn raw(base: &Expr, exponent: &Expr) -> Expr {
    Expr::call("Power", [base.clone(), exponent.clone()])
}

/// Whether ln(baseᵉ) = e ln(base) for every value of the base.
fn keeps_branch(base: &Expr, exponent: &Expr) -> bool {
    let positive = base.as_rational().is_some_and(Rational::is_positive) || base.is_symbol("E") || base.is_symbol("Pi");
    exponent.as_rational().is_some_and(|e| positive || e.abs() < Rational::ONE)
}

/// A rational times powers, between 0 and 1, of −1 and of integers without small square factors.
fn number_power(base: &Rational, exponent: &Rational) -> Result<Expr> {
    let whole_power = |base: &Rational, n: Integer| match n.to_i64() {
        Some(n) => base.pow(n),
        None if base.abs().is_one() => base.pow(n.residue(2) as i64),
        None => Err(Limit::NumberSize.exceeded("this power")),
    };
    if exponent.is_integer() {
        return Ok(Expr::rational(whole_power(base, exponent.numerator())?));
    }
    let degree = exponent.denominator().to_i64().and_then(|d| u32::try_from(d).ok()).unwrap_or(0);
    let mut powers = Vec::new();
    for (part, sign) in [(base.numerator().abs(), 1), (base.denominator(), -1)] {
        let factors = if base.digits() < LONGEST_RADICAND { part.small_factors() } else { vec![(part, 1)] };
        for (factor, count) in factors.into_iter().filter(|(factor, _)| !factor.is_one()) {
            let root = (u64::from(degree) < factor.bits()).then(|| factor.exact_root(degree)).flatten();
            let count = i64::from(count) * if root.is_some() { degree.into() } else { 1 };
            powers.push((root.unwrap_or(factor), exponent * &Rational::from(sign * count)));
        }
    }
    if base.is_negative() {
        powers.push((Integer::from(-1), exponent.clone()));
    }
    let mut number = Rational::ONE;
    let mut radicands: BTreeMap<(bool, Rational), Integer> = BTreeMap::new();
    for (factor, power) in powers {
        let fraction = &power - &power.floor().into();
        number = &number * &whole_power(&factor.clone().into(), power.floor())?;
        if !fraction.is_zero() {
            let radicand = radicands.entry((factor.is_negative(), fraction)).or_insert(Integer::ONE);
            *radicand = &*radicand * &factor;
        }
    }
    let roots =
        radicands.into_iter().map(|((negative, fraction), radicand)| match negative && fraction == Rational::HALF {
            true => Expr::symbol("I"),
            false => raw(&Expr::rational(radicand.into()), &Expr::rational(fraction)),
        });
    Ok(Expr::product(roots.chain([Expr::rational(number)])))
}

pub(super) fn complex_product((a, b): &Complex, (c, d): &Complex) -> Complex {
    (&(a * c) - &(b * d), &(a * d) + &(b * c))
}

fn complex_power(mut z: Complex, exponent: i64) -> Result<Expr> {
    let norm = &(&z.0 * &z.0) + &(&z.1 * &z.1);
    Limit::NumberSize.check(norm.digits().max(z.0.digits()) * exponent.unsigned_abs() as f64, "this power")?;
    if exponent < 0 {
        z = (z.0.div(&norm)?, -&z.1.div(&norm)?);
    }
    let size = exponent.unsigned_abs();
    let mut power = (Rational::ONE, Rational::ZERO);
    for bit in (0..64 - size.leading_zeros()).rev() {
        power = complex_product(&power, &power);
        if size >> bit & 1 == 1 {
            power = complex_product(&power, &z);
        }
    }
    Ok(Expr::gaussian(power.0, power.1))
}
