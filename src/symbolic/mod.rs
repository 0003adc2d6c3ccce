//! Expressions to the algebra and back: series, simplification, calculus and numeric values.

pub mod calculus;
pub mod elementary;
pub mod identities;
pub mod numeric;
pub mod ring;
pub mod series;
pub mod simplify;
pub mod sums;
