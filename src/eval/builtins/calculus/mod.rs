//! Derivatives and integrals.

mod derivatives;

use crate::eval::registry::Topic;

pub const TOPICS: &[Topic] = &[Topic { title: "Derivatives", builtins: derivatives::BUILTINS }];
