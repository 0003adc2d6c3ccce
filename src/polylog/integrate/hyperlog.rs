//! Sums Σ R_w(t) G(w; t) and their primitives.
//!
//! A simple pole adds a letter: ∫ G(w) dt/(t − a) = G(a, w). The rest R has a rational primitive K, and
//! ∫ R G(a, w) dt = K G(a, w) − ∫ K G(w) dt/(t − a) lowers the weight.

use std::collections::BTreeMap;

use super::{Alphabet, Fractions};
use crate::algebra::RatFn;
use crate::budget::Limit;
use crate::error::Result;
use crate::polylog::{Word, WordSum};

/// The words are sorted by their weight first.
#[derive(Default)]
pub struct Hyperlog(BTreeMap<(usize, Word), Fractions>);

impl Hyperlog {
    /// Refuses a weight at which even the words of one logarithm are too much.
    pub fn check_weight(weight: f64) -> Result<()> {
        Limit::Terms.check(weight.powi(3), "the weight of this integrand")
    }

    fn add_term(&mut self, word: Word, rational: &Fractions, by: &RatFn) -> Result<()> {
        self.0.entry((word.weight(), word)).or_default().add_scaled(rational, by)
    }

    /// Adds `rational` times a sum whose coefficients are free of t.
    pub fn add_product(&mut self, rational: &Fractions, sum: &WordSum) -> Result<()> {
        Limit::Terms.check((rational.size() * sum.terms().len() + self.0.len()) as f64, "this integrand")?;
        sum.terms().try_for_each(|(word, c)| self.add_term(word.clone(), rational, c))
    }

    pub(super) fn terms(&self) -> impl Iterator<Item = (&Word, &Fractions)> {
        self.0.iter().map(|((_, word), rational)| (word, rational))
    }

    pub fn primitive(mut self, alphabet: &Alphabet) -> Result<Hyperlog> {
        let (one, minus_one) = (RatFn::one(), RatFn::integer(-1));
        let mut primitive = Hyperlog::default();
        while let Some(((_, word), rational)) = self.0.pop_last() {
            let (integrated, residues) = rational.integrated();
            for (letter, residue) in residues {
                primitive.add_term(word.prefixed(&[letter]), &Fractions::constant(residue), &one)?;
            }
            if integrated.size() == 0 {
                continue;
            }
            if let Some((first, rest)) = word.letters().split_first() {
                self.add_term(Word::new(rest), &integrated.divided(*first, alphabet)?, &minus_one)?;
            }
            primitive.add_term(word, &integrated, &one)?;
        }
        Ok(primitive)
    }

    /// The same sum with rational functions of t for coefficients.
    pub fn to_words(&self, alphabet: &Alphabet) -> Result<WordSum> {
        let t = RatFn::var(alphabet.variable);
        let mut sum = WordSum::default();
        for (word, rational) in self.terms() {
            sum.add_term(word.clone(), rational.regular_value(&t, alphabet)?)?;
        }
        Ok(sum)
    }
}
