//! The built-ins, in a folder for each subject.

pub mod algebra;
pub mod calculus;
mod defaults;
pub mod elementary;
pub mod expansion;
pub mod language;
pub mod library;
pub mod numbers;
pub mod output;
pub mod polylogs;

use super::registry::Topic;

/// In the order of the reference.
pub const TOPICS: &[&[Topic]] = &[
    expansion::TOPICS,
    polylogs::TOPICS,
    calculus::TOPICS,
    algebra::TOPICS,
    numbers::TOPICS,
    elementary::TOPICS,
    library::TOPICS,
    output::TOPICS,
    language::TOPICS,
];

/// What built-ins keep between inputs.
#[derive(Default)]
pub struct State {
    /// The last expansion that was made, for `:verify`.
    pub last_expansion: Option<expansion::Record>,
    pub library: crate::library::Library,
}
