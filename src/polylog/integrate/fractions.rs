//! Rational functions of t as partial fractions, Σ cₖ tᵏ + Σ c_{a,k}/(t − a)ᵏ.
//!
//! Division by t − a builds them all, by Horner's rule and
//! 1/((t − b)ᵏ (t − a)) = [1/((t − b)ᵏ⁻¹ (t − a)) − 1/(t − b)ᵏ]/(a − b).

use std::collections::BTreeMap;

use super::{Alphabet, Values};
use crate::algebra::{RatFn, Var};
use crate::budget::{self, Limit};
use crate::error::Result;
use crate::number::Rational;

#[derive(Clone, Default)]
pub struct Fractions {
    polynomial: Vec<RatFn>,
    /// For each letter, the coefficients from the simple pole up.
    poles: BTreeMap<i8, Vec<RatFn>>,
}

fn add_into(total: &mut Vec<RatFn>, part: &[RatFn], by: &RatFn) -> Result<()> {
    total.resize(total.len().max(part.len()), RatFn::ZERO);
    for (sum, c) in total.iter_mut().zip(part).filter(|(_, c)| !c.is_zero()) {
        budget::tick()?;
        *sum = sum.add(&c.mul(by)?)?;
    }
    while total.last().is_some_and(RatFn::is_zero) {
        total.pop();
    }
    Ok(())
}

impl Fractions {
    pub fn constant(value: RatFn) -> Fractions {
        Fractions { polynomial: vec![value], poles: BTreeMap::new() }
    }

    /// A function whose denominator is free of t.
    pub fn polynomial(f: &RatFn, t: Var) -> Result<Fractions> {
        let mut polynomial = vec![RatFn::ZERO; f.numerator().degree(t) as usize + 1];
        for (power, c) in f.numerator().coefficients(t) {
            polynomial[power as usize] = f.with_numerator(c)?;
        }
        Ok(Fractions { polynomial, poles: BTreeMap::new() })
    }

    pub fn of(f: &RatFn, alphabet: &mut Alphabet, values: &mut dyn Values) -> Result<Fractions> {
        let t = alphabet.variable;
        let below: f64 = f.denominator_factors().map(|(poly, n)| f64::from(poly.degree(t)) * f64::from(n)).sum();
        let degree = f.numerator().degree(t);
        Limit::Terms.check((below + f64::from(degree)).powi(2) / 4.0, "the degree of this integrand")?;
        let (mut scale, mut letters) = (RatFn::one(), Vec::new());
        for (poly, n) in f.denominator_factors() {
            let (leading, roots) = alphabet.roots(poly, values)?;
            scale = scale.mul(&leading.pow(-i64::from(n))?)?;
            (0..n).for_each(|_| letters.extend(&roots));
        }
        let numerator = Fractions::polynomial(&scale.mul(&f.numerator().clone().into())?, t)?;
        letters.into_iter().try_fold(numerator, |quotient, letter| quotient.divided(letter, alphabet))
    }

    /// The number of coefficients.
    pub fn size(&self) -> usize {
        self.polynomial.len() + self.poles.values().map(Vec::len).sum::<usize>()
    }

    /// The coefficients of the pole at a letter, from the simple one up.
    pub fn pole(&self, letter: i8) -> &[RatFn] {
        self.poles.get(&letter).map_or(&[], Vec::as_slice)
    }

    /// The polynomial part, and for each letter the simple pole and the higher ones.
    pub fn parts(&self) -> Vec<Fractions> {
        let mut parts = vec![Fractions { polynomial: self.polynomial.clone(), poles: BTreeMap::new() }];
        for (letter, pole) in self.poles.iter().filter(|(_, pole)| !pole.is_empty()) {
            let mut higher = pole.clone();
            let simple = vec![std::mem::take(&mut higher[0])];
            parts.extend([simple, higher].map(|c| Fractions { polynomial: Vec::new(), poles: [(*letter, c)].into() }));
        }
        parts
    }

    /// Adds `by` times `other`.
    pub fn add_scaled(&mut self, other: &Fractions, by: &RatFn) -> Result<()> {
        add_into(&mut self.polynomial, &other.polynomial, by)?;
        other.poles.iter().try_for_each(|(letter, c)| add_into(self.poles.entry(*letter).or_default(), c, by))
    }

    /// The quotient by t − letter.
    pub fn divided(&self, letter: i8, alphabet: &Alphabet) -> Result<Fractions> {
        let a = alphabet.point(letter);
        let mut quotient = self.clone();
        let mut residue = RatFn::ZERO;
        for c in quotient.polynomial.iter_mut().rev() {
            budget::tick()?;
            let next = residue.mul(a)?.add(c)?;
            *c = std::mem::replace(&mut residue, next);
        }
        quotient.polynomial.pop();
        for (other, pole) in quotient.poles.iter_mut().filter(|(other, pole)| **other != letter && !pole.is_empty()) {
            let inverse = a.sub(alphabet.point(*other))?.recip()?;
            let mut carry = RatFn::ZERO;
            for c in pole.iter_mut().rev() {
                budget::tick()?;
                carry = carry.add(c)?.mul(&inverse)?;
                *c = carry.neg();
            }
            residue = residue.add(&carry)?;
        }
        quotient.poles.entry(letter).or_default().insert(0, residue);
        Ok(quotient)
    }

    /// A primitive of all but the simple poles, and the residues of those.
    pub fn integrated(mut self) -> (Fractions, Vec<(i8, RatFn)>) {
        let divide = |coefficients: &mut Vec<RatFn>, sign: i64| {
            (1..).zip(coefficients).for_each(|(k, c)| *c = c.scale(&Rational::ratio(sign, k)));
        };
        divide(&mut self.polynomial, 1);
        if !self.polynomial.is_empty() {
            self.polynomial.insert(0, RatFn::ZERO);
        }
        let mut residues = Vec::new();
        for (letter, pole) in self.poles.iter_mut().filter(|(_, pole)| !pole.is_empty()) {
            residues.push((*letter, pole.remove(0)));
            divide(pole, -1);
        }
        self.poles.retain(|_, pole| !pole.is_empty());
        residues.retain(|(_, residue)| !residue.is_zero());
        (self, residues)
    }

    /// The value at `t`, without a pole that lies there.
    pub fn regular_value(&self, t: &RatFn, alphabet: &Alphabet) -> Result<RatFn> {
        let horner = |coefficients: &[RatFn], x: &RatFn| {
            coefficients.iter().rev().try_fold(RatFn::ZERO, |sum, c| budget::tick().and_then(|()| sum.mul(x)?.add(c)))
        };
        let mut parts = vec![horner(&self.polynomial, t)?];
        for (letter, pole) in self.poles.iter().filter(|(letter, _)| alphabet.point(**letter) != t) {
            let inverse = t.sub(alphabet.point(*letter))?.recip()?;
            parts.push(horner(pole, &inverse)?.mul(&inverse)?);
        }
        RatFn::sum(parts)
    }
}
