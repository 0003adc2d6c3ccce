//! Hyperlogarithms near the ends of 0 < t < 1.
//!
//! Near 0, G(w; t) = Σ g[n][j] tⁿ lnʲ(t)/j!. Near 1, G(w; 1 − s) = Σ_{w = uv} G(1 − u; s) G(v; 1). The
//! regularised limit is the term without a power or a logarithm: it is linear, and it is the limit
//! wherever there is one.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Alphabet, Hyperlog};
use crate::algebra::RatFn;
use crate::budget;
use crate::error::Result;
use crate::number::Rational;
use crate::polylog::{Word, WordSum};

type Table = Rc<Vec<Vec<RatFn>>>;

/// The series of words in the distance from the end 0 or 1, as far as the poles there need them.
struct Local<'a> {
    alphabet: &'a Alphabet,
    end: i8,
    depth: usize,
    known: FxHashMap<Word, Table>,
}

impl<'a> Local<'a> {
    fn new(sum: &Hyperlog, alphabet: &'a Alphabet, end: i8) -> Self {
        let depth = sum.terms().map(|(_, rational)| rational.pole(end).len()).max().unwrap_or(0);
        let empty = (0..=depth).map(|n| vec![RatFn::integer((n == 0).into())]).collect();
        Local { alphabet, end, depth, known: [(Word::default(), Rc::new(empty))].into_iter().collect() }
    }

    /// Solves t d/dt G(a, w) = t G(w)/(t − a), power by power.
    fn series(&mut self, letters: &[i8]) -> Result<Table> {
        if let Some(known) = self.known.get(&Word::new(letters)) {
            return Ok(known.clone());
        }
        let inner = self.series(&letters[1..])?;
        let point = self.alphabet.point(letters[0]);
        let a = if self.end == 0 { point.clone() } else { RatFn::one().sub(point)? };
        let inverse = (!a.is_zero()).then(|| a.recip()).transpose()?;
        let logs = inner[0].len();
        let mut source = vec![RatFn::ZERO; logs];
        let mut table = vec![match inverse {
            Some(_) => source.clone(),
            None => [RatFn::ZERO].into_iter().chain(inner[0].iter().cloned()).collect(),
        }];
        for n in 1..=self.depth {
            let mut row = vec![RatFn::ZERO; table[0].len()];
            let mut higher = RatFn::ZERO;
            for j in (0..logs).rev() {
                budget::tick()?;
                source[j] = match &inverse {
                    Some(inverse) => source[j].sub(&inner[n - 1][j])?.mul(inverse)?,
                    None => inner[n][j].clone(),
                };
                higher = source[j].sub(&higher)?.scale(&Rational::ratio(1, n as i64));
                row[j] = higher.clone();
            }
            table.push(row);
        }
        Ok(self.known.entry(Word::new(letters)).or_insert(Rc::new(table)).clone())
    }

    /// The constant term of the word's series times a pole at the end.
    fn constant_term(&mut self, letters: &[i8], pole: &[RatFn]) -> Result<RatFn> {
        let series = self.series(letters)?;
        let sign = |k: usize| Rational::from(if self.end == 1 && k % 2 == 1 { -1 } else { 1 });
        RatFn::sum((1..).zip(pole).map(|(k, c)| Ok(c.mul(&series[k][0])?.scale(&sign(k)))).collect::<Result<_>>()?)
    }
}

impl Hyperlog {
    /// The regularised limit at 1 less that at 0, as a sum of G(w; 1).
    pub fn between_ends(&self, alphabet: &Alphabet) -> Result<WordSum> {
        let (mut lower, mut upper) = (Local::new(self, alphabet, 0), Local::new(self, alphabet, 1));
        let mut sum = WordSum::default();
        for (word, rational) in self.terms() {
            let letters = word.letters();
            sum.add_term(word.clone(), rational.regular_value(&RatFn::one(), alphabet)?)?;
            if word.is_empty() {
                sum.add_term(Word::default(), rational.regular_value(&RatFn::ZERO, alphabet)?.neg())?;
            }
            if !rational.pole(0).is_empty() {
                sum.add_term(Word::default(), lower.constant_term(letters, rational.pole(0))?.neg())?;
            }
            for split in (1..=letters.len()).filter(|_| !rational.pole(1).is_empty()) {
                sum.add_term(Word::new(&letters[split..]), upper.constant_term(&letters[..split], rational.pole(1))?)?;
            }
        }
        Ok(sum)
    }

    /// The coefficients of the terms lnʲ(t)/tᵏ with k ≥ 1. The sum is integrable at 0 if all are zero.
    pub fn singular_coefficients(&self, alphabet: &Alphabet) -> Result<Vec<RatFn>> {
        let mut local = Local::new(self, alphabet, 0);
        let mut parts: BTreeMap<(usize, usize), Vec<RatFn>> = BTreeMap::new();
        for (word, rational) in self.terms() {
            for (k, c) in rational.pole(0).iter().enumerate().filter(|(_, c)| !c.is_zero()) {
                for (n, row) in local.series(word.letters())?[..=k].iter().enumerate() {
                    for (j, g) in row.iter().enumerate() {
                        budget::tick()?;
                        parts.entry((k - n, j)).or_default().push(c.mul(g)?);
                    }
                }
            }
        }
        parts.into_values().map(RatFn::sum).collect()
    }
}
