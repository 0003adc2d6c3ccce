//! Linear factors with small coefficients, from one restriction modulo a prime.
//!
//! If lᵐ divides f exactly, then l divides g = ∂ᵐ⁻¹f/∂xᵐ⁻¹ once, and where l = 0 the gradient of g
//! is a multiple of l's coefficients. So each root of a restriction to x names one candidate.

use crate::algebra::modular::{Chance, Dense, Field, Image};
use crate::algebra::{Poly, Var};
use crate::error::Result;
use crate::number::Integer;

/// The largest coefficient of a factor that is found.
const LARGEST_COEFFICIENT: u64 = 10_000;

/// From this degree on, trying all values modulo small primes is quicker than finding roots.
const SIEVED_DEGREE: u32 = 12;

/// A polynomial without linear factors has no root modulo about one prime in three.
const SIEVING_PRIMES: usize = 10;

/// Primitive linear polynomials, among them all small factors of `poly` that hold `var`.
pub fn candidates(poly: &Poly, var: Var) -> Result<Vec<Poly>> {
    let (vars, degree) = (poly.var_list(), poly.degree(var));
    let x = vars.partition_point(|v| *v < var);
    let mut chance = Chance::default();
    if degree >= SIEVED_DEGREE {
        for field in Field::rising_from(2 * u64::from(degree)).take(SIEVING_PRIMES) {
            let f = Image::new(poly, &vars, field)?.along(x, &chance.point(field, vars.len()));
            if f.len() > degree as usize && (0..field.prime()).all(|at| field.value(&f, at) != 0) {
                return Ok(Vec::new());
            }
        }
    }
    let field = Field::LARGEST;
    let (image, point) = (Image::new(poly, &vars, field)?, chance.point(field, vars.len()));
    let f = image.along(x, &point);
    let roots = if f.len() > 1 { field.roots(&f)? } else { Vec::new() };
    let slopes = if roots.is_empty() { Vec::new() } else { image.slopes_along(x, &point) };
    let through = |root: u64| {
        let (mut steepness, mut slopes): (Dense, Vec<Dense>) = (field.derivative(&f), slopes.clone());
        while field.value(&steepness, root) == 0 {
            steepness = field.derivative(&steepness);
            slopes.iter_mut().for_each(|slope| *slope = field.derivative(slope));
        }
        let scale = field.recip(field.value(&steepness, root));
        let (mut parts, mut constant) = (vec![Poly::var(var)], field.sub(0, root));
        for y in (0..vars.len()).filter(|y| *y != x) {
            let term = field.mul(field.value(&slopes[y], root), scale);
            let coefficient = field.fraction(field.mul(term, field.recip(point[y])), LARGEST_COEFFICIENT)?;
            parts.push(Poly::var(vars[y]).scale(&coefficient));
            constant = field.sub(constant, term);
        }
        parts.push(Poly::constant(field.fraction(constant, LARGEST_COEFFICIENT)?));
        let candidate = Poly::sum(parts).primitive().1;
        // The bound on the ratios alone would depend on which variable is x.
        let largest = Integer::from(LARGEST_COEFFICIENT as i64);
        candidate.integer_terms().iter().all(|(_, c)| c.abs() <= largest).then_some(candidate)
    };
    Ok(roots.into_iter().filter_map(through).collect())
}
