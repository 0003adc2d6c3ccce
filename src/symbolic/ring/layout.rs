//! How a sum of functions is laid out: those with one coefficient share a bracket.

use rustc_hash::FxHashMap;

use crate::budget;
use crate::error::Result;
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

    /// Takes the powers of symbols that every function has as a factor out of them all.
    pub fn take_shared_symbols(terms: &mut Vec<Term>) -> Result<Expr> {
        terms.retain(|term| !term.number.is_zero());
        let exponent = |term: &Term, symbol: &Expr| {
            let powers = term.function.factors().iter().map(Expr::base_and_exponent);
            powers.filter(|(base, _)| *base == symbol).find_map(|(_, n)| n.as_i64().filter(|n| *n > 0))
        };
        let bases =
            terms.iter().take(1).flat_map(|term| term.function.factors()).map(|factor| factor.base_and_exponent().0);
        let mut shared = Vec::new();
        for symbol in bases.filter(|base| base.as_symbol().is_some_and(|name| !matches!(name, "Pi" | "Catalan"))) {
            if let Some(lowest) =
                terms.iter().try_fold(i64::MAX, |lowest, term| Some(lowest.min(exponent(term, symbol)?)))
            {
                shared.push(symbol.powi(lowest)?);
            }
        }
        let shared = Expr::product(shared);
        for term in terms.iter_mut().filter(|_| !shared.is_one()) {
            term.function = term.function.div(&shared)?;
        }
        Ok(shared)
    }

    pub fn sum(terms: Vec<Term>) -> Result<Expr> {
        let mut groups: FxHashMap<Expr, Vec<(Rational, Expr)>> = FxHashMap::default();
        for Term { number, coefficient, function } in terms.into_iter().filter(|term| !term.number.is_zero()) {
            groups.entry(coefficient).or_default().push((number, function));
        }
        let brackets = groups.into_iter().map(|(coefficient, functions)| bracket(coefficient, functions));
        brackets.collect::<Result<Vec<_>>>().map(Expr::sum)
    }
}

/// The coefficient times the sum, with the number that all terms share outside and a positive term first.
fn bracket(coefficient: Expr, functions: Vec<(Rational, Expr)>) -> Result<Expr> {
    let sum = |by: &Rational| {
        let terms = functions.iter().map(|(number, function)| budget::tick().map(|()| function.scale(&(number * by))));
        terms.collect::<Result<Vec<_>>>().map(Expr::sum)
    };
    if coefficient.is_one() {
        return sum(&Rational::ONE);
    }
    if let [(number, function)] = &functions[..] {
        return Ok(Term { number: number.clone(), coefficient, function: function.clone() }.into_expr());
    }
    let shared = |part: fn(&Rational) -> Integer| functions.iter().fold(Integer::ZERO, |gcd, (n, _)| gcd.gcd(&part(n)));
    let is_negative = functions.iter().min_by(|a, b| a.1.cmp(&b.1)).is_some_and(|(number, _)| number.is_negative());
    let above = if is_negative { -&shared(Rational::numerator) } else { shared(Rational::numerator) };
    let below = shared(Rational::denominator);
    let inside = sum(&Rational::new(below.clone(), above.clone()))?;
    Ok(Expr::product([Expr::rational(Rational::new(above, below)), coefficient, inside]))
}
