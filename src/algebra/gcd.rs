//! Greatest common divisors of polynomials in several variables.
//!
//! Restrictions modulo a prime bound the degree of g = gcd(a, b) in each variable, which mostly
//! settles it. Otherwise the monic gcd of restrictions to x is g / lc(g), so lc(a) times it, and a
//! over it, are polynomials. The smaller is interpolated, and trial division proves the result.

use super::modular::{Chance, Field, Image, interpolate};
use super::{Poly, Var};
use crate::budget;
use crate::error::Result;
use crate::number::Rational;

impl Poly {
    /// The gcd of two non-zero polynomials: primitive, with a positive leading term.
    pub fn gcd(&self, other: &Poly) -> Result<Poly> {
        let ((m, a), (n, b)) = (self.without_monomial(), other.without_monomial());
        let (a, b) = if a.term_count() <= b.term_count() { (a, b) } else { (b, a) };
        Ok(gcd_without_monomials(&a.primitive().1, &b.primitive().1)?.mul_term(&m.gcd(&n), &Rational::ONE))
    }

    /// Like [`Poly::gcd`], for any number of them.
    pub fn gcd_of_all(mut polys: Vec<Poly>) -> Result<Poly> {
        polys.sort_by_key(Poly::term_count);
        let mut common = polys.first().map_or_else(Poly::one, |first| first.primitive().1);
        for poly in polys.iter().skip(1) {
            if common.is_constant() {
                break;
            }
            common = common.gcd(poly)?;
        }
        Ok(common)
    }

    /// The gcd of the coefficients of the powers of `var`, for a non-zero polynomial.
    pub fn content(&self, var: Var) -> Result<Poly> {
        Poly::gcd_of_all(self.collect(|v| v == var).into_iter().map(|(_, c)| c).collect())
    }

    /// The primitive polynomial that is left by the factors that are free of `var`.
    pub(super) fn without_content(&self, var: Var) -> Result<Poly> {
        Ok(self.quotient(&self.content(var)?)?.primitive().1)
    }

    /// The quotient by a known divisor.
    pub(super) fn quotient(&self, divisor: &Poly) -> Result<Poly> {
        Ok(self.div_exact(divisor)?.unwrap_or_else(|| self.clone()))
    }

    /// The variables, rising.
    pub(super) fn var_list(&self) -> Vec<Var> {
        let mut vars = Vec::new();
        for (var, _) in self.integer_terms().iter().flat_map(|(m, _)| m.powers()) {
            if let Err(place) = vars.binary_search(var) {
                vars.insert(place, *var);
            }
        }
        vars
    }
}

/// Both are primitive, and `a` is the shorter.
fn gcd_without_monomials(a: &Poly, b: &Poly) -> Result<Poly> {
    if a.is_constant() || a == b {
        return Ok(a.clone());
    }
    let mut vars = [a.var_list(), b.var_list()].concat();
    vars.sort_unstable();
    vars.dedup();
    let mut chance = Chance::default();
    loop {
        budget::tick()?;
        let Some(degrees) = degree_bounds([a, b], &vars, &mut chance)? else { continue };
        if degrees.iter().all(|degree| *degree == 0) {
            return Ok(Poly::one());
        }
        let reaches_bounds = |poly: &Poly| vars.iter().zip(&degrees).all(|(var, degree)| poly.degree(*var) == *degree);
        for (divisor, multiple) in [(a, b), (b, a)] {
            if reaches_bounds(divisor) && multiple.div_exact(divisor)?.is_some() {
                return Ok(divisor.clone());
            }
        }
        if degrees.contains(&0) {
            let is_absent = |var: Var| vars.binary_search(&var).is_ok_and(|i| degrees[i] == 0);
            return Poly::gcd_of_all([a, b].iter().flat_map(|poly| poly.collect(is_absent)).map(|(_, c)| c).collect());
        }
        let x = main_variable(a, &vars);
        if let Some(part) = primitive_gcd([a, b], &vars, x, &degrees, &mut chance)? {
            let rest = || a.content(vars[x])?.gcd(&b.content(vars[x])?);
            return if reaches_bounds(&part) { Ok(part) } else { part.mul(&rest()?) };
        }
    }
}

/// Upper bounds on the degrees of the gcd, unless a leading coefficient vanishes at the point tried.
fn degree_bounds([a, b]: [&Poly; 2], vars: &[Var], chance: &mut Chance) -> Result<Option<Vec<u32>>> {
    let field = chance.field();
    let point = chance.point(field, vars.len());
    let (a, b) = (Image::new(a, vars, field)?, Image::new(b, vars, field)?);
    let rays = a.rays(&point).into_iter().zip(b.rays(&point)).zip(&a.degrees);
    Ok(rays.map(|((f, g), degree)| (f.len() == degree + 1).then(|| field.gcd(&f, &g).len() as u32 - 1)).collect())
}

/// The variable with the shortest leading coefficient, which is what inflates an interpolation.
pub(super) fn main_variable(poly: &Poly, vars: &[Var]) -> usize {
    let leading_terms = |var: Var| {
        let degree = poly.degree(var);
        poly.integer_terms().iter().filter(|(m, _)| m.exponent(var) == degree).count()
    };
    (0..vars.len()).min_by_key(|i| leading_terms(vars[*i])).unwrap_or(0)
}

/// The product of the common factors that hold `vars[x]`, if its degree is `degrees[x]`.
fn primitive_gcd(
    [a, b]: [&Poly; 2],
    vars: &[Var],
    x: usize,
    degrees: &[u32],
    chance: &mut Chance,
) -> Result<Option<Poly>> {
    let by_cofactor = vars.iter().map(|var| a.degree(*var)).sum::<u32>() < 2 * degrees.iter().sum::<u32>();
    let probe_in = |field: Field| {
        let (a, b) = (Image::new(a, vars, field)?, Image::new(b, vars, field)?);
        Ok(move |point: &[u64]| {
            let f = a.along(x, point);
            let common = field.gcd(&f, &b.along(x, point));
            let is_lucky = f.len() == a.degrees[x] + 1 && common.len() == degrees[x] as usize + 1;
            Ok(is_lucky.then(|| match by_cofactor {
                true => field.div_rem(&f, &common).0,
                false => field.scaled(&common, f[a.degrees[x]]),
            }))
        })
    };
    interpolate((a, vars, x), chance, probe_in, |found| {
        let found = found.without_content(vars[x])?;
        let Some(other) = a.div_exact(&found)? else { return Ok(None) };
        let common = if by_cofactor { other.without_content(vars[x])? } else { found };
        Ok((common.degree(vars[x]) == degrees[x] && b.div_exact(&common)?.is_some()).then_some(common))
    })
}
