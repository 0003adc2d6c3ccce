//! Values of words at special arguments, as polynomials in [`Constant`]s.

use super::lyndon::Decomposer;
use super::{Constant, Word, WordSum};
use crate::algebra::{Poly, RatFn};
use crate::error::Result;

/// H(w; 1). A word that starts with 1 diverges, and gets its value with ln(1 − x) set to zero.
pub fn at_one(word: &Word) -> Result<Poly> {
    let mut total = Poly::ZERO;
    for (product, c) in Decomposer::default().decompose(&WordSum::term(word.clone(), RatFn::one()))? {
        let mut term = c.numerator().clone();
        for (word, count) in product {
            let mut indices = word.indices();
            let signs: Vec<i64> = indices.iter().map(|m| m.signum()).collect();
            (1..indices.len()).for_each(|i| indices[i] *= signs[i - 1]);
            let value = Constant::Mzv(indices).poly().scale(&signs.iter().product::<i64>().into());
            term = if matches!(word.letters(), [0] | [1]) { Poly::ZERO } else { term.mul(&value.pow(count)?)? };
        }
        total = total.add(&term);
    }
    Ok(total)
}

/// H(w; −1), from above. A word that starts with −1 gets its value with ln(1 + x) set to zero.
pub fn at_minus_one(word: &Word) -> Result<Poly> {
    let mut total = Poly::ZERO;
    for (product, c) in Decomposer::default().decompose(&WordSum::term(word.clone(), RatFn::one()))? {
        let mut term = c.numerator().clone();
        for (word, count) in product {
            let value = match word.letters() {
                [0] => Constant::I.poly().mul(&Constant::Pi.poly())?,
                _ => at_one(&word.mirrored())?.scale(&(1 - 2 * (word.depth() as i64 % 2)).into()),
            };
            term = term.mul(&value.pow(count)?)?;
        }
        total = total.add(&term);
    }
    Ok(Constant::reduce(&total))
}

/// H(w; 1/2), if it reduces to the constants.
pub fn at_half(_word: &Word) -> Result<Option<Poly>> {
    Ok(None)
}
