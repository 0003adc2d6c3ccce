//! The relations among the values at 1, beside the shuffle product.
//!
//! - The product of two sums is their stuffle: the ways to merge the two chains of summation indices.
//!   With ζ(1) set to zero this also holds when one factor is ζ(1) (Hoffman).
//! - Doubling: x → x² turns a word in 0 and 1 into words in all three letters, and leaves 1 in place.

use super::words;
use crate::algebra::Monomial;
use crate::number::Rational;
use crate::polylog::forms::{self, Pullback};
use crate::polylog::zeta::{Family, basis, sign_of_sum, sum_of_word, word_of_sum};
use crate::polylog::{Constant, Word};

/// Σ c H(w; 1) over `terms` equals `value`.
pub struct Relation {
    pub terms: Vec<(Word, Rational)>,
    pub value: Value,
}

pub enum Value {
    Zero,
    Generator(Monomial),
    Product(Word, Word),
}

const SQUARE: Pullback = Pullback([[2, 0, 0], [0, 1, -1], [0, 0, 0]]);

fn converges(word: &Word) -> bool {
    word.letters().first() != Some(&1) && word.trailing_zeros() == 0
}

pub fn of_weight(family: Family, weight: usize) -> Vec<Relation> {
    let generators = family.generators().into_iter().filter(|(_, own)| *own == weight);
    let mut relations: Vec<_> = generators.map(|(constant, _)| definition(&constant)).collect();
    if family == Family::Alternating {
        for word in words(Family::Plain, weight).into_iter().filter(converges) {
            let mut terms = forms::expand(&SQUARE.apply(&forms::of(&word))).unwrap();
            terms.push((word, (-1).into()));
            relations.push(Relation { terms, value: Value::Zero });
        }
    }
    for short in 1..=weight / 2 {
        let longer: Vec<_> = words(family, weight - short).into_iter().filter(converges).collect();
        for u in words(family, short).into_iter().filter(|u| converges(u) || u.letters() == [1]) {
            relations.extend(longer.iter().map(|v| product(&u, v)));
        }
    }
    relations
}

fn definition(generator: &Constant) -> Relation {
    let polylog = |n: u32| Word::nielsen(n as usize - 1, 1);
    let terms = match generator {
        Constant::Pi => vec![(polylog(2), 6.into())],
        Constant::Log2 => vec![(Word::new(&[-1]), Rational::ONE)],
        Constant::Zeta(n) => vec![(polylog(*n), Rational::ONE)],
        Constant::PolyLogHalf(n) => forms::expand(&forms::UP_TO_HALF.apply(&forms::of(&polylog(*n)))).unwrap(),
        Constant::Mzv(indices) => vec![word_of_sum(indices).unwrap()],
        Constant::I => unreachable!("the values at 1 are real"),
    };
    Relation { terms, value: Value::Generator(basis::monomial(generator)) }
}

fn product(u: &Word, v: &Word) -> Relation {
    let both = &sign_of_sum(u) * &sign_of_sum(v);
    let sums = stuffle(&sum_of_word(u), &sum_of_word(v));
    let terms = sums.iter().map(|sum| word_of_sum(sum).unwrap()).map(|(word, sign)| (word, &sign * &both)).collect();
    Relation { terms, value: Value::Product(u.clone(), v.clone()) }
}

fn stuffle(u: &[i64], v: &[i64]) -> Vec<Vec<i64>> {
    let ([a, u_rest @ ..], [b, v_rest @ ..]) = (u, v) else { return vec![[u, v].concat()] };
    let merged = (a.abs() + b.abs()) * (a * b).signum();
    [(*a, u_rest, v), (*b, u, v_rest), (merged, u_rest, v_rest)]
        .into_iter()
        .flat_map(|(first, u, v)| stuffle(u, v).into_iter().map(move |rest| [vec![first], rest].concat()))
        .collect()
}
