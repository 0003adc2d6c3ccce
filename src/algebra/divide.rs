//! Exact division of polynomials.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::{Poly, Var};
use crate::budget::{self, Limit};
use crate::error::{Error, Result};
use crate::number::{Integer, Rational};

const PRIME: u64 = (1 << 31) - 1;

impl Poly {
    /// The quotient, if it is a polynomial.
    pub fn div_exact(&self, divisor: &Poly) -> Result<Option<Poly>> {
        if divisor.is_zero() {
            return Err(Error::division_by_zero());
        }
        if self.is_zero() {
            return Ok(Some(Poly::ZERO));
        }
        let (terms, by) = (self.integer_terms(), divisor.integer_terms());
        let divides_at = |i: usize, j: usize| terms[i].0.div(&by[j].0).is_some();
        if !divides_at(0, 0) || !divides_at(terms.len() - 1, by.len() - 1) || misses_a_root(self, divisor) {
            return Ok(None);
        }
        // By Gauss's lemma, the quotient by a primitive polynomial has integer coefficients.
        let (content, divisor) = divisor.primitive();
        let Some(((leading, lead), lower)) = divisor.integer_terms().split_last() else { return Ok(None) };
        let mut remainder: BTreeMap<_, _> = terms.iter().cloned().collect();
        let mut quotient = Vec::new();
        // A short dividend can have a huge quotient, as 1 − xⁿ has by 1 − x. Each word of a coefficient counts as a term.
        let words = |c: &Integer| 1 + c.bits() / 64;
        let mut room = Limit::Terms.value() + 4 * terms.iter().map(|(_, c)| words(c)).sum::<u64>();
        while let Some((monomial, c)) = remainder.pop_last() {
            budget::tick()?;
            let (Some(monomial), (c, Integer::Small(0))) = (monomial.div(leading), c.div_mod(lead)) else {
                return Ok(None);
            };
            room = room.checked_sub(words(&c)).ok_or_else(|| Limit::Terms.exceeded("a quotient of polynomials"))?;
            let minus_c = -&c;
            for (m, d) in lower {
                match remainder.entry(m.mul(&monomial)) {
                    Entry::Vacant(entry) => drop(entry.insert(&minus_c * d)),
                    Entry::Occupied(mut entry) => {
                        *entry.get_mut() += &(&minus_c * d);
                        if entry.get().is_zero() {
                            entry.remove();
                        }
                    }
                }
            }
            quotient.push((monomial, c));
        }
        let quotient = Poly::from_integer_terms(quotient, self.denominator().clone());
        Ok(Some(quotient.scale(&Rational::ONE.div(&content)?)))
    }
}

/// A quick proof that `divisor` does not divide `poly`: a root of it, modulo a prime, where `poly`
/// is not zero. A root is at hand when the divisor is linear in a variable, as most are.
fn misses_a_root(poly: &Poly, divisor: &Poly) -> bool {
    let mut vars = divisor.integer_terms().iter().flat_map(|(m, _)| m.powers()).map(|(v, _)| *v);
    let Some(var) = vars.find(|v| divisor.degree(*v) == 1) else { return false };
    let intercept = value(divisor, var, 0);
    let slope = (value(divisor, var, 1) + PRIME - intercept) % PRIME;
    slope != 0 && value(poly, var, (PRIME - intercept) * power(slope, PRIME - 2) % PRIME) != 0
}

/// The numerator of `poly` modulo the prime, with `var` at `at` and the others at fixed points.
fn value(poly: &Poly, var: Var, at: u64) -> u64 {
    let point = |v: Var| if v == var { at } else { (u64::from(v.0) + 7).wrapping_mul(0x9E37_79B9_7F4A_7C15) % PRIME };
    poly.integer_terms().iter().fold(0, |sum, (m, c)| {
        let term = m.powers().iter().fold(c.residue(PRIME), |t, &(v, e)| t * power(point(v), e.into()) % PRIME);
        (sum + term) % PRIME
    })
}

fn power(mut base: u64, mut exponent: u64) -> u64 {
    let mut result = 1;
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = result * base % PRIME;
        }
        base = base * base % PRIME;
        exponent >>= 1;
    }
    result
}
