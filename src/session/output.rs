//! What a session gives back.

use std::ops::Range;
use std::time::Duration;

use crate::error::{Error, ErrorKind, Span};
use crate::expr::Expr;
use crate::render::{self, Format};

/// Something that an input puts out.
#[non_exhaustive]
pub enum Output {
    /// A result that is not `Null`.
    Value(Value),
    /// Lines from `Print` or from a `:` command, without the last line end.
    Text(String),
    /// Something that the user should know about a result.
    Warning(String),
    /// Comes a few times a second once the work has lasted a second.
    Progress {
        /// The time since the input started.
        elapsed: Duration,
        /// What is being done. It may be empty.
        activity: String,
    },
    /// The user has asked to leave.
    Quit,
}

/// The result of an input.
pub struct Value {
    pub(super) index: usize,
    pub(super) expr: Expr,
    pub(super) format: Format,
    pub(super) text: String,
}

impl Drop for Value {
    fn drop(&mut self) {
        let expr = std::mem::replace(&mut self.expr, Expr::integer(0));
        super::with_stack_for(expr.depth(), || drop(expr));
    }
}

impl Value {
    /// The n of its `Out[n]`.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The result in the session's format.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The format of [`Value::text`].
    pub fn format(&self) -> Format {
        self.format
    }

    /// What a notebook shows beside the text: MIME types with their contents.
    pub fn rich(&self) -> Vec<(&'static str, String)> {
        let is_shown = matches!(self.format, Format::Input | Format::Latex) || render::is_plot(&self.expr);
        if is_shown { super::with_stack_for(self.expr.depth(), || render::rich(&self.expr)) } else { Vec::new() }
    }

    /// A plot drawn in characters, for a terminal with this many columns.
    pub fn drawing(&self, columns: usize) -> Option<String> {
        render::drawing(&self.expr, columns)
    }
}

/// Why an input failed.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Failure {
    /// The kind of cause.
    pub kind: ErrorKind,
    /// The cause.
    pub message: String,
    /// The way out, if there is one.
    pub hint: Option<String>,
    /// The bytes of the input that it points at.
    pub place: Option<Range<usize>>,
}

impl Failure {
    pub(super) fn new(error: &Error, source: Span) -> Failure {
        let span = error.span();
        let place =
            source.contains(span).then(|| (span.start - source.start) as usize..(span.end - source.start) as usize);
        Failure { kind: error.kind(), message: error.to_string(), hint: error.hint().map(str::to_owned), place }
    }
}
