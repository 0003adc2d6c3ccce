//! Sparse polynomials, rational functions and truncated Laurent series, over the rationals.

mod divide;
mod factor;
mod gcd;
mod laurent;
mod modular;
mod monomial;
mod partial_fractions;
mod poly;
mod ratfn;

pub use factor::{Factored, factor, factor_cheaply, factor_if_small};
pub use laurent::Laurent;
pub use monomial::{Monomial, Var};
pub use poly::Poly;
pub use ratfn::RatFn;
