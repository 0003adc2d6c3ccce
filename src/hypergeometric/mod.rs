//! The methods of expansion of pF(p−1)(A; B; x) = Σₙ t(n) xⁿ, t(n) = Π(A)ₙ / Π(B)ₙ, where n! counts
//! as one more lower parameter.
//!
//! The default method splits off the first terms ([`head`]), reduces the rest to a table of master
//! sums ([`table`]), and writes the masters in harmonic polylogarithms ([`masters`]).

mod expand;
mod function;
mod head;
pub mod integration;
mod masters;
mod partial_fractions;
mod size;
pub mod table;

pub use expand::{Expansion, Point, Roots, divergence, expand};
pub use function::{Family, Function};
pub use table::{Shape, Table, Tables};
