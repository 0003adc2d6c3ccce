//! Derivatives and integrals of expressions.

mod beta;
mod caveats;
mod definite;
mod derivative;
mod euler;
mod frame;
mod indefinite;
mod integrand;
mod limits;
mod partials;

pub use definite::definite;
pub use derivative::derivative;
pub use euler::{integral_i, integral_u};
pub use indefinite::indefinite;
pub use limits::Range;

use super::ring::{Basis, Ring};
use crate::algebra::{Poly, RatFn, Var};
use crate::error::Result;
use crate::expr::{Expr, names};
use crate::polylog::integrate::Values;
use crate::polylog::{Constant, WordSum};

/// The variable in which the integrator works. No value of a ring holds it.
const T: Var = Var((1 << 30) + 2);

/// A result, and what must be said about where it holds.
pub struct Integral {
    pub value: Expr,
    pub warnings: Vec<String>,
}

impl Values for Ring {
    fn harmonic(&mut self, sum: &WordSum, x: &RatFn) -> Result<RatFn> {
        let x = self.normalize(&reduced(self, x)?)?;
        let argument = self.argument_of(&x, None)?;
        self.words(sum, &argument, Basis::Known)
    }

    fn square_root(&mut self, x: &RatFn) -> Result<RatFn> {
        self.root(x, None, 2)
    }

    fn normal(&mut self, x: &RatFn) -> Result<RatFn> {
        reduced(self, x)
    }
}

/// Applies the relations of roots to the denominator too, where a substitution has left them unused.
fn reduced(ring: &Ring, x: &RatFn) -> Result<RatFn> {
    let is_root = |var| var == Constant::I.var() || ring.atom(var).has_head("Power");
    if !x.denominator_factors().any(|(poly, _)| poly.has_var(is_root)) {
        return ring.reduce_roots(x);
    }
    let [above, below] = [x.numerator().clone(), x.denominator()?].map(|poly| ring.reduce_roots(&poly.into()));
    ring.reduce_roots(&above?.div(&below?)?)
}

/// Writes a value, by powers of ε if it is the integral of an expansion.
fn by_orders(ring: &mut Ring, value: &RatFn) -> Result<Expr> {
    let is_epsilon = |var: &Var| ring.atom(*var).as_symbol().is_some_and(names::is_epsilon);
    let is_apart = |var: &Var| value.denominator_factors().all(|(p, _)| p.degree(*var) == 0 || *p == Poly::var(*var));
    let Some(epsilon) = value.vars().into_iter().filter(is_epsilon).find(is_apart) else { return ring.write(value) };
    let pole = value.denominator_factors().find(|(p, _)| p.degree(epsilon) > 0).map_or(0, |(_, n)| i64::from(n));
    let regular = value.mul(&RatFn::var(epsilon).pow(pole)?)?;
    let mut terms = Vec::new();
    for (power, c) in regular.numerator().coefficients(epsilon) {
        terms.push(ring.write(&regular.with_numerator(c)?)?.mul(&ring.atom(epsilon).powi(i64::from(power) - pole)?));
    }
    Ok(Expr::sum(terms))
}
