//! Words as polynomials in Lyndon words, which generate the shuffle algebra freely (Radford).
//!
//! Letters are ordered 0 < −1 < 1. If w = l₁^i₁ ⋯ l_k^i_k with falling Lyndon words l, then the
//! shuffle product of these factors is i₁! ⋯ i_k! w plus words that come before w. Solving for w
//! from the top down gives the polynomial. No Lyndon word but (0) ends in 0, and none but (1)
//! starts with 1, so the logarithms that are singular at 0 and at 1 come out as factors.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::word::check_words;
use super::{Word, WordSum, shuffle};
use crate::algebra::RatFn;
use crate::budget;
use crate::error::Result;
use crate::number::{Integer, Rational};

/// Lyndon words with their exponents, the words falling.
pub type Product = Vec<(Word, u32)>;

fn rank(letter: i8) -> i8 {
    match letter {
        0 => 0,
        -1 => 1,
        _ => 2,
    }
}

/// The word's place in lexicographic order.
fn key(word: &Word) -> Word {
    word.letters().iter().map(|a| rank(*a)).collect()
}

/// The factorisation into falling Lyndon words (Duval's algorithm).
pub fn factors(word: &Word) -> Product {
    let letters = word.letters();
    let mut product = Product::new();
    let mut start = 0;
    while start < letters.len() {
        let (mut k, mut j) = (start, start + 1);
        while j < letters.len() && rank(letters[k]) <= rank(letters[j]) {
            k = if letters[k] == letters[j] { k + 1 } else { start };
            j += 1;
        }
        let length = j - k;
        let count = (k - start) / length + 1;
        product.push((Word::new(&letters[start..start + length]), count as u32));
        start += count * length;
    }
    product
}

/// Rewrites sums of words, and remembers the shuffles that it has needed.
#[derive(Default)]
pub struct Decomposer {
    shuffles: FxHashMap<Word, Rc<Vec<(Word, Rational)>>>,
}

impl Decomposer {
    /// The sum as a polynomial in Lyndon words: each product of them with its coefficient.
    pub fn decompose(&mut self, sum: &WordSum) -> Result<Vec<(Product, RatFn)>> {
        let mut pending: BTreeMap<Word, (Word, Vec<RatFn>)> =
            sum.terms().map(|(word, c)| (key(word), (word.clone(), vec![c.clone()]))).collect();
        let mut polynomial = Vec::new();
        while let Some((_, (word, parts))) = pending.pop_last() {
            let coefficient = RatFn::sum(parts)?;
            if coefficient.is_zero() {
                continue;
            }
            for (earlier, count) in self.shuffled_factors(&word)?.iter().filter(|(other, _)| *other != word) {
                budget::tick()?;
                let (_, parts) = pending.entry(key(earlier)).or_insert_with(|| (earlier.clone(), Vec::new()));
                parts.push(coefficient.scale(&-count));
            }
            check_words(pending.len() + polynomial.len(), word.weight())?;
            let product = factors(&word);
            let repeats = product.iter().fold(Integer::ONE, |n, (_, count)| &n * &Integer::factorial(*count));
            polynomial.push((product, coefficient.scale(&Rational::new(Integer::ONE, repeats))));
        }
        Ok(polynomial)
    }

    /// The shuffle product of the word's Lyndon factors, over i₁! ⋯ i_k!.
    fn shuffled_factors(&mut self, word: &Word) -> Result<Rc<Vec<(Word, Rational)>>> {
        if let Some(known) = self.shuffles.get(word) {
            return Ok(known.clone());
        }
        let letters = word.letters();
        let shuffles = match factors(word).first() {
            Some((first, count)) if first != word && letters.iter().any(|a| *a != letters[0]) => {
                let share = Rational::ratio(1, (*count).into());
                let mut table: FxHashMap<Word, Rational> = FxHashMap::default();
                for (rest, c) in self.shuffled_factors(&Word::new(&letters[first.weight()..]))?.iter() {
                    let c = c * &share;
                    for (longer, n) in shuffle(first.letters(), rest.letters())? {
                        *table.entry(longer).or_default() += &(&c * &n.into());
                    }
                    check_words(table.len(), word.weight())?;
                }
                table.into_iter().collect()
            }
            _ => vec![(word.clone(), Rational::ONE)],
        };
        Ok(self.shuffles.entry(word.clone()).or_insert(Rc::new(shuffles)).clone())
    }
}
