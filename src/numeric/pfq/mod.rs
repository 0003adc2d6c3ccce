//! pFq(a; b; z) = Σ t(n) zⁿ, with t(n) = Π(a)ₙ/(n! Π(b)ₙ), for p ≤ q + 1 on the whole plane.
//!
//! The parameters are series in ε. An argument z + δ that depends on ε is handled by Taylor's
//! formula, since the k-th derivative is k! t(k) pFq(a + k; b + k; z). The cut is taken from below.

mod far;
mod steps;
mod sum;
mod unit;

use super::series::Disc;
use super::{Series, gamma};
use crate::budget;
use crate::number::{Attempt, Complex, Magnitude, Setback, Working};

/// Up to this |z| the series is summed as it stands.
const DIRECT: f64 = 0.85;
/// From this |z| on, the expansion about infinity costs less than steps.
const FAR: f64 = 3.0;

#[derive(Clone)]
pub struct Parameters {
    upper: Vec<Series>,
    lower: Vec<Series>,
}

/// The m of a parameter that is exactly −m ≤ 0.
fn depth_below_zero(parameter: &Series) -> Attempt<Option<i64>> {
    if parameter.coefficient(0).to_f64().0 > 0.5 {
        return Ok(None);
    }
    Ok(parameter.as_integer()?.map(|n| -n).filter(|m| *m >= 0))
}

fn depths_below_zero(parameters: &[Series]) -> Attempt<Vec<i64>> {
    parameters.iter().filter_map(|parameter| depth_below_zero(parameter).transpose()).collect()
}

fn product(factors: impl IntoIterator<Item = Attempt<Series>>) -> Attempt<Series> {
    factors.into_iter().try_fold(1.into(), |product, factor| Ok(&product * &factor?))
}

impl Parameters {
    pub fn new(upper: &[Series], lower: &[Series]) -> Attempt<Parameters> {
        let regular = |all: &[Series]| all.iter().map(Series::regular).collect::<Attempt<_>>();
        Ok(Parameters { upper: regular(upper)?, lower: regular(lower)? })
    }

    fn all(&self) -> impl Iterator<Item = &Series> {
        self.upper.iter().chain(&self.lower)
    }

    fn disc(&self, z: &Complex) -> Disc {
        Disc::around(self.all().chain([&z.clone().into()]))
    }

    /// What a term of the series costs, in products of numbers.
    fn cost(&self, disc: &Disc) -> f64 {
        (self.all().count() + 2) as f64 * disc.weight()
    }

    fn raised(&self, by: i64) -> Parameters {
        let raise = |all: &[Series]| all.iter().map(|parameter| parameter.plus(by)).collect();
        Parameters { upper: raise(&self.upper), lower: raise(&self.lower) }
    }

    /// `term` times t(n + 1)/t(n).
    fn advance(&self, term: &Series, n: i64) -> Attempt<Series> {
        budget::tick()?;
        let factors = |all: &[Series], first: i64| all.iter().fold(first.into(), |product, x| &product * &x.plus(n));
        let (above, below): (Series, Series) = (factors(&self.upper, 1), factors(&self.lower, n + 1));
        if below.as_constant().is_some() { Ok(term * &above.div(&below)?) } else { (term * &above).div(&below) }
    }

    /// The highest order that a pole of the function can have.
    fn pole_order(&self) -> Attempt<i64> {
        let order = |b: &Series| match depth_below_zero(&b.coefficient(0).clone().into())? {
            Some(_) => Ok(b.starting_at(1).trimmed()?.valuation()),
            None => Ok(0),
        };
        self.lower.iter().map(order).sum()
    }

    fn polynomial(&self, degree: i64, z: &Series) -> Attempt<Series> {
        Working::afford(degree as f64 * self.cost(&Disc::around(self.all().chain([z]))))?;
        let (mut sum, mut term) = (Series::from(1), Series::from(1));
        for n in 0..degree {
            term = &self.advance(&term, n)? * z;
            sum = &sum + &term;
        }
        Ok(sum)
    }

    /// The value of a series that does not end.
    fn at(&self, z: &Complex) -> Attempt<Series> {
        let size = z.upper();
        match self.upper.len().cmp(&(self.lower.len() + 1)) {
            _ if z.is_zero() => Ok(1.into()),
            std::cmp::Ordering::Less => self.confluent(z),
            std::cmp::Ordering::Greater => {
                Err(Setback::Undefined("diverges: it has too many upper parameters, and its series does not end"))
            }
            _ if size <= Magnitude::from(DIRECT) => Working::guarded(12.0, || Ok(self.sums(z, 1)?.swap_remove(0))),
            _ if (z - &Complex::ONE).vanishes()? => Working::guarded(24.0, || self.at_one()),
            _ if z.lower() >= Magnitude::from(FAR) => self.about_infinity(z),
            _ => self.by_steps(z),
        }
    }

    pub fn value(&self, z: &Series) -> Attempt<Series> {
        let degree = depths_below_zero(&self.upper)?.into_iter().min();
        if depths_below_zero(&self.lower)?.iter().any(|m| degree.is_none_or(|degree| degree > *m)) {
            return Err(Setback::Undefined("is singular: a lower parameter is zero or a negative integer"));
        }
        if let Some(degree) = degree {
            return self.polynomial(degree, z);
        }
        if let Some(z) = z.as_constant() {
            return self.at(z);
        }
        let z = z.regular()?;
        let (centre, change) = (z.coefficient(0), z.starting_at(1));
        if self.upper.len() > self.lower.len() && (centre - &Complex::ONE).vanishes()? {
            return Err(Setback::NO_SERIES);
        }
        if self.upper.len() > self.lower.len() + 1 {
            return self.at(&Complex::ONE);
        }
        let (mut sum, mut term) = (Series::from(0), Series::from(1));
        let count = Working::current().terms as i64 / change.valuation() + 1;
        for k in 0..count {
            sum = &sum + &(&term * &self.raised(k).at(centre)?);
            term = &self.advance(&term, k)? * &change;
        }
        Ok(sum.truncated(count * change.valuation() - self.pole_order()?))
    }

    /// pFq/ΠΓ(b). If a lower parameter is −m, the terms up to zᵐ vanish.
    pub fn regularized(&self, z: &Series) -> Attempt<Series> {
        let depths: Vec<Option<i64>> = self.lower.iter().map(depth_below_zero).collect::<Attempt<_>>()?;
        let Some((place, Some(depth))) = depths.into_iter().enumerate().max_by_key(|(_, depth)| *depth) else {
            return Ok(&product(self.lower.iter().map(gamma::reciprocal))? * &self.value(z)?);
        };
        let skipped = depth + 1;
        let factor = product(self.upper.iter().map(|a| a.rising(skipped)).chain([z.powi(skipped)]))?;
        let mut rest = self.raised(skipped);
        rest.lower[place] = (skipped + 1).into();
        if factor.is_zero() { Ok(factor) } else { Ok(&factor * &rest.regularized(z)?) }
    }
}

/// B(z; a, b) = zᵃ/a 2F1(a, 1 − b; a + 1; z).
pub fn incomplete_beta(z: &Series, a: &Series, b: &Series) -> Attempt<Series> {
    let function = Parameters::new(&[a.clone(), (-b).plus(1)], &[a.plus(1)])?;
    Ok(&z.pow(a)?.div(a)? * &function.value(z)?)
}
