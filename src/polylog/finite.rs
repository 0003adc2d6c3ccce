//! What is left of a word when ln x and ln(1 − x) are set to zero.
//!
//! Up to multiples of these logarithms, and with ш for the shuffle product,
//! u a 0ⁿ = (−1)ⁿ (u ш 0ⁿ) a for a ≠ 0, and 1ⁿ a u = (−1)ⁿ a (1ⁿ ш u) for a ≠ 1.

use std::collections::BTreeMap;

use super::{Word, shuffle};
use crate::budget::Limit;
use crate::error::Result;
use crate::number::Integer;

impl Word {
    pub fn leading_ones(&self) -> usize {
        self.letters().iter().take_while(|a| **a == 1).count()
    }

    pub fn trailing_zeros(&self) -> usize {
        self.letters().iter().rev().take_while(|a| **a == 0).count()
    }

    /// The part that is free of ln x and ln(1 − x), in words without trailing zeros or leading ones.
    pub fn finite_part(&self) -> Result<Vec<(Word, Integer)>> {
        let mut sum: BTreeMap<Word, Integer> = BTreeMap::new();
        for (inner, c) in without_leading(0, &reversed(self))? {
            for (word, d) in without_leading(1, &reversed(&inner))? {
                *sum.entry(word).or_insert(Integer::ZERO) += &(&c * &d);
            }
            Limit::Terms.check((sum.len() * self.weight()) as f64, "the finite part of this polylogarithm")?;
        }
        Ok(sum.into_iter().filter(|(_, c)| !c.is_zero()).collect())
    }
}

fn reversed(word: &Word) -> Word {
    word.letters().iter().rev().copied().collect()
}

fn without_leading(letter: i8, word: &Word) -> Result<Vec<(Word, Integer)>> {
    let (run, rest) = word.letters().split_at(word.letters().iter().take_while(|a| **a == letter).count());
    if run.is_empty() {
        return Ok(vec![(word.clone(), Integer::ONE)]);
    }
    let Some((first, rest)) = rest.split_first() else { return Ok(Vec::new()) };
    // The run is spread over the gaps between the other letters.
    let others = rest.iter().filter(|a| **a != letter).count();
    let count: f64 = (1..=others).map(|k| (run.len() + k) as f64 / k as f64).product();
    Limit::Terms.check(count * word.weight() as f64, "the finite part of this polylogarithm")?;
    let signed = |(word, n): (Word, Integer)| (word.prefixed(&[*first]), if run.len() % 2 == 0 { n } else { -&n });
    Ok(shuffle(run, rest)?.into_iter().map(signed).collect())
}
