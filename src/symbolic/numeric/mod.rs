//! Numeric values of expressions: decimals with every digit right, numeric series and self-checks.

mod decimals;
mod functions;
mod goal;
mod nearby;
mod probe;
mod samples;
mod series;
mod verify;
mod walk;

pub use decimals::{Approximation, Scope, approximate, precision};
pub use probe::{Sampler, axes, estimate, is_nonzero, sign};
pub use series::{Range, rounded_series, series};
pub use verify::{Claim, Verdict, verify};

/// Whether a call is of a function that has a numeric value once its arguments do.
pub fn is_mathematical(expr: &crate::expr::Expr) -> bool {
    functions::rule(expr).is_some()
}
