//! Derivatives and integrals of expressions.

mod derivative;
mod partials;

pub use derivative::derivative;
