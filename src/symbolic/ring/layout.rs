//! How a sum of functions is laid out: those with one coefficient share a bracket.

use rustc_hash::FxHashMap;

use crate::expr::Expr;
use crate::number::{Integer, Rational};

/// number × coefficient × function.
pub struct Term {
    pub number: Rational,
    pub coefficient: Expr,
    pub function: Expr,
}

impl Term {
    pub fn into_expr(self) -> Expr {
        Expr::product([Expr::rational(self.number), self.coefficient, self.function])
    }

    /// The same term, with the factors of its coefficient that hold none of `symbols` moved to its function.
    pub fn with_coefficient_in(self, symbols: &[Expr]) -> Term {
        let stays = |factor: &Expr| {
            factor.base_and_exponent().0.as_gaussian().is_some() || symbols.iter().any(|symbol| factor.contains(symbol))
        };
        if self.coefficient.factors().iter().all(stays) {
            return self;
        }
        let (kept, moved): (Vec<Expr>, Vec<Expr>) = self.coefficient.factors().iter().cloned().partition(stays);
        Term {
            number: self.number,
            coefficient: Expr::product(kept),
            function: Expr::product(moved).mul(&self.function),
        }
    }

    pub fn sum(terms: Vec<Term>) -> Expr {
        let mut groups: FxHashMap<Expr, Vec<(Rational, Expr)>> = FxHashMap::default();
        for Term { number, coefficient, function } in terms.into_iter().filter(|term| !term.number.is_zero()) {
            groups.entry(coefficient).or_default().push((number, function));
        }
        Expr::sum(groups.into_iter().map(|(coefficient, functions)| bracket(coefficient, functions)))
    }
}

/// The coefficient times the sum, with the number that all terms share outside and a positive term first.
fn bracket(coefficient: Expr, functions: Vec<(Rational, Expr)>) -> Expr {
    let sum = |by: &Rational| Expr::sum(functions.iter().map(|(number, function)| function.scale(&(number * by))));
    if coefficient.is_one() {
        return sum(&Rational::ONE);
    }
    if let [(number, function)] = &functions[..] {
        return Term { number: number.clone(), coefficient, function: function.clone() }.into_expr();
    }
    let shared = |part: fn(&Rational) -> Integer| functions.iter().fold(Integer::ZERO, |gcd, (n, _)| gcd.gcd(&part(n)));
    let is_negative = functions.iter().min_by(|a, b| a.1.cmp(&b.1)).is_some_and(|(number, _)| number.is_negative());
    let above = if is_negative { -&shared(Rational::numerator) } else { shared(Rational::numerator) };
    let below = shared(Rational::denominator);
    let inside = sum(&Rational::new(below.clone(), above.clone()));
    Expr::product([Expr::rational(Rational::new(above, below)), coefficient, inside])
}
