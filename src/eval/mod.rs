//! Evaluation: definitions, patterns, and the built-ins by topic.

pub mod builtins;
mod call;
mod definitions;
mod evaluator;
pub mod registry;

pub use call::Call;
pub use evaluator::{Evaluator, Message};
pub use registry::{Builtin, Hold, Outcome};
