//! Factors of a polynomial over the rationals.
//!
//! The steps, cheapest first: the rational content, a monomial, the contents with respect to each
//! variable, linear factors, repeated factors, and the lifting of modular factors. Every factor is
//! proved by exact division, and every claim of irreducibility by degrees.

mod hensel;
mod linear;
mod multivariate;
#[cfg(test)]
mod tests;
mod univariate;

use super::{Poly, Var};
use crate::budget;
use crate::error::Result;
use crate::number::Rational;

/// Past this degree in a variable, [`factor_cheaply`] takes out only a monomial.
const HIGHEST_CHEAP_DEGREE: u32 = 1000;

/// content · Π factorᵉ, with distinct primitive factors whose leading terms are positive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factored {
    pub content: Rational,
    pub factors: Vec<(Poly, u32)>,
}

/// The factorisation into irreducible polynomials.
pub fn factor(poly: &Poly) -> Result<Factored> {
    factor_with(poly, irreducible_factors)
}

/// Like [`factor`], in time near linear in the size of `poly`: factors in different sets of variables
/// are parted, and linear ones with small coefficients are found. What is left may be reducible.
/// Signs and order aside, the result does not depend on how the variables are numbered.
pub fn factor_cheaply(poly: &Poly) -> Result<Factored> {
    let mut powers = poly.integer_terms().iter().flat_map(|(m, _)| m.powers());
    if powers.any(|(_, e)| *e > HIGHEST_CHEAP_DEGREE) {
        let (mut factored, rest) = without_content_and_monomial(poly);
        factored.factors.extend((!rest.is_constant()).then_some((rest, 1)));
        return Ok(factored);
    }
    factor_with(poly, |rest| Ok(vec![(rest, 1)]))
}

/// All factors of a small polynomial, and the easy ones of a large one.
pub fn factor_if_small(poly: &Poly) -> Result<Factored> {
    if poly.term_count() <= 48 && poly.total_degree() <= 16 { factor(poly) } else { factor_cheaply(poly) }
}

fn without_content_and_monomial(poly: &Poly) -> (Factored, Poly) {
    let (content, primitive) = poly.primitive();
    let (monomial, rest) = primitive.without_monomial();
    (Factored { content, factors: monomial.powers().iter().map(|&(v, e)| (Poly::var(v), e)).collect() }, rest)
}

/// `finish` gets each polynomial that the cheap steps leave. All its factors hold all its variables.
fn factor_with(poly: &Poly, finish: impl Fn(Poly) -> Result<Vec<(Poly, u32)>>) -> Result<Factored> {
    let (mut factored, rest) = without_content_and_monomial(poly);
    let mut pending = vec![rest];
    while let Some(part) = pending.pop() {
        budget::tick()?;
        if part.total_degree() <= 1 {
            factored.factors.extend((!part.is_constant()).then_some((part, 1)));
            continue;
        }
        let mut degrees: Vec<(u32, Var)> = part.var_list().into_iter().map(|var| (part.degree(var), var)).collect();
        degrees.sort_unstable();
        let (lowest, x) = degrees[0];
        // Without a content, what is linear in a variable is irreducible.
        let searched = if lowest == 1 { &degrees[..1] } else { &degrees[..] };
        if let Some(content) = first_content(&part, searched)? {
            pending.extend([part.quotient(&content)?, content]);
        } else if lowest == 1 {
            factored.factors.push((part, 1));
        } else {
            let mut rest = part;
            if lowest <= HIGHEST_CHEAP_DEGREE {
                for candidate in linear::candidates(&rest, x)? {
                    factored.factors.extend(divide_out(&mut rest, candidate)?);
                }
            }
            if !rest.is_constant() {
                factored.factors.extend(finish(rest)?);
            }
        }
    }
    Ok(factored)
}

/// A content other than 1 with respect to one of the variables, which come with their degrees.
fn first_content(poly: &Poly, degrees: &[(u32, Var)]) -> Result<Option<Poly>> {
    for &(degree, var) in degrees {
        // No monomial divides the polynomial, so a coefficient of one term rules a content out.
        let is_lone = |k: u32| poly.integer_terms().iter().filter(|(m, _)| m.exponent(var) == k).take(2).count() == 1;
        if !is_lone(degree) && !is_lone(0) {
            let content = poly.content(var)?;
            if !content.is_constant() {
                return Ok(Some(content));
            }
        }
    }
    Ok(None)
}

/// Divides as often as it goes, and gives the divisor with that count unless it is zero.
fn divide_out(poly: &mut Poly, divisor: Poly) -> Result<Option<(Poly, u32)>> {
    let mut count = 0;
    while let Some(quotient) = poly.div_exact(&divisor)? {
        (*poly, count) = (quotient, count + 1);
    }
    Ok((count > 0).then_some((divisor, count)))
}

/// For a primitive polynomial all of whose factors hold all its variables.
fn irreducible_factors(mut poly: Poly) -> Result<Vec<(Poly, u32)>> {
    let vars = poly.var_list();
    if vars.iter().any(|var| poly.degree(*var) == 1) {
        return Ok(vec![(poly, 1)]);
    }
    let mut repeated = poly.gcd(&poly.derivative(vars[0]))?;
    if !repeated.is_constant() {
        poly = poly.quotient(&repeated)?;
    }
    let distinct = match vars[..] {
        [x] => univariate::factors(poly, x)?,
        _ => multivariate::factors(poly, &vars)?,
    };
    let with_count =
        |factor: Poly| Ok(divide_out(&mut repeated, factor.clone())?.map_or((factor, 1), |(f, n)| (f, n + 1)));
    distinct.into_iter().map(with_count).collect()
}
