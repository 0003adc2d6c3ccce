//! Values of words at special arguments, as polynomials in [`Constant`]s.
//!
//! With the indices m of a word, their signs s, and s₀ = 1,
//! H(m₁, …, m_d; 1) = s₁ ⋯ s_d MZV(s₀ m₁, s₁ m₂, …, s_{d−1} m_d).
//! Tables reduce these to a basis. The values at −1 and 1/2 follow by changes of argument.

mod basis;
#[cfg(test)]
mod generate;
mod riemann;
mod table;
#[cfg(test)]
mod tests;

pub use basis::Family;
pub use riemann::riemann;

use super::forms::{self, Form};
use super::{Constant, Word};
use crate::algebra::{Monomial, Poly};
use crate::budget::{self, Limit};
use crate::error::{Error, Result};
use crate::number::Rational;

/// H(w; 1). A word that starts with 1 diverges, and gets its value with ln(1 − x) set to zero.
pub fn at_one(word: &Word) -> Result<Poly> {
    budget::tick()?;
    if let Some(value) = table::look_up(word) {
        return Ok(value);
    }
    let terms = word.finite_part()?.into_iter().map(|(finite, c)| Ok(unreduced(&finite)?.scale(&c.into())));
    Ok(Poly::sum(terms.collect::<Result<_>>()?))
}

/// The value at 1 of a product of forms, word by word as in [`at_one`].
pub fn forms_at_one(forms: &[Form]) -> Result<Poly> {
    let words = forms::expand(forms)?;
    let family = if forms.iter().any(|form| form[2] != 0) { Family::Alternating } else { Family::Plain };
    if forms.len() > family.top_weight() {
        // Past the tables, each word is taken apart into more.
        Limit::Terms.check((words.len() as f64).powf(1.5), "this change of argument")?;
    }
    let terms = words.into_iter().map(|(word, c)| Ok(at_one(&word)?.scale(&c)));
    Ok(Poly::sum(terms.collect::<Result<_>>()?))
}

/// H(w; −1), from above. A word that starts with −1 gets its value with ln(1 + x) set to zero.
pub fn at_minus_one(word: &Word) -> Result<Poly> {
    let mirrored = word.mirrored();
    let i_pi = Constant::I.poly().mul(&Constant::Pi.poly())?;
    // Each trailing zero can be spent on a factor ln(−1).
    let mut factor = Poly::constant(sign(word.depth()));
    let mut terms = Vec::new();
    for spent in 0..=word.trailing_zeros() {
        terms.push(at_one(&Word::new(&mirrored.letters()[..word.weight() - spent]))?.mul(&factor)?);
        factor = factor.mul(&i_pi)?.scale(&Rational::ratio(1, spent as i64 + 1));
    }
    Ok(Constant::reduce(&Poly::sum(terms)))
}

/// H(w; 1/2), if it reduces to the constants. The letter −1 would bring ln 3 and its kin.
pub fn at_half(word: &Word) -> Result<Option<Poly>> {
    Ok(match word.as_nielsen() {
        _ if word.letters().contains(&-1) => None,
        Some((n @ 3.., 1, _)) => Some(Constant::PolyLogHalf(n as u32 + 1).poly()),
        _ if word.weight() > Family::Alternating.top_weight() => None,
        _ => Some(forms_at_one(&forms::UP_TO_HALF.apply(&forms::of(word)))?),
    })
}

/// The sum over n₁ > n₂ > … > 0 of Π sign(m)ⁿ / n^|m|.
pub fn mzv(indices: &[i64]) -> Result<Poly> {
    if indices.contains(&0) {
        return Err(Error::mistyped("the indices of a multiple zeta value cannot be 0"));
    }
    if indices.first() == Some(&1) {
        return Err(Error::undefined("a multiple zeta value whose first index is 1 diverges"));
    }
    let (word, sign) = word_of_sum(indices)?;
    Ok(at_one(&word)?.scale(&sign))
}

fn sign(exponent: usize) -> Rational {
    if exponent.is_multiple_of(2) { Rational::ONE } else { Rational::from(-1) }
}

/// The sign by which H(w; 1) differs from its sum.
fn sign_of_sum(word: &Word) -> Rational {
    sign(word.letters().iter().filter(|a| **a < 0).count())
}

/// The word w and the sign s with MZV(indices) = s H(w; 1).
fn word_of_sum(indices: &[i64]) -> Result<(Word, Rational)> {
    let mut running = 1;
    let signed = indices.iter().map(|m| {
        running *= m.signum();
        m.saturating_abs() * running
    });
    let word = Word::from_indices(&signed.collect::<Vec<_>>())?;
    let sign = sign_of_sum(&word);
    Ok((word, sign))
}

/// The indices of the sum that belongs to a word without trailing zeros.
fn sum_of_word(word: &Word) -> Vec<i64> {
    let mut previous = 1;
    word.indices().into_iter().map(|m| m * std::mem::replace(&mut previous, m.signum())).collect()
}

/// A convergent word past the tables. Only depth one and the duality x → 1 − x are used.
fn unreduced(word: &Word) -> Result<Poly> {
    let dual = (!word.letters().contains(&-1)).then(|| word.letters().iter().rev().map(|a| 1 - a).collect::<Word>());
    let word = dual.as_ref().filter(|dual| (dual.depth(), *dual) < (word.depth(), word)).unwrap_or(word);
    match sum_of_word(word)[..] {
        [m] if m > 0 => riemann(m),
        [m] => Ok(riemann(-m)?.scale(&(&Rational::ONE - &Rational::HALF.pow(-m - 1)?))),
        ref indices => Ok(Poly::term(Monomial::power(Constant::Mzv(indices.to_vec()).var(), 1), &sign_of_sum(word))),
    }
}
