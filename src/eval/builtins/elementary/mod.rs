//! Arithmetic, the elementary functions and the Γ family.

mod arithmetic;

use crate::eval::registry::Topic;

pub const TOPICS: &[Topic] = &[Topic { title: "Arithmetic and constants", builtins: arithmetic::BUILTINS }];
