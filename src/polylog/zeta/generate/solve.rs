//! Solves the relations modulo one prime, weight by weight.
//!
//! The shuffle product leaves only the Lyndon words of a weight unknown. So each word becomes a row of
//! coordinates, first in these unknowns and then in the basis, and the other relations are eliminated.

use super::modular::Field;
use super::relations::{self, Relation, Value};
use super::words;
use crate::algebra::Monomial;
use crate::number::Rational;
use crate::polylog::zeta::Family;
use crate::polylog::{Word, lyndon, shuffle};

type Row = Vec<u64>;

/// The coordinates of each word through weight `top` in the basis of its weight, by [`Family::place`].
pub fn values(family: Family, top: usize, field: Field) -> Vec<Row> {
    let bases = (0..=top).map(|weight| family.basis(weight)).collect();
    let mut solver = Solver { family, field, bases, rows: vec![vec![1]], unknowns: 0 };
    (1..=top).for_each(|weight| solver.solve(weight));
    solver.rows
}

struct Solver {
    family: Family,
    field: Field,
    bases: Vec<Vec<Monomial>>,
    rows: Vec<Row>,
    /// The columns before the basis, in the rows of the weight in hand.
    unknowns: usize,
}

impl Solver {
    fn solve(&mut self, weight: usize) {
        let first = self.rows.len();
        self.write_in_lyndon_words(weight);
        let relations = relations::of_weight(self.family, weight);
        let pivots = self.eliminate(weight, &relations);
        for row in &mut self.rows[first..] {
            let mut known = row.split_off(self.unknowns);
            for (c, pivot) in row.iter().zip(&pivots) {
                self.field.subtract(&mut known, *c, pivot);
            }
            *row = known;
        }
        self.unknowns = 0;
        let holds = |relation| self.defect(weight, relation).iter().all(|c| *c == 0);
        assert!(relations.iter().all(holds), "the basis of weight {weight} is not independent");
    }

    /// If w = l r with the first Lyndon factor l, the shuffles of l and r are w and words before it.
    fn write_in_lyndon_words(&mut self, weight: usize) {
        let words = words(self.family, weight);
        let first_factor = |word: &Word| lyndon::factors(word).swap_remove(0).0;
        let is_unknown = |word: &Word| first_factor(word) == *word && !matches!(word.letters(), [0] | [1]);
        self.unknowns = words.iter().filter(|word| is_unknown(word)).count();
        let mut column = 0;
        for word in &words {
            let mut row = vec![0; self.unknowns + self.bases[weight].len()];
            if is_unknown(word) {
                row[column] = 1;
                column += 1;
            } else if weight > 1 {
                let first = first_factor(word);
                let rest = Word::new(&word.letters()[first.weight()..]);
                let shuffles = shuffle::<_, Word>(first.letters(), rest.letters()).unwrap();
                let (own, terms): (Vec<_>, Vec<_>) =
                    shuffles.into_iter().map(|(w, n)| (w, Rational::from(n))).partition(|(w, _)| w == word);
                let defect = self.defect(weight, &Relation { terms, value: Value::Product(first, rest) });
                self.field.subtract(&mut row, self.field.of(&(-&own[0].1).recip().unwrap()), &defect);
            }
            self.rows.push(row);
        }
    }

    /// For each unknown, the coordinates that cancel it: unknown + pivot · basis = 0.
    fn eliminate(&self, weight: usize, relations: &[Relation]) -> Vec<Row> {
        let field = self.field;
        // The pivot of a column holds the columns after it.
        let mut pivots: Vec<Option<Row>> = vec![None; self.unknowns];
        for relation in relations {
            if pivots.iter().all(Option::is_some) {
                break;
            }
            let mut row = self.defect(weight, relation);
            for (column, pivot) in pivots.iter_mut().enumerate() {
                let (lead, rest) = (row[column], &mut row[column + 1..]);
                if let Some(pivot) = pivot {
                    field.subtract(rest, lead, pivot);
                } else if lead != 0 {
                    let inverse = field.inverse(lead);
                    *pivot = Some(rest.iter().map(|c| field.mul(*c, inverse)).collect());
                    break;
                }
            }
        }
        let mut solved: Vec<Row> = Vec::new();
        for pivot in pivots.into_iter().rev() {
            let mut later = pivot.unwrap_or_else(|| panic!("the basis of weight {weight} does not span"));
            let mut known = later.split_off(solved.len());
            for (c, other) in later.iter().rev().zip(&solved) {
                field.subtract(&mut known, *c, other);
            }
            solved.push(known);
        }
        solved.reverse();
        solved
    }

    /// The relation's value less its terms.
    fn defect(&self, weight: usize, relation: &Relation) -> Row {
        let mut row = vec![0; self.unknowns + self.bases[weight].len()];
        let column = |product: &Monomial| self.unknowns + self.bases[weight].iter().position(|m| m == product).unwrap();
        let terms = |word: &Word| self.bases[word.weight()].iter().zip(&self.rows[self.family.place(word)]);
        match &relation.value {
            Value::Zero => {}
            Value::Generator(generator) => row[column(generator)] = 1,
            Value::Product(u, v) => {
                for (m, a) in terms(u) {
                    for (n, b) in terms(v) {
                        let at = column(&m.mul(n));
                        row[at] = (row[at] + self.field.mul(*a, *b)) % self.field.0;
                    }
                }
            }
        }
        for (word, c) in &relation.terms {
            self.field.subtract(&mut row, self.field.of(c), &self.rows[self.family.place(word)]);
        }
        row
    }
}
