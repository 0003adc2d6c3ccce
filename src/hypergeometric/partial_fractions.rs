//! Functions of the summation index m, as Σ pₖ mᵏ + Σ f_{c,k} / (m + c)ᵏ, modulo ε^depth.
//!
//! Two operations build them all: multiplying and dividing by m + c + δ, where δ is of order ε.
//! A pole at m = −c − δ is held as its expansion Σ (−δ)ᵏ / (m + c)ᵏ⁺¹, so nothing ever divides by
//! a difference of two δ, and equal or vanishing slopes are no special case.

use std::collections::BTreeMap;

use crate::algebra::{Laurent, RatFn};
use crate::budget;
use crate::error::Result;
use crate::number::Rational;

/// m + c + δ.
#[derive(Clone, Copy)]
pub(super) struct Linear<'a> {
    pub twice_c: i64,
    pub delta: &'a Laurent,
}

impl Linear<'_> {
    /// The value where m + c′ = 0.
    pub fn at_pole(self, twice_pole: i64) -> Result<Laurent> {
        self.delta.add_number(&Rational::ratio(self.twice_c - twice_pole, 2))
    }
}

#[derive(Clone)]
pub(super) struct PartialFractions {
    /// The coefficients of m⁰, m¹, ….
    pub powers: Vec<Laurent>,
    /// For each 2c, the coefficients of 1/(m + c), 1/(m + c)², ….
    pub poles: BTreeMap<i64, Vec<Laurent>>,
    depth: i64,
}

fn trim(coefficients: &mut Vec<Laurent>) {
    while coefficients.last().is_some_and(Laurent::vanishes) {
        coefficients.pop();
    }
}

fn add_into(sum: &mut Vec<Laurent>, terms: &[Laurent]) -> Result<()> {
    sum.resize(sum.len().max(terms.len()), Laurent::ZERO);
    for (sum, term) in sum.iter_mut().zip(terms).filter(|(_, term)| !term.vanishes()) {
        *sum = sum.add(term)?;
    }
    trim(sum);
    Ok(())
}

impl PartialFractions {
    pub fn polynomial(powers: Vec<Laurent>, depth: i64) -> Self {
        PartialFractions { powers, poles: BTreeMap::new(), depth }
    }

    pub fn pole(twice_c: i64, coefficients: Vec<Laurent>, depth: i64) -> Self {
        PartialFractions { powers: Vec::new(), poles: [(twice_c, coefficients)].into(), depth }
    }

    /// Removes the part with its pole at m = −c, and gives its coefficients.
    pub fn take_pole(&mut self, twice_c: i64) -> Vec<Laurent> {
        self.poles.remove(&twice_c).unwrap_or_default()
    }

    pub fn add(&mut self, other: &PartialFractions) -> Result<()> {
        add_into(&mut self.powers, &other.powers)?;
        other.poles.iter().try_for_each(|(c, terms)| add_into(self.poles.entry(*c).or_default(), terms))
    }

    pub fn times(&self, by: &Laurent) -> Result<PartialFractions> {
        let all = |terms: &[Laurent]| terms.iter().map(|term| term.mul(by, self.depth)).collect::<Result<Vec<_>>>();
        let poles = self.poles.iter().map(|(c, terms)| Ok((*c, all(terms)?))).collect::<Result<_>>()?;
        Ok(PartialFractions { powers: all(&self.powers)?, poles, depth: self.depth })
    }

    /// The product with Π above / Π below.
    pub fn times_ratio(mut self, above: &[Linear], below: &[Linear]) -> Result<PartialFractions> {
        above.iter().try_for_each(|factor| self.multiply(*factor))?;
        below.iter().try_for_each(|factor| self.divide(*factor))?;
        Ok(self)
    }

    fn multiply(&mut self, factor: Linear) -> Result<()> {
        let mut constant = Laurent::ZERO;
        for (pole, terms) in &mut self.poles {
            let offset = factor.at_pole(*pole)?;
            constant = constant.add(terms.first().unwrap_or(&Laurent::ZERO))?;
            for k in 0..terms.len() {
                terms[k] = terms[k].mul(&offset, self.depth)?.add(terms.get(k + 1).unwrap_or(&Laurent::ZERO))?;
            }
            trim(terms);
        }
        let offset = factor.at_pole(0)?;
        let mut lower = constant;
        for term in &mut self.powers {
            let product = term.mul(&offset, self.depth)?.add(&lower)?;
            lower = std::mem::replace(term, product);
        }
        self.powers.push(lower);
        trim(&mut self.powers);
        Ok(())
    }

    /// Solves g (m + c + δ) = f for g.
    fn divide(&mut self, factor: Linear) -> Result<()> {
        let offset = factor.at_pole(0)?;
        let mut remainder = Laurent::ZERO;
        for term in self.powers.iter_mut().rev() {
            let next = term.sub(&remainder.mul(&offset, self.depth)?)?;
            *term = std::mem::replace(&mut remainder, next);
        }
        trim(&mut self.powers);
        let own = self.take_pole(factor.twice_c);
        for (pole, terms) in &mut self.poles {
            let offset = factor.at_pole(*pole)?;
            let mut higher = Laurent::ZERO;
            for term in terms.iter_mut().rev() {
                higher = term.sub(&higher)?.div(&offset, self.depth)?;
                *term = higher.clone();
            }
            remainder = remainder.sub(&higher)?;
        }
        let mut terms = Vec::new();
        while terms.len() <= own.len() || !remainder.vanishes() {
            budget::tick()?;
            let next = own.get(terms.len()).unwrap_or(&Laurent::ZERO).sub(&remainder.mul(factor.delta, self.depth)?)?;
            terms.push(std::mem::replace(&mut remainder, next));
        }
        trim(&mut terms);
        self.poles.insert(factor.twice_c, terms);
        Ok(())
    }

    /// For the pole part h at c of this function, removes g·ratio, where g is the pole part of
    /// h/ratio there, and gives g. The ratio Π above / Π below is regular and not zero at that pole.
    pub fn extract(&mut self, twice_c: i64, above: &[Linear], below: &[Linear]) -> Result<Vec<Laurent>> {
        let mut g = self.take_pole(twice_c);
        // The pole part of a product needs only the pole part of the function.
        for (factors, is_product) in [(below, true), (above, false)] {
            for factor in factors {
                let offset = factor.at_pole(twice_c)?;
                let mut higher = Laurent::ZERO;
                for term in g.iter_mut().rev() {
                    if is_product {
                        let product = term.mul(&offset, self.depth)?.add(&higher)?;
                        higher = std::mem::replace(term, product);
                    } else {
                        higher = term.sub(&higher)?.div(&offset, self.depth)?;
                        *term = higher.clone();
                    }
                }
            }
        }
        let minus_g = PartialFractions::pole(twice_c, g.iter().map(Laurent::neg).collect(), self.depth);
        let mut rest = minus_g.times_ratio(above, below)?;
        rest.take_pole(twice_c);
        self.add(&rest)?;
        Ok(g)
    }
}

/// (m + 1)ᵏ.
pub(super) fn shifted_power(k: usize, depth: i64) -> PartialFractions {
    let binomial = |j| Laurent::constant(RatFn::from(Rational::from(crate::number::Integer::binomial(k as u32, j))));
    PartialFractions::polynomial((0..=k as u32).map(binomial).collect(), depth)
}
