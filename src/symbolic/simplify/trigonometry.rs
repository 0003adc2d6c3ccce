//! Circular and hyperbolic functions: as sines and cosines, and as exponentials.

use super::unfold::map_atoms;
use crate::algebra::{Monomial, Poly, RatFn, Var};
use crate::error::Result;
use crate::expr::Expr;
use crate::number::Rational;
use crate::symbolic::ring::Ring;

/// Each function with its exponents of the sine and the cosine. Its hyperbolic twin ends in h.
const FUNCTIONS: [(&str, i64, i64); 6] =
    [("Tan", 1, -1), ("Cot", -1, 1), ("Sin", 1, 0), ("Cos", 0, 1), ("Csc", -1, 0), ("Sec", 0, -1)];

struct Angle<'a> {
    x: &'a Expr,
    /// "h" or nothing.
    suffix: &'static str,
}

impl Angle<'_> {
    /// The angle of a function, and its exponents of the sine and the cosine.
    fn of(expr: &Expr) -> Option<(Angle<'_>, i64, i64)> {
        let (head, [x]) = expr.as_call()? else { return None };
        let (name, suffix) = head.strip_suffix('h').map_or((head, ""), |name| (name, "h"));
        FUNCTIONS.iter().find(|(known, ..)| *known == name).map(|(_, s, c)| (Angle { x, suffix }, *s, *c))
    }

    fn function(&self, name: &str) -> Expr {
        Expr::call(&format!("{name}{}", self.suffix), [self.x.clone()])
    }
}

pub fn is_trigonometric(atom: &Expr) -> bool {
    Angle::of(atom).is_some()
}

fn rewrite(expr: &Expr, sine_and_cosine: impl Fn(&Angle) -> Result<[Expr; 2]>) -> Result<Expr> {
    map_atoms(expr, &mut |atom| {
        let Some((angle, s, c)) = Angle::of(atom) else { return Ok(None) };
        let [sine, cosine] = sine_and_cosine(&angle)?;
        let power = |base: Expr, n: i64| if n == 0 { Ok(Expr::integer(1)) } else { base.powi(n) };
        Ok(Some(power(sine, s)?.mul(&power(cosine, c)?)))
    })
}

/// In this form the addition theorems are rational algebra.
pub fn as_exponentials(expr: &Expr) -> Result<Expr> {
    rewrite(expr, |angle| {
        let unit = if angle.suffix.is_empty() { Expr::symbol("I") } else { Expr::integer(1) };
        let rising = Expr::symbol("E").pow(&unit.mul(angle.x))?;
        let falling = rising.powi(-1)?;
        Ok([rising.sub(&falling).div(&unit)?, rising.add(&falling)].map(|twice| twice.scale(&Rational::HALF)))
    })
}

/// The expression in sines and cosines, with the squares of one and then of the other removed.
pub fn without_squares(expr: &Expr) -> Result<Vec<Expr>> {
    let mut ring = Ring::new();
    let value = ring.read(&rewrite(expr, |angle| Ok([angle.function("Sin"), angle.function("Cos")]))?)?;
    let mut forms = Vec::new();
    for removed in [(0, 1), (1, 0)] {
        let mut value = value.clone();
        for var in value.vars() {
            let atom = ring.atom(var);
            let Some((angle, ..)) = Angle::of(&atom).filter(|(_, s, c)| (*s, *c) == removed) else { continue };
            let other = ring.read(&angle.function(if removed.0 == 1 { "Cos" } else { "Sin" }))?.pow(2)?;
            let square = match (angle.suffix, removed.0) {
                ("", _) => RatFn::one().sub(&other)?,
                (_, 1) => other.sub(&RatFn::one())?,
                _ => other.add(&RatFn::one())?,
            };
            value = lowered(value.numerator(), var, &square)?.div(&lowered(&value.denominator()?, var, &square)?)?;
        }
        forms.push(folded(&ring.write(&value)?)?);
    }
    Ok(forms)
}

/// With `square` for the square of `var`.
fn lowered(poly: &Poly, var: Var, square: &RatFn) -> Result<RatFn> {
    let term = |(n, c): (u32, Poly)| {
        square.pow((n / 2).into())?.mul(&c.mul_term(&Monomial::power(var, n % 2), &Rational::ONE).into())
    };
    RatFn::sum(poly.coefficients(var).into_iter().map(term).collect::<Result<_>>()?)
}

/// With tangents, secants and so on for the quotients of sines and cosines.
fn folded(expr: &Expr) -> Result<Expr> {
    if expr.has_head("Plus") {
        return expr.map_parts(folded);
    }
    let (mut factors, mut angles): (Vec<Expr>, Vec<(Angle, i64, i64)>) = (Vec::new(), Vec::new());
    for factor in expr.factors() {
        let (base, exponent) = factor.base_and_exponent();
        let Some(((angle, s, c), n)) = Angle::of(base).zip(exponent.as_i64()) else {
            factors.push(if base.has_head("Plus") { folded(base)?.pow(&exponent)? } else { factor.clone() });
            continue;
        };
        match angles.iter_mut().find(|(known, ..)| (known.x, known.suffix) == (angle.x, angle.suffix)) {
            Some((_, sines, cosines)) => (*sines, *cosines) = (*sines + s * n, *cosines + c * n),
            None => angles.push((angle, s * n, c * n)),
        }
    }
    for (angle, mut sines, mut cosines) in angles {
        for (name, s, c) in FUNCTIONS {
            let room = [(sines, s), (cosines, c)].into_iter().filter(|(_, unit)| *unit != 0).map(|(n, unit)| n * unit);
            let count = room.min().unwrap_or(0).max(0);
            factors.push(angle.function(name).powi(count)?);
            (sines, cosines) = (sines - count * s, cosines - count * c);
        }
    }
    Ok(Expr::product(factors))
}
