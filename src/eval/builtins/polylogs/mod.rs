//! Polylogarithms, zeta values, and the commands that rewrite harmonic polylogarithms.

mod functions;
mod rewriting;

use crate::eval::registry::Topic;

pub const TOPICS: &[Topic] = &[
    Topic { title: "Polylogarithms and zeta values", builtins: functions::BUILTINS },
    Topic { title: "Rewriting harmonic polylogarithms", builtins: rewriting::BUILTINS },
];
