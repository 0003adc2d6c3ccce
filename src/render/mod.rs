//! Expressions as text: one module for each output format.

pub mod input;

use crate::error::Result;
use crate::expr::Expr;

/// A way of writing results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Wolfram input form, which reads back as the same expression.
    #[default]
    Input,
}

impl Format {
    /// The names that [`Format::named`] knows.
    pub const NAMES: &[&str] = &["input"];

    /// The format with this name.
    pub fn named(name: &str) -> Option<Format> {
        (name == "input").then_some(Format::Input)
    }
}

pub fn render(expr: &Expr, format: Format) -> Result<String> {
    match format {
        Format::Input => Ok(expr.to_string()),
    }
}

/// What a notebook shows beside the plain text: MIME types with their contents.
pub fn rich(_expr: &Expr) -> Vec<(&'static str, String)> {
    Vec::new()
}

/// What a terminal draws instead of the plain text, if anything, in a width of `columns`.
pub fn drawing(_expr: &Expr, _columns: usize) -> Option<String> {
    None
}
