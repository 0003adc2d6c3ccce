//! One fraction, factored or not, and partial fractions. Functions are left exactly as they stand.

use std::collections::BTreeMap;

use super::verbatim::rationalized;
use super::{Verbatim, atoms, cost};
use crate::algebra::{Factored, Poly, RatFn, factor};
use crate::budget::Limit;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::number::Rational;
use crate::symbolic::ring::Ring;

/// How far a polynomial above the line is taken apart.
pub type Split = fn(&Poly) -> Result<Factored>;

/// Takes out a number and a monomial.
pub fn common_terms(poly: &Poly) -> Result<Factored> {
    let (content, primitive) = poly.primitive();
    let (monomial, rest) = primitive.without_monomial();
    let powers = monomial.powers().iter().map(|&(var, n)| (Poly::var(var), n));
    Ok(Factored { content, factors: powers.chain((!rest.is_constant()).then_some((rest, 1))).collect() })
}

/// One cancelled fraction. What is a product already is not multiplied out.
pub fn fraction(expr: &Expr, split: Split) -> Result<Expr> {
    let mut verbatim = Verbatim::default();
    let (mut powers, mut kept) = (Vec::new(), Vec::new());
    for factor in expr.factors() {
        let (base, exponent) = factor.base_and_exponent();
        match exponent.as_i64() {
            Some(n) if base.as_gaussian().is_none() => powers.push((verbatim.read(base)?, n)),
            _ => kept.push(factor.clone()),
        }
    }
    let (ring, kept) = (&verbatim.ring, Expr::product(kept));
    let reduced = powers.iter().map(|(value, n)| Ok((ring.reduce_roots(value)?, *n))).collect::<Result<Vec<_>>>()?;
    let mut candidates = vec![Product::of(&reduced, split)?.write(ring, &kept)?];
    if reduced != powers {
        candidates.push(Product::of(&powers, split)?.write(ring, &kept)?);
    }
    let has_root =
        |value: &RatFn| value.has_var(|var| ring.atom(var).has_head("Power") || ring.atom(var).is_symbol("I"));
    if powers.iter().all(|(_, n)| n.unsigned_abs() <= 4) && powers.iter().any(|(value, _)| has_root(value)) {
        let whole = powers.iter().try_fold(RatFn::one(), |whole, (value, n)| whole.mul(&value.pow(*n)?))?;
        if let Some(value) = rationalized(ring, &whole)? {
            candidates.push(Product::of(&[(value, 1)], split)?.write(ring, &kept)?);
        }
    }
    Ok(candidates.into_iter().min_by_key(cost).unwrap_or(kept))
}

/// A value of a ring as one fraction.
pub fn written_as_fraction(ring: &Ring, value: &RatFn, split: Split) -> Result<Expr> {
    Product::of(&[(value.clone(), 1)], split)?.write(ring, &Expr::integer(1))
}

/// Partial fractions in `variable`, or else in the last symbol that stands in a denominator.
pub fn apart(expr: &Expr, variable: Option<&Expr>) -> Result<Expr> {
    let mut verbatim = Verbatim::default();
    let value = verbatim.read(expr)?;
    if verbatim.ring.reduce_roots(&value)?.is_zero() {
        return Ok(Expr::integer(0));
    }
    let below = value.denominator_factors().flat_map(|(factor, _)| factor.vars()).map(|var| verbatim.ring.atom(var));
    let rank = |atom: &Expr| (atom.as_symbol().is_some_and(|name| !matches!(name, "Pi" | "E" | "I")), atom.clone());
    let chosen =
        variable.cloned().or_else(|| below.max_by_key(rank)).or_else(|| atoms(expr).into_iter().max_by_key(rank));
    let Some(variable) = chosen else { return Ok(expr.clone()) };
    let Some(x) = verbatim.read(&variable)?.as_poly().and_then(Poly::as_var) else {
        return Err(Error::mistyped(format!("{} cannot be the variable of partial fractions", variable.quoted())));
    };
    let write = |term: &RatFn| written_as_fraction(&verbatim.ring, term, common_terms);
    Ok(Expr::sum(value.partial_fractions(x)?.iter().map(write).collect::<Result<Vec<_>>>()?))
}

/// A number times powers of primitive polynomials. Those with negative exponents are irreducible,
/// and divide none of the others.
struct Product {
    number: Rational,
    powers: BTreeMap<Poly, i64>,
}

impl Product {
    fn of(values: &[(RatFn, i64)], split: Split) -> Result<Product> {
        let mut product = Product { number: Rational::ONE, powers: BTreeMap::new() };
        for (value, n) in values {
            product.multiply(if *n < 0 { factor(value.numerator())? } else { split(value.numerator())? }, *n)?;
            let below = value.denominator_factors().map(|(factor, e)| (factor.clone(), e)).collect();
            product.multiply(Factored { content: Rational::ONE, factors: below }, n.saturating_neg())?;
        }
        while let Some((multiple, parts)) = product.find_cancellation()? {
            let n = product.powers.remove(&multiple).unwrap_or(0);
            product.multiply(Factored { content: Rational::ONE, factors: parts }, n)?;
        }
        Ok(product)
    }

    fn multiply(&mut self, factored: Factored, n: i64) -> Result<()> {
        self.number = &self.number * &factored.content.pow(n)?;
        for (factor, e) in factored.factors {
            let total = self.powers.entry(factor).or_default();
            let sum = n.checked_mul(e.into()).and_then(|more| total.checked_add(more));
            *total = sum.ok_or_else(|| Limit::Terms.exceeded("the degree of a polynomial"))?;
        }
        Ok(())
    }

    /// A polynomial above the line, with a divisor from below the line and the quotient.
    #[allow(clippy::type_complexity, reason = "used once, just above")]
    fn find_cancellation(&self) -> Result<Option<(Poly, Vec<(Poly, u32)>)>> {
        for (divisor, _) in self.powers.iter().filter(|(_, n)| **n < 0) {
            for (multiple, _) in self.powers.iter().filter(|(_, n)| **n > 0) {
                if let Some(quotient) = multiple.div_exact(divisor)? {
                    return Ok(Some((multiple.clone(), vec![(divisor.clone(), 1), (quotient, 1)])));
                }
            }
        }
        Ok(None)
    }

    /// Each sum starts with a positive term, unless it is above the line and can take up a minus sign.
    fn write(self, ring: &Ring, times: &Expr) -> Result<Expr> {
        let (mut number, mut bases) = (self.number, Vec::new());
        for (poly, n) in self.powers.into_iter().filter(|(_, n)| *n != 0) {
            let mut base = ring.polynomial(&poly)?;
            if base.looks_negative() {
                base = base.neg();
                number = if n % 2 == 0 { number } else { -&number };
            }
            bases.push((base, n));
        }
        bases.sort_unstable();
        let ends_negative = |base: &Expr| base.terms().last().is_some_and(Expr::looks_negative);
        if number.is_negative()
            && let Some((base, _)) = bases.iter_mut().find(|(base, n)| n % 2 == 1 && ends_negative(base))
        {
            (*base, number) = (base.neg(), -&number);
        }
        let powers = bases.iter().map(|(base, n)| base.powi(*n)).collect::<Result<Vec<_>>>()?;
        Ok(Expr::product(powers.into_iter().chain([Expr::rational(number), times.clone()])))
    }
}
