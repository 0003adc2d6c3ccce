//! Derivatives and integrals of expressions.

mod caveats;
mod definite;
mod derivative;
mod euler;
mod frame;
mod indefinite;
mod integrand;
mod partials;

pub use definite::{Range, definite};
pub use derivative::derivative;
pub use euler::{integral_i, integral_u};
pub use indefinite::indefinite;

use super::ring::{Basis, Ring};
use crate::algebra::{RatFn, Var};
use crate::error::Result;
use crate::expr::Expr;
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
