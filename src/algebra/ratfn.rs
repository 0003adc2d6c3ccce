//! Rational functions: a numerator over a denominator that is kept factored.
//!
//! With irreducible factors below the line, trial division cancels everything, so sums and products
//! take no polynomial gcd. Only a reciprocal factors a polynomial.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Monomial, Poly, Var, factor};
use crate::budget::{self, Limit};
use crate::error::{Error, Result};
use crate::number::Rational;

type Denominator = Vec<(Arc<Poly>, u32)>;

/// Invariant: the factors rise, are as [`factor`] gives them, and none divides the numerator.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RatFn {
    numerator: Poly,
    factors: Denominator,
}

impl RatFn {
    pub const ZERO: RatFn = RatFn { numerator: Poly::ZERO, factors: Vec::new() };

    pub fn one() -> RatFn {
        Poly::one().into()
    }

    pub fn integer(n: i64) -> RatFn {
        Rational::from(n).into()
    }

    pub fn var(var: Var) -> RatFn {
        Poly::var(var).into()
    }

    pub fn numerator(&self) -> &Poly {
        &self.numerator
    }

    /// The factors of the denominator, with their exponents.
    pub fn denominator_factors(&self) -> impl Iterator<Item = (&Poly, u32)> {
        self.factors.iter().map(|(p, e)| (&**p, *e))
    }

    /// The denominator, multiplied out.
    pub fn denominator(&self) -> Result<Poly> {
        self.factors.iter().try_fold(Poly::one(), |product, (p, e)| product.mul(&p.pow(*e)?))
    }

    /// Another numerator over this denominator.
    pub fn with_numerator(&self, numerator: Poly) -> Result<RatFn> {
        RatFn::cancelled(numerator, self.factors.clone())
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.as_constant().is_some_and(|c| c.is_one())
    }

    pub fn as_poly(&self) -> Option<&Poly> {
        self.factors.is_empty().then_some(&self.numerator)
    }

    pub fn as_constant(&self) -> Option<Rational> {
        self.as_poly()?.as_constant()
    }

    pub fn vars(&self) -> BTreeSet<Var> {
        let mut vars = self.numerator.vars();
        self.factors.iter().for_each(|(p, _)| vars.extend(p.vars()));
        vars
    }

    pub fn has_var(&self, mut chosen: impl FnMut(Var) -> bool) -> bool {
        self.numerator.has_var(&mut chosen) || self.factors.iter().any(|(p, _)| p.has_var(&mut chosen))
    }

    fn cancelled(mut numerator: Poly, mut factors: Denominator) -> Result<RatFn> {
        if numerator.is_zero() {
            return Ok(RatFn::ZERO);
        }
        for (divisor, exponent) in &mut factors {
            if let [(monomial, _)] = divisor.integer_terms()
                && let &[(var, _)] = monomial.powers()
            {
                // All powers of a variable cancel at once, however many they are.
                let lower = |least: u32, (m, _): &(Monomial, _)| Some(least.min(m.exponent(var))).filter(|e| *e > 0);
                if let Some(shared) = numerator.integer_terms().iter().try_fold(*exponent, lower) {
                    (numerator, *exponent) = (numerator.quotient(&divisor.pow(shared)?)?, *exponent - shared);
                }
                continue;
            }
            while *exponent > 0 {
                let Some(quotient) = numerator.div_exact(divisor)? else { break };
                (numerator, *exponent) = (quotient, *exponent - 1);
            }
        }
        factors.retain(|(_, e)| *e > 0);
        Ok(RatFn { numerator, factors })
    }

    pub fn neg(&self) -> RatFn {
        RatFn { numerator: self.numerator.neg(), factors: self.factors.clone() }
    }

    pub fn scale(&self, by: &Rational) -> RatFn {
        if by.is_zero() {
            RatFn::ZERO
        } else {
            RatFn { numerator: self.numerator.scale(by), factors: self.factors.clone() }
        }
    }

    pub fn add(&self, other: &RatFn) -> Result<RatFn> {
        if self.is_zero() || other.is_zero() {
            return Ok(if self.is_zero() { other.clone() } else { self.clone() });
        }
        if self.factors == other.factors {
            return RatFn::cancelled(self.numerator.add(&other.numerator), self.factors.clone());
        }
        RatFn::sum(vec![self.clone(), other.clone()])
    }

    pub fn sub(&self, other: &RatFn) -> Result<RatFn> {
        self.add(&other.neg())
    }

    /// A sum of many, brought to one denominator and cancelled once.
    pub fn sum(mut parts: Vec<RatFn>) -> Result<RatFn> {
        parts.retain(|part| !part.is_zero());
        if parts.len() <= 1 {
            return Ok(parts.pop().unwrap_or(RatFn::ZERO));
        }
        let mut groups: BTreeMap<Denominator, Vec<Poly>> = BTreeMap::new();
        for part in parts {
            groups.entry(part.factors).or_default().push(part.numerator);
        }
        let mut common: BTreeMap<Arc<Poly>, u32> = BTreeMap::new();
        for (p, e) in groups.keys().flatten() {
            let highest = common.entry(p.clone()).or_default();
            *highest = (*highest).max(*e);
        }
        let mut numerators = Vec::with_capacity(groups.len());
        for (factors, group) in groups {
            let mut lacking = Poly::one();
            for (p, highest) in &common {
                let present = factors.iter().find(|(q, _)| q == p).map_or(0, |(_, e)| *e);
                lacking = lacking.mul(&p.pow(highest - present)?)?;
            }
            numerators.push(Poly::sum(group).mul(&lacking)?);
        }
        RatFn::cancelled(Poly::sum(numerators), common.into_iter().collect())
    }

    pub fn mul(&self, other: &RatFn) -> Result<RatFn> {
        if self.factors.is_empty() && other.factors.is_empty() {
            return Ok(self.numerator.mul(&other.numerator)?.into());
        }
        for (a, b) in [(self, other), (other, self)] {
            if let Some(constant) = a.as_constant() {
                return Ok(b.scale(&constant));
            }
        }
        let (left, right) =
            (self.with_numerator(other.numerator.clone())?, other.with_numerator(self.numerator.clone())?);
        let mut factors = left.factors;
        for (p, e) in right.factors {
            match factors.binary_search_by(|(q, _)| q.cmp(&p)) {
                Ok(at) => factors[at].1 = factors[at].1.checked_add(e).ok_or_else(degree_too_large)?,
                Err(at) => factors.insert(at, (p, e)),
            }
        }
        Ok(RatFn { numerator: left.numerator.mul(&right.numerator)?, factors })
    }

    pub fn recip(&self) -> Result<RatFn> {
        if self.is_zero() {
            return Err(Error::division_by_zero());
        }
        let factored = factor(&self.numerator)?;
        let mut factors: Denominator = factored.factors.into_iter().map(|(p, e)| (Arc::new(p), e)).collect();
        factors.sort();
        Ok(RatFn { numerator: self.denominator()?.scale(&factored.content.recip()?), factors })
    }

    pub fn div(&self, divisor: &RatFn) -> Result<RatFn> {
        self.mul(&divisor.recip()?)
    }

    pub fn pow(&self, exponent: i64) -> Result<RatFn> {
        if exponent == 0 {
            return Ok(RatFn::one());
        }
        let size = u32::try_from(exponent.unsigned_abs()).map_err(|_| degree_too_large())?;
        let base = if exponent < 0 { self.recip()? } else { self.clone() };
        let raise = |(p, e): (Arc<Poly>, u32)| Ok((p, e.checked_mul(size).ok_or_else(degree_too_large)?));
        Ok(RatFn {
            numerator: base.numerator.pow(size)?,
            factors: base.factors.into_iter().map(raise).collect::<Result<_>>()?,
        })
    }

    /// The rational content and the rest, which is the same for all rational multiples.
    pub fn primitive(&self) -> (Rational, RatFn) {
        let (content, numerator) = self.numerator.primitive();
        (content, RatFn { numerator, factors: self.factors.clone() })
    }

    pub fn derivative(&self, var: Var) -> Result<RatFn> {
        let mut parts = vec![self.with_numerator(self.numerator.derivative(var))?];
        for (p, e) in &self.factors {
            let slope = p.derivative(var).scale(&Rational::from(-i64::from(*e)));
            parts.push(self.mul(&RatFn::cancelled(slope, vec![(p.clone(), 1)])?)?);
        }
        RatFn::sum(parts)
    }

    /// Replaces, all at once, each variable for which `value` has something.
    pub fn substitute<'a>(&self, value: &impl Fn(Var) -> Option<&'a RatFn>) -> Result<RatFn> {
        let mut result = self.numerator.substitute(value)?;
        let (changed, kept): (Denominator, Denominator) =
            self.factors.iter().cloned().partition(|(p, _)| p.has_var(|v| value(v).is_some()));
        for (p, e) in changed {
            result = result.mul(&p.substitute(value)?.pow(-i64::from(e))?)?;
        }
        result.mul(&RatFn { numerator: Poly::one(), factors: kept })
    }

    /// Replaces one variable.
    pub fn at(&self, var: Var, value: &RatFn) -> Result<RatFn> {
        self.substitute(&|v| (v == var).then_some(value))
    }
}

impl Poly {
    /// Replaces, all at once, each variable for which `value` has something.
    pub fn substitute<'a>(&self, value: &impl Fn(Var) -> Option<&'a RatFn>) -> Result<RatFn> {
        let mut powers: FxHashMap<Var, Vec<RatFn>> = FxHashMap::default();
        let mut parts = Vec::new();
        for (monomial, coefficient) in self.collect(|v| value(v).is_some()) {
            let mut part = RatFn::one();
            for &(var, exponent) in monomial.powers() {
                budget::tick()?;
                let Some(base) = value(var) else { continue };
                let known = powers.entry(var).or_insert_with(|| vec![base.clone()]);
                if exponent as usize == known.len() + 1 {
                    known.push(known[known.len() - 1].mul(base)?);
                }
                part = match known.get(exponent as usize - 1) {
                    Some(power) => part.mul(power)?,
                    None => part.mul(&base.pow(exponent.into())?)?,
                };
            }
            parts.push(part.mul(&coefficient.into())?);
        }
        RatFn::sum(parts)
    }
}

fn degree_too_large() -> Error {
    Limit::Terms.exceeded("the degree of a polynomial")
}

impl From<Poly> for RatFn {
    fn from(numerator: Poly) -> Self {
        RatFn { numerator, factors: Vec::new() }
    }
}

impl From<Rational> for RatFn {
    fn from(value: Rational) -> Self {
        Poly::constant(value).into()
    }
}

impl From<Monomial> for RatFn {
    fn from(monomial: Monomial) -> Self {
        Poly::term(monomial, &Rational::ONE).into()
    }
}
