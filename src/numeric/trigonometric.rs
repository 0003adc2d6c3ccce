//! Trigonometric and hyperbolic functions and their inverses, with Mathematica's cuts.
//!
//! arsinh z = ln(z + √(1 + z²)), arcosh z = ln(z + √(z + 1) √(z − 1)), artanh z = (ln(1 + z) − ln(1 − z))/2,
//! and the circular functions are these at iz. A result that lies on an axis is put exactly on it.

use super::{Series, pi};
use crate::number::{Attempt, Complex, Setback};

pub fn cosh_sinh(z: &Series) -> Attempt<(Series, Series)> {
    let up = z.exp()?;
    if z.is_imaginary() {
        return Ok((up.map(Complex::re), up.imaginary_part()));
    }
    let down = (-z).exp()?;
    Ok(((&up + &down).half(), (&up - &down).half()))
}

pub fn cos_sin(z: &Series) -> Attempt<(Series, Series)> {
    let (cosh, sinh) = cosh_sinh(&z.times_i())?;
    Ok((cosh, sinh.over_i()))
}

pub fn arsinh(z: &Series) -> Attempt<Series> {
    let root = (z * z).plus(1).sqrt()?;
    let value = (z + &root).log()?;
    Ok(if z.is_imaginary() && root.is_real() { value.imaginary_part() } else { value })
}

pub fn arcosh(z: &Series) -> Attempt<Series> {
    let root = &z.plus(1).sqrt()? * &z.plus(-1).sqrt()?;
    let value = (z + &root).log()?;
    Ok(if z.is_real() && root.is_imaginary() { value.imaginary_part() } else { value })
}

pub fn artanh(z: &Series) -> Attempt<Series> {
    let up = z.plus(1).log()?;
    Ok(if z.is_imaginary() { up.imaginary_part() } else { (&up - &(-z).plus(1).log()?).half() })
}

pub fn arcsin(z: &Series) -> Attempt<Series> {
    Ok(arsinh(&z.times_i())?.over_i())
}

pub fn arccos(z: &Series) -> Attempt<Series> {
    Ok(&Series::from(pi()?.over(2)) - &arcsin(z)?)
}

pub fn arctan(z: &Series) -> Attempt<Series> {
    Ok(artanh(&z.times_i())?.over_i())
}

pub fn arccot(z: &Series) -> Attempt<Series> {
    let z = z.trimmed_below(1)?;
    if z.valuation() > 0 { Ok(&Series::from(pi()?.over(2)) - &arctan(&z)?) } else { arctan(&z.recip()?) }
}

/// The angle of the point (x, y): −i ln((x + iy)/√(x² + y²)).
pub fn angle(x: &Series, y: &Series) -> Attempt<Series> {
    let point = x + &y.times_i();
    if x.is_real() && y.is_real() {
        return argument(&point);
    }
    Ok(point.div(&(&(x * x) + &(y * y)).sqrt()?)?.log()?.over_i())
}

/// The argument, for positive ε.
pub fn argument(z: &Series) -> Attempt<Series> {
    let z = z.trimmed()?;
    if z.is_zero() { Ok(z) } else { Ok(z.shifted(-z.valuation()).log()?.map(Complex::im)) }
}

/// The absolute value, for real ε.
pub fn absolute(z: &Series) -> Attempt<Series> {
    match z.as_constant() {
        Some(c) => Ok(c.abs()?.into()),
        None if z.trimmed()?.valuation() % 2 != 0 => Err(Setback::NO_SERIES),
        None => (z * &z.map(Complex::conjugate)).map(Complex::re).sqrt(),
    }
}
