//! Integrals of rational functions times hyperlogarithms.
//!
//! G(a, w; t) = ∫₀ᵗ G(w; s) ds/(s − a), with G(0, …, 0; t) = lnⁿ(t)/n!. The letters a are points of an
//! [`Alphabet`]: any rational functions of the other variables. A [`WordSum`] here is a sum of such G
//! unless it is called harmonic; then it is a sum of H, and H(w; t) = (−1)^(number of ones) G(w; t).
//!
//! An integral over 0 < t < 1 takes four steps: [`pullback`] writes the integrand in G(w; t),
//! [`Hyperlog::primitive`] integrates by parts, [`Hyperlog::between_ends`] takes the regularised limits,
//! and [`evaluate`] writes the G(w; 1) as harmonic polylogarithms of the parameters.

mod alphabet;
mod approach;
mod ends;
pub mod euler;
mod fibration;
mod fractions;
mod hyperlog;
pub mod mobius;
mod value;

pub use alphabet::Alphabet;
pub use approach::{Cuts, pullback};
pub use fractions::Fractions;
pub use hyperlog::Hyperlog;
pub use value::{Evaluation, Preference, evaluate};

use super::{Word, WordSum};
use crate::algebra::RatFn;
use crate::error::Result;

/// What the integrator needs to have named, as variables of the algebra.
pub trait Values {
    /// A harmonic sum at a point where it is finite, on the principal branch.
    fn harmonic(&mut self, sum: &WordSum, x: &RatFn) -> Result<RatFn>;

    /// Either square root.
    fn square_root(&mut self, x: &RatFn) -> Result<RatFn>;

    /// The normal form under the relations among the variables.
    fn normal(&mut self, x: &RatFn) -> Result<RatFn>;

    fn log(&mut self, x: &RatFn) -> Result<RatFn> {
        self.harmonic(&WordSum::term(Word::new(&[0]), RatFn::one()), x)
    }
}

/// A sum of G over the letters 0 and ±1 as a harmonic sum, or the other way round.
pub fn switch_signs(sum: &WordSum) -> Result<WordSum> {
    let mut switched = WordSum::default();
    for (word, c) in sum.terms() {
        let is_odd = word.letters().iter().filter(|a| **a == 1).count() % 2 == 1;
        switched.add_term(word.clone(), if is_odd { c.neg() } else { c.clone() })?;
    }
    Ok(switched)
}
