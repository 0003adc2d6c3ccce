//! The ways to write a value of the ring, and the measure that chooses among them.

use super::fraction::{common_terms, written_as_fraction};
use super::verbatim::rationalized;
use crate::algebra::{Monomial, Poly, RatFn, factor};
use crate::error::Result;
use crate::expr::{Expr, Kind};
use crate::number::Rational;
use crate::symbolic::ring::Ring;

/// A value with more terms than this is only written function by function.
const MOST_TERMS: usize = 200;

/// A value is arranged by the powers of each symbol only if it has no more symbols than this.
const MOST_SYMBOLS: usize = 4;

/// The length of an expression: 2 for each atom and head, 1 for a minus sign, and more for fractions,
/// long numbers and higher functions.
pub fn cost(expr: &Expr) -> usize {
    let total = |parts: &[Expr]| parts.iter().map(cost).sum::<usize>();
    match expr.kind() {
        Kind::Rational(n) => {
            2 + usize::from(n.is_negative()) + 2 * usize::from(!n.is_integer()) + (n.digits().max(0.0) * 0.7) as usize
        }
        Kind::Call(head, args) => match (head.as_symbol(), &args[..]) {
            (Some("Times"), [sign, only]) if sign.as_i64() == Some(-1) => 1 + cost(only),
            (Some("Times"), [sign, rest @ ..]) if sign.as_i64() == Some(-1) => 3 + total(rest),
            (Some("PolyLog" | "HPL" | "MZV" | "ZSum" | "SSum"), _) => 18 + total(args),
            (Some("Log" | "Gamma" | "PolyGamma" | "Factorial" | "Pochhammer" | "Binomial" | "Beta"), _) => {
                6 + total(args)
            }
            _ => cost(head) + total(args),
        },
        _ => 2,
    }
}

/// Expressions for a normalized value.
pub fn forms(ring: &mut Ring, value: &RatFn) -> Result<Vec<Expr>> {
    let mut forms = vec![ring.write(value)?];
    if value.as_constant().is_some() {
        return Ok(forms);
    }
    forms.extend(with_common_factor(ring, value)?);
    let below = value.denominator_factors().map(|(factor, e)| factor.term_count() * e as usize).sum::<usize>();
    if value.numerator().term_count().max(below) > MOST_TERMS {
        return Ok(forms);
    }
    let whole = written_as_fraction(ring, value, common_terms)?;
    let is_easy = value.numerator().total_degree() <= 64;
    forms.extend(is_easy.then(|| written_as_fraction(ring, value, factor)).transpose()?);
    if below <= 12 {
        let below = ring.polynomial(&value.denominator()?)?;
        let above = ring.polynomial(value.numerator())?;
        forms.extend([above.div(&below)?, above.neg().div(&below.neg())?]);
    }
    if value.has_var(|var| ring.is_function(var)) {
        let below = written_as_fraction(ring, &value.with_numerator(Poly::one())?, common_terms)?;
        forms.push(ring.write(&value.numerator().clone().into())?.mul(&below));
    }
    forms.push(whole);
    let symbols: Vec<_> = value.numerator().vars().into_iter().filter(|var| !ring.is_function(*var)).collect();
    for var in symbols.iter().filter(|_| symbols.len() <= MOST_SYMBOLS) {
        let mut terms = Vec::new();
        for (n, c) in value.numerator().coefficients(*var) {
            terms.push(ring.write(&value.with_numerator(c)?)?.mul(&ring.atom(*var).powi(n.into())?));
        }
        forms.push(Expr::sum(terms));
    }
    if let Some(rational) = rationalized(ring, value)? {
        forms.push(ring.write(&rational)?);
    }
    Ok(forms)
}

/// What the coefficients of all functions have in common, times the rest.
fn with_common_factor(ring: &mut Ring, value: &RatFn) -> Result<Option<Expr>> {
    let (monomial, numerator) = value.numerator().without_monomial();
    let groups: Vec<(Monomial, Poly)> = numerator.collect(|var| ring.is_function(var));
    if groups.len() < 2 {
        return Ok(None);
    }
    let mut common =
        Poly::gcd_of_all(groups.iter().map(|(_, c)| c.clone()).collect())?.mul_term(&monomial, &Rational::ONE).into();
    let mut shared: Vec<(Poly, u32)> = value.denominator_factors().map(|(factor, e)| (factor.clone(), e)).collect();
    for (_, coefficient) in groups {
        if shared.is_empty() {
            break;
        }
        let part = value.with_numerator(coefficient)?;
        shared.retain_mut(|(factor, e)| {
            *e = part.denominator_factors().find(|(other, _)| other == &factor).map_or(0, |(_, own)| own.min(*e));
            *e > 0
        });
    }
    for (factor, e) in shared {
        common = RatFn::mul(&common, &RatFn::from(factor).pow(-i64::from(e))?)?;
    }
    if common.as_constant().is_some() {
        return Ok(None);
    }
    let outside = written_as_fraction(ring, &common, crate::algebra::factor_cheaply)?;
    let inside = ring.write(&value.div(&common)?)?;
    Ok(Some(if inside.looks_negative() { outside.neg().mul(&inside.neg()) } else { outside.mul(&inside) }))
}
