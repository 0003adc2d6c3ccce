//! Words of harmonic polylogarithms and their linear combinations.
//!
//! H(a, w; x) = ∫₀ˣ f_a(t) H(w; t) dt, with f₀ = 1/t, f₁ = 1/(1 − t), f₋₁ = 1/(1 + t), and
//! H(0, …, 0; x) = lnⁿ(x)/n!. The product of two words is the sum of their shuffles.

use std::collections::BTreeMap;
use std::hash::Hash;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::algebra::RatFn;
use crate::budget::{self, Limit};
use crate::error::Result;
use crate::number::{Integer, Rational};

/// The letters 0, 1 and −1, the outermost first.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word(SmallVec<[i8; 24]>);

impl Word {
    /// The longest word that indices may spell.
    pub const LONGEST: u64 = 1000;

    pub fn new(letters: &[i8]) -> Word {
        Word(SmallVec::from_slice(letters))
    }

    /// From either spelling: an index ±m stands for m − 1 zeros and then ±1.
    pub fn from_indices(indices: &[i64]) -> Result<Word> {
        let weight = indices.iter().fold(0, |sum: u64, m| sum.saturating_add(m.unsigned_abs().max(1)));
        if weight > Word::LONGEST {
            // The tables of a word grow with the square of its weight at least.
            Limit::Terms.check((weight as f64).powi(2) * 2.0, "the weight of this polylogarithm")?;
        }
        Ok(indices.iter().flat_map(|m| (1..m.abs()).map(|_| 0).chain([m.signum() as i8])).collect())
    }

    /// The compressed spelling. Trailing zeros stay as they are.
    pub fn indices(&self) -> Vec<i64> {
        let mut indices = Vec::new();
        let mut zeros = 0;
        for &letter in self.letters() {
            zeros += 1;
            if letter != 0 {
                indices.push(zeros * i64::from(letter));
                zeros = 0;
            }
        }
        indices.extend((0..zeros).map(|_| 0));
        indices
    }

    pub fn letters(&self) -> &[i8] {
        &self.0
    }

    pub fn weight(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The number of letters that are not zero.
    pub fn depth(&self) -> usize {
        self.0.iter().filter(|a| **a != 0).count()
    }

    /// The word with `letters` in front.
    pub fn prefixed(&self, letters: &[i8]) -> Word {
        let mut word = Word::new(letters);
        word.0.extend_from_slice(&self.0);
        word
    }

    /// The word with 1 and −1 exchanged. Without trailing zeros, H(w; −x) = (−1)^depth H(−w; x).
    pub fn mirrored(&self) -> Word {
        self.0.iter().map(|a| -a).collect()
    }

    /// (n, p, a) if the word is n zeros and then p ≥ 1 times the letter a: a Nielsen polylogarithm.
    pub fn as_nielsen(&self) -> Option<(usize, usize, i8)> {
        let n = self.0.iter().position(|a| *a != 0)?;
        self.0[n..].iter().all(|a| *a == self.0[n]).then(|| (n, self.weight() - n, self.0[n]))
    }

    /// The word of the Nielsen polylogarithm S_{n,p}; Liₙ is S_{n−1,1}.
    pub fn nielsen(n: usize, p: usize) -> Word {
        (0..n + p).map(|i| i8::from(i >= n)).collect()
    }
}

impl FromIterator<i8> for Word {
    fn from_iter<I: IntoIterator<Item = i8>>(letters: I) -> Self {
        Word(letters.into_iter().collect())
    }
}

/// Refuses so many words of this weight as a product. Two letters count as a term.
pub(super) fn check_words(count: usize, weight: usize) -> Result<()> {
    Limit::Terms.check(count as f64 * (weight as f64 / 2.0).max(1.0), "a product of polylogarithms")
}

/// The shuffles of two words over any alphabet, with their multiplicities, in no particular order.
pub fn shuffle<L, W>(u: &[L], v: &[L]) -> Result<Vec<(W, Integer)>>
where
    L: Clone + Eq + Hash,
    W: FromIterator<L>,
{
    type Shuffles<L> = FxHashMap<SmallVec<[L; 16]>, Integer>;
    // row[j] holds the shuffles of the part of u seen so far with v[..j].
    let mut row: Vec<Shuffles<L>> =
        (0..=v.len()).map(|j| [(v[..j].iter().cloned().collect(), Integer::ONE)].into_iter().collect()).collect();
    for a in u {
        for j in 0..=v.len() {
            let mut next = Shuffles::default();
            let with_b = j.checked_sub(1).map(|i| (&row[i], &v[i]));
            for (words, letter) in [(&row[j], a)].into_iter().chain(with_b) {
                for (word, count) in words {
                    budget::tick()?;
                    let mut longer = word.clone();
                    longer.push(letter.clone());
                    *next.entry(longer).or_insert(Integer::ZERO) += count;
                }
            }
            check_words(next.len(), u.len() + v.len())?;
            row[j] = next;
        }
    }
    Ok(row.pop().into_iter().flatten().map(|(word, count)| (word.into_iter().collect(), count)).collect())
}

/// Σ c_w H(w; x): the linear normal form. No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WordSum(BTreeMap<Word, RatFn>);

impl WordSum {
    pub fn term(word: Word, coefficient: RatFn) -> WordSum {
        WordSum((!coefficient.is_zero()).then_some((word, coefficient)).into_iter().collect())
    }

    pub fn constant(value: RatFn) -> WordSum {
        WordSum::term(Word::default(), value)
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&Word, &RatFn)> + ExactSizeIterator {
        self.0.iter()
    }

    pub fn add_term(&mut self, word: Word, coefficient: RatFn) -> Result<()> {
        use std::collections::btree_map::Entry;
        budget::tick()?;
        match self.0.entry(word) {
            Entry::Vacant(_) if coefficient.is_zero() => {}
            Entry::Vacant(entry) => drop(entry.insert(coefficient)),
            Entry::Occupied(mut entry) => {
                *entry.get_mut() = entry.get().add(&coefficient)?;
                if entry.get().is_zero() {
                    entry.remove();
                }
            }
        }
        Ok(())
    }

    /// Adds `by` times `other`, with `prefix` put in front of each of its words.
    pub fn add_prefixed(&mut self, prefix: &[i8], other: &WordSum, by: &RatFn) -> Result<()> {
        other.terms().try_for_each(|(word, c)| self.add_term(word.prefixed(prefix), c.mul(by)?))
    }

    /// Adds `by` times `other`.
    pub fn add_scaled(&mut self, other: &WordSum, by: &RatFn) -> Result<()> {
        self.add_prefixed(&[], other, by)
    }

    /// The shuffle product.
    pub fn mul(&self, other: &WordSum) -> Result<WordSum> {
        let mut product = WordSum::default();
        for (u, c) in self.terms() {
            for (v, d) in other.terms() {
                let both = c.mul(d)?;
                for (word, count) in shuffle(u.letters(), v.letters())? {
                    product.add_term(word, both.scale(&Rational::from(count)))?;
                }
            }
            Limit::Terms.check(product.0.len() as f64, "a product of polylogarithms")?;
        }
        Ok(product)
    }
}
