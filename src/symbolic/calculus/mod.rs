//! calculus.
