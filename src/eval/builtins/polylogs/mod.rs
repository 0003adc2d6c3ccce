//! Built-ins.

use crate::eval::registry::Topic;

pub const TOPICS: &[Topic] = &[];
