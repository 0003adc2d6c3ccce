//! Values of Γ, polylogarithms and pFq with error bounds, at the working precision.
//!
//! Arguments and results are [`Series`] in ε, of which a number is the special case.

pub mod elementary;
pub mod gamma;
pub mod hpl;
pub mod pfq;
mod series;
mod transcendental;
pub mod trigonometric;
pub mod zeta;

pub use series::Series;
pub use transcendental::pi;
