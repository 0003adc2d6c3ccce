//! A normal form for expressions in nested sums: linear in the sums of one kind, where limits that
//! differ by an integer have become one.
//!
//! A limit n is an integer, so (x y)ⁿ = xⁿ yⁿ and (−1)²ⁿ = 1, and powers with the exponent n are
//! taken apart accordingly.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::Sum;
use crate::algebra::{Poly, RatFn, Var, factor};
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::Rational;
use crate::polylog::nested::{self, Combination, Kind, Letter};
use crate::symbolic::simplify::{Verbatim, atoms};

/// `expr` in sums of one kind. Limits go to `limit` where they differ from it by an integer, and else
/// to the lowest of their family, so that the result holds wherever no limit is negative.
pub fn normal_form(expr: &Expr, kind: Kind, limit: Option<&Expr>) -> Result<Expr> {
    let mut normalizer = Normalizer::default();
    for atom in atoms(expr) {
        if let Some(sum) = Sum::read(&atom, &mut normalizer.verbatim)? {
            normalizer.note_limit(&sum.limit, false)?;
        }
    }
    if let Some(limit) = limit {
        normalizer.note_limit(limit, true)?;
    }
    let value = normalizer.read(expr)?;
    let value = normalizer.linear(&value, kind)?;
    let written = normalizer.verbatim.ring.write(&value)?;
    normalizer.limits.iter().try_fold(written, |written, limit| {
        written.substitute(&limit.sign_name(), &Expr::integer(-1).pow(&limit.expr)?)
    })
}

#[derive(Clone)]
struct Limit {
    expr: Expr,
    value: RatFn,
}

impl Limit {
    /// A name for (−1)ⁿ that the ring does not take apart.
    fn sign_name(&self) -> Expr {
        Expr::call("Subscript", [Expr::integer(-1), self.expr.clone()])
    }
}

#[derive(Default)]
struct Normalizer {
    verbatim: Verbatim,
    /// One for each family.
    limits: Vec<Limit>,
    /// The Z sums that are variables, each with the number of its limit.
    sums: FxHashMap<Var, (usize, Vec<Letter>)>,
}

impl Normalizer {
    /// The number of the family of a limit, and how far the limit lies above that family's.
    fn family(&self, value: &RatFn) -> Result<Option<(usize, i64)>> {
        for (number, limit) in self.limits.iter().enumerate() {
            if let Some(shift) = value.sub(&limit.value)?.as_constant().and_then(|shift| shift.to_i64()) {
                return Ok(Some((number, shift)));
            }
        }
        Ok(None)
    }

    fn note_limit(&mut self, expr: &Expr, is_wanted: bool) -> Result<()> {
        let limit = Limit { expr: expr.clone(), value: self.verbatim.read(expr)? };
        match self.family(&limit.value)? {
            Some((number, shift)) if shift < 0 || is_wanted => self.limits[number] = limit,
            Some(_) => {}
            None if is_wanted && !self.limits.is_empty() => {
                let message = format!("no sum has a limit that differs from {} by an integer", expr.quoted());
                return Err(Error::mistyped(message).at(expr.span()));
            }
            None => self.limits.push(limit),
        }
        Ok(())
    }

    /// With every sum in Z sums at the limit of its family.
    fn read(&mut self, expr: &Expr) -> Result<RatFn> {
        match expr.as_call() {
            Some(("Plus", terms)) => RatFn::sum(terms.iter().map(|term| self.read(term)).collect::<Result<_>>()?),
            Some(("Times", factors)) => factors.iter().try_fold(RatFn::one(), |product, x| product.mul(&self.read(x)?)),
            Some(("Power", [base, exponent])) => match exponent.as_i64() {
                Some(n) => self.read(base)?.pow(n),
                None => self.read_power(base, exponent)?.map_or_else(|| self.verbatim.read(expr), Ok),
            },
            _ => match Sum::read(expr, &mut self.verbatim)? {
                Some(sum) => self.read_sum(&sum),
                None => self.verbatim.read(expr),
            },
        }
    }

    /// A power whose exponent is k n + c, for a limit n and integers k and c.
    fn read_power(&mut self, base: &Expr, exponent: &Expr) -> Result<Option<RatFn>> {
        let (base, exponent) = (self.verbatim.read(base)?, self.verbatim.read(exponent)?);
        let slope = |value: &RatFn| value.numerator().terms().next_back().map_or(Rational::ZERO, |(_, c)| c);
        for number in 0..self.limits.len() {
            let limit = self.limits[number].value.clone();
            let Some(k) = slope(&exponent).div(&slope(&limit)).ok().and_then(|k| k.to_i64()) else { continue };
            let rest = exponent.sub(&limit.scale(&k.into()))?.as_constant().and_then(|c| c.to_i64());
            if let Some(c) = rest.filter(|_| !base.is_zero()) {
                return self.power(&base, number, k)?.mul(&base.pow(c)?).map(Some);
            }
        }
        Ok(None)
    }

    /// x^(k n), as a product over the sign, the primes and the irreducible factors of x.
    fn power(&mut self, x: &RatFn, number: usize, k: i64) -> Result<RatFn> {
        let (limit, factored) = (self.limits[number].clone(), factor(x.numerator())?);
        let mut is_negative = factored.content.is_negative();
        let mut bases: Vec<(Poly, i64)> = factored.factors.into_iter().map(|(p, e)| (p, e.into())).collect();
        bases.extend(x.denominator_factors().map(|(p, e)| (p.clone(), -i64::from(e))));
        for (part, sign) in [(factored.content.numerator().abs(), 1), (factored.content.denominator(), -1)] {
            bases
                .extend(part.small_factors().into_iter().map(|(p, e)| (Poly::constant(p.into()), sign * i64::from(e))));
        }
        let mut power = RatFn::one();
        for (base, e) in bases {
            let mut base = self.verbatim.ring.polynomial(&base)?;
            if base.looks_negative() {
                (base, is_negative) = (base.neg(), is_negative ^ (e % 2 != 0));
            }
            power = power.mul(&self.verbatim.read(&base.pow(&limit.expr)?)?.pow(e.saturating_mul(k))?)?;
        }
        let sign = RatFn::var(self.verbatim.ring.var_for(&limit.sign_name()));
        power.mul(&sign.pow(i64::from(is_negative && k % 2 != 0))?)
    }

    fn read_sum(&mut self, sum: &Sum) -> Result<RatFn> {
        let limit = self.verbatim.read(&sum.limit)?;
        let (number, shift) = self.family(&limit)?.unwrap_or_default();
        let words = match sum.kind {
            Kind::Z => [(sum.word.clone(), Rational::ONE)].into(),
            Kind::S => nested::convert(&sum.word, Kind::Z)?,
        };
        let mut terms = Vec::new();
        for (word, multiple) in words {
            let shifted = if shift == 0 { &[] } else { &word[..] };
            let powers = shifted.iter().map(|letter| self.power(&letter.x, number, 1)).collect::<Result<Vec<_>>>()?;
            for (j, c) in nested::shift(shifted, &powers, &self.limits[number].value, shift)?.iter().enumerate() {
                terms.push(self.variable(number, &word[j..], Kind::Z)?.mul(c)?.scale(&multiple));
            }
        }
        RatFn::sum(terms)
    }

    fn variable(&mut self, number: usize, word: &[Letter], kind: Kind) -> Result<RatFn> {
        if word.is_empty() {
            return Ok(RatFn::one());
        }
        let sum = Sum { kind, limit: self.limits[number].expr.clone(), word: word.to_vec() };
        let written = sum.write(&mut self.verbatim)?;
        let var = self.verbatim.ring.var_for(&written);
        if kind == Kind::Z {
            self.sums.insert(var, (number, sum.word));
        }
        Ok(RatFn::var(var))
    }

    /// Multiplies out the sums above the line, and lowers the powers of (−1)ⁿ there.
    fn linear(&mut self, value: &RatFn, kind: Kind) -> Result<RatFn> {
        let signs: Vec<Var> = self.limits.iter().map(|limit| self.verbatim.ring.var_for(&limit.sign_name())).collect();
        let mut terms = Vec::new();
        for (monomial, coefficient) in
            value.numerator().collect(|var| self.sums.contains_key(&var) || signs.contains(&var))
        {
            let mut term = RatFn::from(coefficient);
            let mut products: BTreeMap<usize, Combination> = BTreeMap::new();
            for (var, count) in monomial.powers() {
                let Some((number, word)) = self.sums.get(var) else {
                    term = term.mul(&RatFn::var(*var).pow((count % 2).into())?)?;
                    continue;
                };
                // Each new factor either merges with the last letter or does not.
                check_words(f64::from(count - 1).exp2())?;
                let product = products.entry(*number).or_insert_with(|| [(Vec::new(), Rational::ONE)].into());
                for _ in 0..*count {
                    *product = each(product, |other| nested::product(other, word))?;
                }
            }
            for (number, product) in products {
                let product =
                    if kind == Kind::S { each(&product, |word| nested::convert(word, kind))? } else { product };
                let sums =
                    product.iter().map(|(word, multiple)| Ok(self.variable(number, word, kind)?.scale(multiple)));
                term = term.mul(&RatFn::sum(sums.collect::<Result<_>>()?)?)?;
            }
            terms.push(term);
        }
        let mut result = RatFn::sum(terms)?;
        for (factor, exponent) in value.denominator_factors() {
            let is_transformed = factor.has_var(|var| self.sums.contains_key(&var)) && kind == Kind::S;
            let factor = RatFn::from(factor.clone());
            let below = if is_transformed { self.linear(&factor, kind)? } else { factor };
            result = result.mul(&below.pow(-i64::from(exponent))?)?;
        }
        Ok(result)
    }
}

/// The linear extension of a map on words.
fn each(words: &Combination, map: impl Fn(&[Letter]) -> Result<Combination>) -> Result<Combination> {
    let mut total = Combination::new();
    for (word, multiple) in words {
        map(word)?.into_iter().for_each(|(image, c)| *total.entry(image).or_default() += &(&c * multiple));
        check_words(total.len() as f64)?;
    }
    Ok(total)
}

fn check_words(count: f64) -> Result<()> {
    crate::budget::Limit::Terms.check(count * 20.0, "a product of nested sums")
}
