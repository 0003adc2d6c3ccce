//! Exact integers and rationals, and complex numbers with an error bound.

mod ball;
mod complex;
mod integer;
mod magnitude;
mod rational;
mod working;

pub use ball::Gaussian;
pub use complex::Complex;
pub use integer::Integer;
pub use magnitude::Magnitude;
pub use rational::Rational;
pub use working::{Attempt, Setback, Working};
