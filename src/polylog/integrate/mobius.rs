//! Möbius maps (a t + b)/(c t + d), held as rational functions, and their action on points.

use crate::algebra::{Poly, RatFn, Var};
use crate::error::Result;

/// A point of the projective line; `None` is infinity.
pub type Point = Option<RatFn>;

/// The degree of a rational function as a map of the line.
pub fn degree(f: &RatFn, t: Var) -> u64 {
    degree_below(f, t).max(f.numerator().degree(t).into())
}

fn degree_below(f: &RatFn, t: Var) -> u64 {
    f.denominator_factors().map(|(poly, n)| u64::from(poly.degree(t)) * u64::from(n)).sum()
}

/// The k and c with f = c tᵏ + higher powers, for an f that is not zero.
pub fn leading_term(f: &RatFn, t: Var) -> Result<(i64, RatFn)> {
    let lowest = |poly: &Poly| poly.coefficients(t).into_iter().next().unwrap_or_default();
    let (power, c) = lowest(f.numerator());
    let (mut order, mut coefficient) = (i64::from(power), RatFn::from(c));
    for (poly, n) in f.denominator_factors() {
        let (power, c) = lowest(poly);
        order -= i64::from(power) * i64::from(n);
        coefficient = coefficient.mul(&RatFn::from(c).pow(-i64::from(n))?)?;
    }
    Ok((order, coefficient))
}

/// The value of any rational function that is not zero.
pub fn image(f: &RatFn, t: Var, point: &Point) -> Result<Point> {
    let near = match point {
        Some(point) => RatFn::var(t).add(point)?,
        None => RatFn::var(t).recip()?,
    };
    let (order, coefficient) = leading_term(&f.at(t, &near)?, t)?;
    Ok((order >= 0).then_some(if order == 0 { coefficient } else { RatFn::ZERO }))
}

/// f(1 − t).
pub fn backwards(f: &RatFn, t: Var) -> Result<RatFn> {
    f.at(t, &RatFn::one().sub(&RatFn::var(t))?)
}

/// The inverse of a map of degree one.
pub fn inverse(map: &RatFn, t: Var) -> Result<RatFn> {
    let parts = |poly: &Poly| {
        let slope = poly.derivative(t);
        Ok([poly.sub(&slope.mul(&Poly::var(t))?), slope].map(RatFn::from))
    };
    let ([b, a], [d, c]) = (parts(map.numerator())?, parts(&map.denominator()?)?);
    let t = RatFn::var(t);
    d.mul(&t)?.sub(&b)?.div(&a.sub(&c.mul(&t)?)?)
}

/// Whether the map sends all the points to 0, ±1 or infinity.
pub fn fits(map: &RatFn, t: Var, points: &[Point]) -> Result<bool> {
    for point in points {
        if image(map, t, point)?.is_some_and(|x| !matches!(x.as_constant().and_then(|x| x.to_i64()), Some(-1..=1))) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The maps that fit two to four different points and send one of them to infinity, the affine ones first.
pub fn fitting(t: Var, points: &[Point]) -> Result<Vec<RatFn>> {
    let linear = |point: &Point| point.as_ref().map_or(Ok(RatFn::one()), |p| RatFn::var(t).sub(p));
    let mut poles: Vec<&Point> = points.iter().filter(|_| points.len() <= 4).collect();
    poles.sort_by_key(|pole| pole.is_some());
    let mut maps = Vec::new();
    for pole in poles {
        for zero in points.iter().filter(|zero| *zero != pole) {
            let unscaled = linear(zero)?.div(&linear(pole)?)?;
            if points.len() == 2 {
                maps.push(unscaled.clone());
            }
            for one in points.iter().filter(|one| *one != pole && *one != zero) {
                let map = unscaled.div(&image(&unscaled, t, one)?.unwrap_or_default())?;
                if fits(&map, t, points)? {
                    maps.push(map);
                }
            }
        }
    }
    Ok(maps)
}

/// Whether a map that fits the points sends 0 or 1 onto a cut, where a real value comes as a sum of complex ones.
/// The letter −1, and so its cut, is needed for a fourth point only.
pub fn ends_on_cut(map: &RatFn, t: Var, points: &[Point]) -> Result<bool> {
    for end in [RatFn::ZERO, RatFn::one()] {
        let x = image(map, t, &Some(end))?.and_then(|x| x.as_constant());
        if x.is_some_and(|x| x.abs() > 1.into() && (x.is_positive() || points.len() > 3)) {
            return Ok(true);
        }
    }
    Ok(false)
}
