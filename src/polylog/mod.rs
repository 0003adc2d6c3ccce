//! Harmonic polylogarithms as words: their products, values, integrals and changes of argument.

mod constant;
mod finite;
pub mod forms;
pub mod integrate;
pub mod lyndon;
pub mod nested;
pub mod transform;
mod word;
pub mod zeta;

pub use constant::Constant;
pub use word::{Word, WordSum, shuffle};
