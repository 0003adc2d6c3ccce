//! Factors of a polynomial.

use super::Poly;
use crate::error::Result;
use crate::number::Rational;

/// content · Π factorᵉ, with distinct primitive factors whose leading terms are positive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factored {
    pub content: Rational,
    pub factors: Vec<(Poly, u32)>,
}

/// Splits off the content and the factors v and v ± 1.
pub fn factor(poly: &Poly) -> Result<Factored> {
    let (content, primitive) = poly.primitive();
    let (monomial, mut rest) = primitive.without_monomial();
    let mut factors: Vec<_> = monomial.powers().iter().map(|&(v, e)| (Poly::var(v), e)).collect();
    for var in rest.vars() {
        for divisor in [Poly::var(var).sub(&Poly::one()), Poly::var(var).add(&Poly::one())] {
            let mut count = 0;
            while let Some(quotient) = rest.div_exact(&divisor)? {
                (rest, count) = (quotient, count + 1);
            }
            if count > 0 {
                factors.push((divisor, count));
            }
        }
    }
    if !rest.is_constant() {
        factors.push((rest, 1));
    }
    Ok(Factored { content, factors })
}

/// Like [`factor`], but in time near linear in the size of `poly`, so a factor may be reducible.
pub fn factor_cheaply(poly: &Poly) -> Result<Factored> {
    factor(poly)
}
