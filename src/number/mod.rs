//! Exact integers and rationals, and complex numbers with an error bound.

mod integer;
mod rational;

pub use integer::Integer;
pub use rational::Rational;
