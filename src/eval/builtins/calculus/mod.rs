//! Derivatives and integrals.

mod derivatives;
mod integrals;

pub use derivatives::applied_derivative;

use crate::eval::registry::Topic;

pub const TOPICS: &[Topic] = &[
    Topic { title: "Derivatives", builtins: derivatives::BUILTINS },
    Topic { title: "Integrals", builtins: integrals::BUILTINS },
];
