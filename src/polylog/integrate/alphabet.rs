//! The singular points of an integrand, numbered so that they can be the letters of a word.

use super::Values;
use crate::algebra::{Poly, RatFn, Var, factor};
use crate::error::{Error, ErrorKind, Result};
use crate::number::Rational;

/// The letters −1, 0 and 1 stand for those points, and higher ones for the points met later.
pub struct Alphabet {
    pub variable: Var,
    points: Vec<RatFn>,
}

impl Alphabet {
    pub fn new(variable: Var) -> Alphabet {
        Alphabet { variable, points: [-1, 0, 1].map(RatFn::integer).into() }
    }

    pub fn point(&self, letter: i8) -> &RatFn {
        &self.points[(letter + 1) as usize]
    }

    pub fn letter(&mut self, point: &RatFn) -> Result<i8> {
        let at = self.points.iter().position(|known| known == point).unwrap_or(self.points.len());
        let Ok(number) = i8::try_from(at) else {
            return Err(Error::new(ErrorKind::Limit, "the integrand has too many singular points: the limit is 125"));
        };
        if at == self.points.len() {
            self.points.push(point.clone());
        }
        Ok(number - 1)
    }

    /// The leading coefficient and the roots of an irreducible polynomial of degree two at most.
    pub fn roots(&mut self, poly: &Poly, values: &mut dyn Values) -> Result<(RatFn, Vec<i8>)> {
        let mut c = [RatFn::ZERO, RatFn::ZERO, RatFn::ZERO];
        let degree = poly.degree(self.variable) as usize;
        if degree >= c.len() {
            return Err(Error::unsupported(format!("the roots of a polynomial of degree {degree} are not supported")));
        }
        for (power, coefficient) in poly.coefficients(self.variable) {
            c[power as usize] = coefficient.into();
        }
        let roots = match degree {
            0 => Vec::new(),
            1 => vec![c[0].neg().div(&c[1])?],
            _ => {
                let half = c[1].scale(&-&Rational::HALF);
                let root = square_root(&half.mul(&half)?.sub(&c[0].mul(&c[2])?)?, values)?;
                vec![half.add(&root)?.div(&c[2])?, half.sub(&root)?.div(&c[2])?]
            }
        };
        let letters = roots.iter().map(|root| self.letter(&values.normal(root)?)).collect::<Result<_>>()?;
        Ok((c[degree].clone(), letters))
    }

    /// The zeros and poles with their orders: d ln f = Σ order · dt/(t − letter).
    pub fn divisor(&mut self, f: &RatFn, values: &mut dyn Values) -> Result<Vec<(i8, i64)>> {
        let above = factor(f.numerator())?.factors;
        let above = above.iter().map(|(poly, n)| (poly, i64::from(*n)));
        let mut divisor = Vec::new();
        for (poly, order) in above.chain(f.denominator_factors().map(|(poly, n)| (poly, -i64::from(n)))) {
            divisor.extend(self.roots(poly, values)?.1.into_iter().map(|letter| (letter, order)));
        }
        Ok(divisor)
    }
}

/// Either root of a polynomial, with its square factors taken out.
fn square_root(x: &RatFn, values: &mut dyn Values) -> Result<RatFn> {
    let factored = factor(x.numerator())?;
    let (mut outside, mut inside) = (Poly::one(), Poly::constant(factored.content));
    for (poly, n) in factored.factors {
        outside = outside.mul(&poly.pow(n / 2)?)?;
        inside = inside.mul(&poly.pow(n % 2)?)?;
    }
    values.square_root(&inside.into())?.mul(&outside.into())
}
