//! A sparse polynomial over the integers from its restrictions to one variable x, modulo primes.
//!
//! The other variables are added one at a time (Zippel). A term that is absent at one random value
//! of the new variable is taken to be absent at all, so T known monomials need T probes for each
//! further value. At the powers of one point these make a Vandermonde system.

use std::collections::BTreeMap;

use super::{Chance, Dense, Field};
use crate::algebra::{Monomial, Poly, Var};
use crate::budget;
use crate::error::Result;
use crate::number::Integer;

/// Coefficients that leave this many bits of the modulus unused are worth a trial.
const SPARE_BITS: u64 = 8;

/// The exponent of each variable, and the coefficient.
type Term = (Vec<u32>, u64);

/// What `accept` makes of the polynomial that the probes describe, or nothing if a choice was
/// unlucky. `probe_in` gives, for a field, the polynomial in `vars[x]` at a point, or nothing at a
/// bad one. The polynomial has the size of a factor of `multiple`, which bounds the search.
pub fn interpolate<P: FnMut(&[u64]) -> Result<Option<Dense>>>(
    (multiple, vars, x): (&Poly, &[Var], usize),
    chance: &mut Chance,
    mut probe_in: impl FnMut(Field) -> Result<P>,
    mut accept: impl FnMut(Poly) -> Result<Option<Poly>>,
) -> Result<Option<Poly>> {
    let degrees: Vec<u32> = vars.iter().map(|var| multiple.degree(*var)).collect();
    let height = multiple.integer_terms().iter().map(|(_, c)| c.bits()).max().unwrap_or(0);
    // Mahler's bound, with room for the number of terms.
    let most_bits = height + degrees.iter().map(|d| u64::from(*d)).sum::<u64>() + 64;
    let mut known: BTreeMap<Vec<u32>, (Integer, u64)> = BTreeMap::new();
    let mut modulus = Integer::ONE;
    while modulus.bits() <= most_bits {
        let field = chance.field();
        let mut zippel = Zippel { field, x, probe: probe_in(field)?, anchor: chance.point(field, vars.len()) };
        let Some(terms) = zippel.terms(&degrees, chance)? else { break };
        for (exponents, residue) in terms {
            known.entry(exponents).or_insert((Integer::ZERO, 0)).1 = residue;
        }
        let (inverse, prime) = (field.recip(field.residue(&modulus)), field.prime() as i64);
        for (value, residue) in known.values_mut() {
            let digit = field.mul(field.sub(std::mem::take(residue), field.residue(value)), inverse) as i64;
            *value += &(&modulus * &Integer::from(if 2 * digit > prime { digit - prime } else { digit }));
        }
        modulus = &modulus * &prime.into();
        if known.values().all(|(value, _)| value.bits() + SPARE_BITS < modulus.bits()) {
            let monomial = |exponents: &[u32]| {
                vars.iter().zip(exponents).fold(Monomial::one(), |m, (var, e)| m.mul(&Monomial::power(*var, *e)))
            };
            let terms = known.iter().map(|(exponents, (value, _))| (monomial(exponents), value.clone()));
            if let Some(result) = accept(Poly::from_integer_terms(terms.collect(), Integer::ONE))? {
                return Ok(Some(result));
            }
        }
    }
    Ok(None)
}

struct Zippel<P> {
    field: Field,
    x: usize,
    probe: P,
    /// Where the variables stand that are not added yet.
    anchor: Vec<u64>,
}

impl<P: FnMut(&[u64]) -> Result<Option<Dense>>> Zippel<P> {
    /// The terms, those with one power of x side by side.
    fn terms(&mut self, degrees: &[u32], chance: &mut Chance) -> Result<Option<Vec<Term>>> {
        let Some(first) = (self.probe)(&self.anchor)? else { return Ok(None) };
        let exponents = |k: u32| (0..degrees.len()).map(|i| if i == self.x { k } else { 0 }).collect();
        let mut terms: Vec<Term> = (0..).zip(first).filter(|(_, c)| *c != 0).map(|(k, c)| (exponents(k), c)).collect();
        for (y, degree) in degrees.iter().enumerate() {
            if y != self.x && *degree > 0 {
                let Some(more) = self.add_variable(&terms, y, *degree, chance)? else { return Ok(None) };
                terms = more;
            }
        }
        Ok(Some(terms))
    }

    /// Newton's interpolation of each coefficient in y, until a further value brings nothing new.
    fn add_variable(
        &mut self,
        terms: &[Term],
        y: usize,
        degree: u32,
        chance: &mut Chance,
    ) -> Result<Option<Vec<Term>>> {
        let field = self.field;
        let base = chance.point(field, y);
        let mut coefficients: Vec<Dense> = terms.iter().map(|(_, c)| vec![*c]).collect();
        let mut vanishing = vec![field.sub(0, self.anchor[y]), 1];
        for _ in 0..degree {
            let at = chance.below(field.prime());
            let Some(values) = self.solve(terms, &base, at)? else { return Ok(None) };
            let weight = field.recip(field.value(&vanishing, at));
            let mut changed = false;
            for (coefficient, value) in coefficients.iter_mut().zip(values) {
                let miss = field.sub(value, field.value(coefficient, at));
                *coefficient = field.add_scaled(coefficient, &vanishing, field.mul(miss, weight));
                changed |= miss != 0;
            }
            if !changed {
                break;
            }
            vanishing = field.product(&vanishing, &[field.sub(0, at), 1]);
        }
        let mut more = Vec::new();
        for ((exponents, _), coefficient) in terms.iter().zip(coefficients) {
            for (e, c) in (0..).zip(coefficient).filter(|(_, c)| *c != 0) {
                let mut exponents = exponents.clone();
                exponents[y] = e;
                more.push((exponents, c));
            }
        }
        Ok(Some(more))
    }

    /// The coefficients of the known monomials when the next variable is `at`.
    fn solve(&mut self, terms: &[Term], base: &[u64], at: u64) -> Result<Option<Vec<u64>>> {
        let (field, x) = (self.field, self.x);
        let groups = || terms.chunk_by(|a, b| a.0[x] == b.0[x]);
        let mut point = self.anchor.clone();
        point[..base.len()].fill(1);
        point[base.len()] = at;
        let mut probes = Vec::new();
        for _ in 0..groups().map(<[Term]>::len).max().unwrap_or(0) {
            budget::tick()?;
            point.iter_mut().zip(base).for_each(|(coordinate, b)| *coordinate = field.mul(*coordinate, *b));
            let Some(probe) = (self.probe)(&point)? else { return Ok(None) };
            probes.push(probe);
        }
        let node = |(exponents, _): &Term| {
            let others = base.iter().zip(exponents).enumerate().filter(|(i, _)| *i != x);
            others.fold(1, |value, (_, (b, e))| field.mul(value, field.pow(*b, u64::from(*e))))
        };
        let mut values = Vec::with_capacity(terms.len());
        for group in groups() {
            let sums: Vec<u64> = probes.iter().map(|p| p.get(group[0].0[x] as usize).copied().unwrap_or(0)).collect();
            let factors: Vec<[u64; 2]> = group.iter().map(|term| [field.sub(0, node(term)), 1]).collect();
            let all = factors.iter().fold(vec![1], |all, factor| field.product(&all, factor));
            for factor in &factors {
                budget::tick()?;
                let (others, node) = (field.div_rem(&all, factor).0, field.sub(0, factor[0]));
                let scale = field.mul(field.value(&others, node), node);
                if scale == 0 {
                    return Ok(None);
                }
                values.push(field.mul(field.dot(&others, &sums), field.recip(scale)));
            }
        }
        Ok(Some(values))
    }
}
