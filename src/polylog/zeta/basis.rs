//! The constants that generate the values at 1, and their products of each weight.

use crate::algebra::Monomial;
use crate::polylog::{Constant, Word};

/// The words that one table covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// The letters 0 and 1: multiple zeta values.
    Plain,
    /// All three letters: alternating sums.
    Alternating,
}

const PLAIN_SUMS: &[&[i64]] = &[&[5, 3], &[7, 3], &[5, 3, 3], &[9, 3], &[6, 4, 1, 1]];
const ALTERNATING_SUMS: &[&[i64]] =
    &[&[-5, -1], &[-5, 1, 1], &[5, -1, -1], &[-7, -1], &[-5, -1, -1, -1], &[-5, -1, 1, 1]];

impl Family {
    /// The highest weight that is reduced.
    pub const fn top_weight(self) -> usize {
        match self {
            Family::Plain => 12,
            Family::Alternating => 8,
        }
    }

    /// In the order that Lyndon words use.
    pub(super) fn letters(self) -> &'static [i8] {
        match self {
            Family::Plain => &[0, 1],
            Family::Alternating => &[0, -1, 1],
        }
    }

    /// The place of a word among all words, by weight and then by letters.
    pub(super) fn place(self, word: &Word) -> usize {
        let letters = self.letters();
        let digit = |a: &i8| letters.iter().take_while(|b| *b != a).count();
        word.letters().iter().fold(0, |place, a| place * letters.len() + digit(a) + 1)
    }

    /// Each generator with its weight. π stands for π². Those of `Plain` are among those of `Alternating`.
    pub(super) fn generators(self) -> Vec<(Constant, usize)> {
        let sum =
            |indices: &&[i64]| (Constant::Mzv(indices.to_vec()), indices.iter().map(|m| m.abs()).sum::<i64>() as usize);
        let mut generators = vec![(Constant::Pi, 2)];
        generators.extend((3..=self.top_weight()).step_by(2).map(|n| (Constant::Zeta(n as u32), n)));
        generators.extend(PLAIN_SUMS.iter().map(sum));
        if self == Family::Alternating {
            generators.push((Constant::Log2, 1));
            generators.extend((4..=self.top_weight()).map(|n| (Constant::PolyLogHalf(n as u32), n)));
            generators.extend(ALTERNATING_SUMS.iter().map(sum));
        }
        generators
    }

    /// The products of generators of one weight, in the order of a table's entries.
    pub(super) fn basis(self, weight: usize) -> Vec<Monomial> {
        let mut products = vec![(Monomial::one(), weight)];
        for (constant, own) in self.generators().into_iter().filter(|(_, own)| *own <= weight) {
            let generator = monomial(&constant);
            let mut next = 0;
            while let Some((product, left)) = products.get(next) {
                if *left >= own {
                    products.push((product.mul(&generator), left - own));
                }
                next += 1;
            }
        }
        products.into_iter().filter(|(_, left)| *left == 0).map(|(product, _)| product).collect()
    }
}

/// What a generator stands for.
pub(super) fn monomial(generator: &Constant) -> Monomial {
    Monomial::power(generator.var(), if *generator == Constant::Pi { 2 } else { 1 })
}
