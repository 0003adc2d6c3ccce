//! Lifting a factorisation modulo a prime to a power of it (Hensel).
//!
//! If f = g h + e and s h = 1 modulo (m, g), with m dividing e, then g + (s e mod g) divides f
//! modulo m², and s (2 − s h) is the inverse there.

use crate::algebra::modular::{Dense, Field};
use crate::budget;
use crate::error::Result;
use crate::number::Integer;

/// Polynomials in one variable modulo this number, as their coefficients by rising power.
pub struct Modulus(pub Integer);

impl Modulus {
    /// The residue that is nearest to zero.
    pub fn reduce(&self, n: &Integer) -> Integer {
        let residue = n.div_mod(&self.0).1;
        if &residue + &residue > self.0 { &residue - &self.0 } else { residue }
    }

    pub fn product(&self, a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
        let mut product = vec![Integer::ZERO; (a.len() + b.len()).saturating_sub(1)];
        for (i, c) in a.iter().enumerate() {
            budget::tick()?;
            product[i..].iter_mut().zip(b).for_each(|(sum, d)| *sum += &(c * d));
        }
        Ok(product.iter().map(|c| self.reduce(c)).collect())
    }

    /// The quotient and remainder by a monic polynomial.
    fn div_rem(&self, a: &[Integer], b: &[Integer]) -> Result<(Vec<Integer>, Vec<Integer>)> {
        let (mut rest, mut quotient) = (a.to_vec(), Vec::new());
        while let Some(shift) = rest.len().checked_sub(b.len()) {
            budget::tick()?;
            let lead = self.reduce(&rest.pop().unwrap_or(Integer::ZERO));
            let minus_lead = -&lead;
            rest[shift..].iter_mut().zip(b).for_each(|(c, d)| *c += &(&minus_lead * d));
            quotient.push(lead);
        }
        quotient.reverse();
        Ok((quotient, rest.iter().map(|c| self.reduce(c)).collect()))
    }

    fn product_mod(&self, a: &[Integer], b: &[Integer], g: &[Integer]) -> Result<Vec<Integer>> {
        Ok(self.div_rem(&self.product(a, b)?, g)?.1)
    }
}

/// The moduli that lead from the prime to a power of it with more than `bits` bits.
pub fn moduli(field: Field, bits: u64) -> Vec<Modulus> {
    let exponent = (bits / u64::from(field.prime().ilog2()) + 1) as u32;
    let halves = std::iter::successors(Some(exponent), |e| (*e > 1).then(|| e.div_ceil(2)));
    let mut moduli: Vec<_> = halves.map(|e| Modulus(Integer::from(field.prime() as i64).pow(e))).collect();
    moduli.reverse();
    moduli
}

/// The monic factors of `f`, modulo the last of `moduli`, that reduce to the coprime `factors`.
pub fn lift(f: &[Integer], factors: &[Dense], field: Field, moduli: &[Modulus]) -> Result<Vec<Vec<Integer>>> {
    let mut lifted = Vec::new();
    for half in factors.chunks(factors.len().div_ceil(2)) {
        let product = half.iter().fold(vec![1], |product, factor| field.product(&product, factor));
        let g = lift_divisor(f, &product, field, moduli)?;
        match half {
            [_] => lifted.push(g),
            _ => lifted.extend(lift(&g, half, field, moduli)?),
        }
    }
    Ok(lifted)
}

fn lift_divisor(f: &[Integer], divisor: &[u64], field: Field, moduli: &[Modulus]) -> Result<Vec<Integer>> {
    let integers = |a: &[u64]| a.iter().map(|c| Integer::from(*c as i64)).collect::<Vec<_>>();
    let cofactor = field.div_rem(&f.iter().map(|c| field.residue(c)).collect::<Vec<_>>(), divisor).0;
    let (mut g, mut s) = (integers(divisor), integers(&field.inverse_mod(&cofactor, divisor).unwrap_or_default()));
    for modulus in &moduli[1..] {
        let (h, e) = modulus.div_rem(f, &g)?;
        // This makes s right for the g of the step before, which is all that this step needs.
        let mut correction: Vec<Integer> = modulus.product_mod(&s, &h, &g)?.iter().map(|c| -c).collect();
        correction[0] += &Integer::from(2);
        s = modulus.product_mod(&s, &correction, &g)?;
        for (i, change) in modulus.product_mod(&s, &e, &g)?.iter().enumerate() {
            g[i] += change;
        }
    }
    Ok(g)
}
