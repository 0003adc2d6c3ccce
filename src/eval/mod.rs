//! Evaluation: definitions, patterns, and the built-ins by topic.

mod assign;
mod attributes;
pub mod builtins;
mod call;
mod definitions;
mod evaluator;
mod history;
pub mod pattern;
pub mod registry;
mod scope;
mod script;
mod settings;
pub mod spelling;

pub use call::Call;
pub use evaluator::{Evaluator, Message};
pub use registry::{Builtin, Hold, Outcome};
pub use script::decode;
