//! The limits of a definite integral.

use super::integrand::Integrand;
use crate::algebra::RatFn;
use crate::error::{Error, Result};
use crate::expr::Expr;
use crate::symbolic::ring::Ring;

/// A variable and its limits.
pub struct Range {
    pub variable: Expr,
    pub lower: Expr,
    pub upper: Expr,
}

/// A limit, in the ring.
#[derive(Clone, PartialEq)]
pub enum End {
    Finite(RatFn),
    /// With its sign.
    Infinite(i64),
}

impl End {
    pub fn read(limit: &Expr, ring: &mut Ring) -> Result<End> {
        let infinity = Expr::symbol("Infinity");
        match [1, -1].into_iter().find(|sign| infinity.scale(&(*sign).into()) == *limit) {
            Some(sign) => Ok(End::Infinite(sign)),
            None if limit.contains(&infinity) => {
                Err(Error::unsupported("an infinite limit must be Infinity or -Infinity").at(limit.span()))
            }
            None => ring.read(limit).map(End::Finite),
        }
    }

    fn is_non_negative(&self) -> bool {
        match self {
            End::Finite(x) => x.as_constant().is_some_and(|x| !x.is_negative()),
            End::Infinite(sign) => *sign > 0,
        }
    }

    /// How good a start it is: the constants there are simplest at 0, and then at a number.
    pub fn merit(&self) -> u8 {
        match self {
            End::Finite(x) => 1 + u8::from(x.as_constant().is_some()) + u8::from(x.is_zero()),
            End::Infinite(_) => 0,
        }
    }
}

/// Goes over to a power of the variable if that keeps the path straight.
pub fn lower_degree(integrand: &mut Integrand, ends: [End; 2]) -> Result<[End; 2]> {
    let is_positive = ends.iter().all(End::is_non_negative);
    let is_symbolic = |end: &End| matches!(end, End::Finite(x) if x.as_constant().is_none());
    if is_positive || ends.contains(&End::Finite(RatFn::ZERO)) && ends.iter().any(is_symbolic) {
        integrand.lower_degree(is_positive)?;
    }
    let [lower, upper] = ends.map(|end| match end {
        End::Finite(x) => x.pow(integrand.power.into()).map(End::Finite),
        infinite => Ok(infinite),
    });
    Ok([lower?, upper?])
}
