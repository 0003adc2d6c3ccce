//! Factors of a polynomial in one variable over a field of odd order p (Cantor and Zassenhaus).
//!
//! x^(pᵈ) − x is the product of the monic irreducibles whose degree divides d. Modulo each one of
//! degree d, a^((pᵈ − 1)/2) is 1 for half of all a, so a gcd with that power less 1 parts them.

use super::{Chance, Dense, Field};
use crate::error::Result;

const X: &[u64] = &[0, 1];

impl Field {
    /// For a monic square-free polynomial: each degree of its factors, with their product.
    pub fn split_by_degree(self, f: &[u64]) -> Result<Vec<(usize, Dense)>> {
        let (mut rest, mut power, mut products) = (f.to_vec(), X.to_vec(), Vec::new());
        for degree in 1.. {
            if rest.len() <= 2 * degree {
                break;
            }
            power = self.power_mod(&power, self.prime(), &rest)?;
            let product = self.gcd(&rest, &self.difference(&power, X));
            if product.len() > 1 {
                rest = self.div_rem(&rest, &product).0;
                products.push((degree, product));
            }
        }
        products.extend((rest.len() > 1).then(|| (rest.len() - 1, rest)));
        Ok(products)
    }

    /// The factors of a monic product of distinct irreducibles of one degree.
    pub fn split_equal_degree(self, product: Dense, degree: usize) -> Result<Vec<Dense>> {
        let (mut pending, mut factors, mut chance) = (vec![product], Vec::new(), Chance::default());
        while let Some(f) = pending.pop() {
            if f.len() <= degree + 1 {
                factors.extend((f.len() > 1).then_some(f));
                continue;
            }
            let mut conjugate = super::trimmed((0..2 * degree).map(|_| chance.below(self.prime() + 1) - 1).collect());
            let mut norm = conjugate.clone();
            for _ in 1..degree {
                conjugate = self.power_mod(&conjugate, self.prime(), &f)?;
                norm = self.product_mod(&norm, &conjugate, &f);
            }
            let part = self.gcd(&f, &self.difference(&self.power_mod(&norm, self.prime() / 2, &f)?, &[1]));
            pending.extend([self.div_rem(&f, &part).0, part]);
        }
        Ok(factors)
    }

    /// The distinct roots of a non-zero polynomial.
    pub fn roots(self, f: &[u64]) -> Result<Vec<u64>> {
        let f = self.monic(f);
        let product = self.gcd(&f, &self.difference(&self.power_mod(X, self.prime(), &f)?, X));
        Ok(self.split_equal_degree(product, 1)?.iter().map(|factor| self.sub(0, factor[0])).collect())
    }
}
