//! Irreducible factors of a square-free polynomial in one variable (Zassenhaus).
//!
//! A factor over the integers is a product of factors modulo each prime, so the degrees modulo a
//! few primes mostly prove irreducibility. Otherwise the factors modulo one are lifted past twice
//! Mignotte's bound 2ⁿ ‖f‖₂, and their products are tried, the fewest first.

use num_integer::Integer as _;

use super::hensel::{self, Modulus};
use crate::algebra::modular::{Dense, Field};
use crate::algebra::{Monomial, Poly, Var};
use crate::budget::{self, Limit};
use crate::error::Result;
use crate::number::Integer;

/// How many primes are asked for the degrees of their factors.
const PRIMES: usize = 7;

/// For a primitive square-free polynomial with a constant term.
pub fn factors(poly: Poly, x: Var) -> Result<Vec<Poly>> {
    // For g(xᵏ), the factors of g first: that leaves few modular factors to combine at a time.
    let mut step = poly.integer_terms().iter().fold(0, |step, (m, _)| step.gcd(&m.exponent(x)));
    check_degree(poly.degree(x))?;
    let mut found = irreducibles(with_exponents(&poly, x, |e| e / step), x)?;
    while let Some(prime) = (2..=step).find(|p| step.is_multiple_of(*p)) {
        step /= prime;
        let finer = found.iter().map(|factor| irreducibles(with_exponents(factor, x, |e| e * prime), x));
        found = finer.collect::<Result<Vec<_>>>()?.concat();
    }
    Ok(found)
}

/// The work grows with the cube of the degree.
fn check_degree(degree: u32) -> Result<()> {
    Limit::Terms.check(f64::from(degree).powi(3) / 512.0, "the degree of a polynomial to be factored")
}

fn with_exponents(poly: &Poly, x: Var, change: impl Fn(u32) -> u32) -> Poly {
    let terms = poly.integer_terms().iter().map(|(m, c)| (Monomial::power(x, change(m.exponent(x))), c.clone()));
    Poly::from_integer_terms(terms.collect(), Integer::ONE)
}

pub fn coefficients(poly: &Poly, x: Var) -> Vec<Integer> {
    let mut dense = vec![Integer::ZERO; poly.degree(x) as usize + 1];
    poly.integer_terms().iter().for_each(|(m, c)| dense[m.exponent(x) as usize] = c.clone());
    dense
}

fn irreducibles(poly: Poly, x: Var) -> Result<Vec<Poly>> {
    let f = coefficients(&poly, x);
    let Some(Pattern { field, factors, degrees }) = Pattern::of(&f)? else { return Ok(vec![poly]) };
    let height = f.iter().map(Integer::bits).max().unwrap_or(0);
    let moduli = hensel::moduli(field, height + f.len() as u64 + u64::from(f.len().ilog2()) + 2);
    let lifted = hensel::lift(&f, &factors, field, &moduli)?;
    Combiner { rest: poly, x, lifted, modulus: &moduli[moduli.len() - 1], degrees }.factors()
}

/// The factors modulo the prime that has the fewest.
struct Pattern {
    field: Field,
    factors: Vec<Dense>,
    /// For each degree, whether every prime allows a divisor of it.
    degrees: Vec<bool>,
}

impl Pattern {
    /// Nothing, if the polynomial is seen to be irreducible.
    fn of(f: &[Integer]) -> Result<Option<Pattern>> {
        let n = f.len() - 1;
        let mut degrees = vec![true; n + 1];
        let mut splits = Vec::new();
        for field in Field::rising_from(3) {
            budget::tick()?;
            if !degrees[1..n].contains(&true) {
                return Ok(None);
            }
            if splits.len() == PRIMES {
                break;
            }
            let image = field.monic(&f.iter().map(|c| field.residue(c)).collect::<Vec<_>>());
            if image.len() <= n || field.gcd(&image, &field.derivative(&image)).len() > 1 {
                continue;
            }
            let products = field.split_by_degree(&image)?;
            let sizes: Vec<usize> =
                products.iter().flat_map(|(d, product)| vec![*d; (product.len() - 1) / d]).collect();
            let mut sums: Vec<bool> = (0..=n).map(|k| k == 0).collect();
            for size in &sizes {
                (*size..=n).rev().for_each(|k| sums[k] |= sums[k - size]);
            }
            degrees.iter_mut().zip(sums).for_each(|(allowed, is_sum)| *allowed &= is_sum);
            splits.push((sizes.len(), field, products));
        }
        let Some((_, field, products)) = splits.into_iter().min_by_key(|split| split.0) else { return Ok(None) };
        let factors = products.into_iter().map(|(degree, product)| field.split_equal_degree(product, degree));
        Ok(Some(Pattern { field, factors: factors.collect::<Result<Vec<_>>>()?.concat(), degrees }))
    }
}

/// Invariant: `rest` is its leading coefficient times the product of `lifted`, modulo `modulus`.
struct Combiner<'a> {
    rest: Poly,
    x: Var,
    lifted: Vec<Vec<Integer>>,
    modulus: &'a Modulus,
    degrees: Vec<bool>,
}

impl Combiner<'_> {
    fn factors(mut self) -> Result<Vec<Poly>> {
        let (mut found, mut size) = (Vec::new(), 1);
        while 2 * size <= self.lifted.len() {
            let choices: f64 = (0..size).map(|k| (self.lifted.len() - k) as f64 / (k + 1) as f64).product();
            Limit::Terms.check(choices * 4.0, "the search for the factors of a polynomial")?;
            let lead = self.rest.integer_terms().last().map_or(Integer::ONE, |(_, c)| c.clone());
            match self.search(&mut Vec::new(), size, &lead, &lead)? {
                Some(factor) => found.push(factor),
                None => size += 1,
            }
        }
        found.push(self.rest);
        Ok(found)
    }

    /// Takes out a factor made of `chosen` and later ones, `size` in all. `constant` is `lead` times
    /// the constant terms of those chosen.
    fn search(
        &mut self,
        chosen: &mut Vec<usize>,
        size: usize,
        lead: &Integer,
        constant: &Integer,
    ) -> Result<Option<Poly>> {
        budget::tick()?;
        if chosen.len() == size {
            let degree: usize = chosen.iter().map(|i| self.lifted[*i].len() - 1).sum();
            let divides = || (lead * &self.rest.integer_terms()[0].1).div_mod(constant).1.is_zero();
            return if self.degrees[degree] && !constant.is_zero() && divides() {
                self.take(chosen, lead)
            } else {
                Ok(None)
            };
        }
        for i in chosen.last().map_or(0, |last| last + 1)..self.lifted.len() {
            chosen.push(i);
            let found = self.search(chosen, size, lead, &self.modulus.reduce(&(constant * &self.lifted[i][0])))?;
            chosen.pop();
            if found.is_some() {
                return Ok(found);
            }
        }
        Ok(None)
    }

    fn take(&mut self, chosen: &[usize], lead: &Integer) -> Result<Option<Poly>> {
        let product = chosen.iter().try_fold(vec![lead.clone()], |p, i| self.modulus.product(&p, &self.lifted[*i]))?;
        let terms = (0..).zip(product).map(|(e, c)| (Monomial::power(self.x, e), c));
        let factor = Poly::from_integer_terms(terms.collect(), Integer::ONE).primitive().1;
        // The values at 1 turn down most false candidates, whose division would swell.
        let at_one = |poly: &Poly| poly.integer_terms().iter().fold(Integer::ZERO, |sum, (_, c)| &sum + c);
        if at_one(&self.rest).gcd(&at_one(&factor)) != at_one(&factor).abs() {
            return Ok(None);
        }
        let Some(quotient) = self.rest.div_exact(&factor)? else { return Ok(None) };
        self.rest = quotient;
        chosen.iter().rev().for_each(|i| drop(self.lifted.remove(*i)));
        Ok(Some(factor))
    }
}
