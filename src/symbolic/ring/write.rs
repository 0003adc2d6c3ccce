//! Values of the ring as expressions, with cancelled and factored coefficients.

use super::{Ring, Role, Term};
use crate::algebra::{Monomial, Poly, RatFn, Var, factor_if_small};
use crate::budget;
use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rational;
use crate::polylog::Constant;

/// A coefficient with more terms is not tried in several forms.
const LONGEST_TRIED: usize = 48;

/// A number times a product that has none.
#[derive(Clone)]
pub(super) struct Factors {
    number: Rational,
    product: Expr,
}

impl Ring {
    /// A value as a sum over its functions, with those that share a coefficient in one bracket.
    pub fn write(&mut self, value: &RatFn) -> Result<Expr> {
        let value = self.reduce_roots(value)?;
        if let Some(number) = value.as_constant() {
            return Ok(Expr::rational(number));
        }
        let (overall, _) = value.numerator().without_monomial().0.split(|var| self.stands_outside(var, &value));
        let value = if overall.is_one() { value } else { value.div(&overall.clone().into())? };
        let mut terms = Vec::new();
        for (functions, coefficient) in value.numerator().collect(|var| self.is_function(var)) {
            terms.push(self.term(&value.with_numerator(coefficient)?, self.monomial(&functions)?)?);
        }
        let sum = Term::sum(terms)?;
        Ok(if overall.is_one() { sum } else { sum.mul(&self.monomial(&overall)?) })
    }

    /// Whether a factor of every term of `value` goes in front of them all: a phase, or π beside its root.
    fn stands_outside(&self, var: Var, value: &RatFn) -> bool {
        let pi = Constant::Pi.var();
        let is_root_of_pi = |var| matches!(self.role(var), Some(Role::Root { radicand, .. }) if radicand.numerator().as_var() == Some(pi));
        match self.role(var) {
            Some(Role::Root { .. }) => is_root_of_pi(var) || self.atom(var).has_head("Times"),
            _ => var == pi && value.has_var(is_root_of_pi),
        }
    }

    /// `coefficient`, factored, times `function`.
    pub fn term(&mut self, coefficient: &RatFn, function: Expr) -> Result<Term> {
        budget::tick()?;
        if let Some(number) = coefficient.as_constant() {
            return Ok(Term { number, coefficient: Expr::integer(1), function });
        }
        let (content, primitive) = coefficient.primitive();
        let factors = match self.factored.get(&primitive) {
            Some(known) => known.clone(),
            None => {
                let factors = self.shortest_factors(&primitive)?;
                self.factored.entry(primitive).or_insert(factors).clone()
            }
        };
        Ok(Term { number: &content * &factors.number, coefficient: factors.product, function })
    }

    /// Each square root goes above or below the line, wherever the whole is shorter.
    fn shortest_factors(&mut self, value: &RatFn) -> Result<Factors> {
        let (mut value, mut below) = (value.clone(), Expr::integer(1));
        let mut shortest = self.factors(&value)?;
        if value.numerator().term_count() > LONGEST_TRIED {
            return Ok(shortest);
        }
        for (var, _) in value.numerator().without_monomial().0.powers() {
            let Some((radicand, 2)) = self.relation(*var).filter(|(radicand, _)| radicand.as_constant().is_none())
            else {
                continue;
            };
            let (other_value, other_below) =
                (value.div(&RatFn::var(*var))?.mul(&radicand)?, below.mul(&self.atom(*var)));
            let Factors { number, product } = self.factors(&other_value)?;
            let product = product.div(&other_below)?;
            if product.size() < shortest.product.size() {
                (value, below, shortest) = (other_value, other_below, Factors { number, product });
            }
        }
        Ok(shortest)
    }

    fn factors(&mut self, value: &RatFn) -> Result<Factors> {
        let factored = factor_if_small(value.numerator())?;
        let above = factored.factors.iter().map(|(poly, n)| (poly, i64::from(*n)));
        let mut number = factored.content.clone();
        let mut powers = Vec::new();
        for (poly, n) in above.chain(value.denominator_factors().map(|(poly, n)| (poly, -i64::from(n)))) {
            let mut base = self.polynomial(poly)?;
            // One sign for each factor, so that no x − 1 stands beside a 1 − x.
            if base.looks_negative() {
                base = self.polynomial(&poly.neg())?;
                number = if n % 2 == 0 { number } else { -&number };
            }
            powers.push(base.powi(n)?);
        }
        let product = Expr::product(powers);
        let (outside, rest) = product.coefficient_and_rest();
        Ok(Factors { number: &number * &outside, product: Expr::product(rest.iter().cloned()) })
    }

    /// A polynomial, term by term.
    pub fn polynomial(&self, poly: &Poly) -> Result<Expr> {
        let terms = poly.terms().map(|(monomial, c)| self.scaled_monomial(monomial, c));
        Ok(Expr::sum(terms.collect::<Result<Vec<_>>>()?))
    }

    pub fn monomial(&self, monomial: &Monomial) -> Result<Expr> {
        match monomial.powers() {
            [(var, 1)] => Ok(self.atom(*var)),
            _ => self.scaled_monomial(monomial, Rational::ONE),
        }
    }

    fn scaled_monomial(&self, monomial: &Monomial, number: Rational) -> Result<Expr> {
        budget::tick()?;
        let powers = monomial.powers().iter().map(|&(var, n)| self.atom(var).powi(n.into()));
        Ok(Expr::product(powers.chain([Ok(Expr::rational(number))]).collect::<Result<Vec<_>>>()?))
    }

    /// How to show an argument: as it was typed, unless that is longer or has a sum of the odd sign.
    pub(super) fn display(&mut self, value: &RatFn, typed: Option<&Expr>) -> Result<Expr> {
        let written = self.write(value)?;
        let is_odd = |factor: &Expr| {
            factor.base_and_exponent().0.has_head("Plus") && factor.base_and_exponent().0.looks_negative()
        };
        let reads_well = |typed: &&Expr| {
            let mut inner = typed.terms().iter().flat_map(Expr::factors);
            typed.size() <= written.size() + 1 && !inner.any(is_odd)
        };
        Ok(typed.filter(reads_well).cloned().unwrap_or(written))
    }

    /// The same value with a name for each factor that is a sum, so that products of such values stay short.
    pub fn abbreviate(&mut self, value: &RatFn) -> Result<RatFn> {
        if value.numerator().term_count() <= 1
            || value.has_var(|var| self.is_function(var) || self.relation(var).is_some())
        {
            return Ok(value.clone());
        }
        let factored = factor_if_small(value.numerator())?;
        let mut product = value.with_numerator(Poly::constant(factored.content))?;
        for (poly, n) in factored.factors {
            let mut name = RatFn::from(poly.clone());
            if poly.term_count() > 1 {
                let sign = Rational::from(if self.polynomial(&poly)?.looks_negative() { -1 } else { 1 });
                let meaning = poly.scale(&sign);
                name = RatFn::var(self.add_atom(self.polynomial(&meaning)?, Role::Abbreviation(meaning.into())))
                    .scale(&sign);
            }
            product = product.mul(&name.pow(n.into())?)?;
        }
        Ok(product)
    }

    fn meaning(&self, var: Var) -> Option<&RatFn> {
        if let Some(Role::Abbreviation(meaning)) = self.role(var) { Some(meaning) } else { None }
    }

    /// Whether a value holds a symbol or an abbreviation.
    pub fn is_symbolic(&self, value: &RatFn) -> bool {
        value.has_var(|var| matches!(self.role(var), Some(Role::Factor | Role::Abbreviation(_))))
    }

    /// A bound on the terms of the numerator once its abbreviations are multiplied out.
    pub fn unabbreviated_size(&self, value: &RatFn) -> f64 {
        let size =
            |&(var, n): &(_, u32)| self.meaning(var).map_or(1.0, |p| p.numerator().term_count() as f64).powi(n as i32);
        value.numerator().integer_terms().iter().map(|(m, _)| m.powers().iter().map(size).product::<f64>()).sum()
    }

    pub fn unabbreviate(&self, value: &RatFn) -> Result<RatFn> {
        value.substitute(&|var| self.meaning(var))
    }
}
