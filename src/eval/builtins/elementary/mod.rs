//! Arithmetic, the elementary functions and the Γ family.

mod arithmetic;
mod functions;
mod gamma;

pub use gamma::is_over_gamma_pole;

use crate::eval::registry::Topic;

pub const TOPICS: &[Topic] = &[
    Topic { title: "Gamma and its family", builtins: gamma::BUILTINS },
    Topic { title: "Elementary functions", builtins: functions::BUILTINS },
    Topic { title: "Arithmetic and constants", builtins: arithmetic::BUILTINS },
];
