//! What can go wrong, and where in the input.

/// A result whose error is ours.
pub type Result<T> = std::result::Result<T, Error>;

/// A range of bytes. Each text that a session reads gets offsets of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The place of something that nobody typed.
    pub const NOWHERE: Span = Span { start: 0, end: 0 };

    pub fn is_somewhere(self) -> bool {
        self != Span::NOWHERE
    }

    pub fn contains(self, inner: Span) -> bool {
        inner.is_somewhere() && self.start <= inner.start && inner.end <= self.end
    }
}

/// Why an input failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is not well formed, or a function got the wrong arguments.
    Mistyped,
    /// The input stops in the middle of an expression.
    Incomplete,
    /// The value does not exist mathematically.
    Undefined,
    /// The value may exist, but hypexp has no method for it.
    Unsupported,
    /// The work is past a documented limit.
    Limit,
    /// A file could not be read or written.
    File,
    /// The user stopped the work.
    Interrupted,
}

#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", .0.message)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    hint: Option<String>,
    span: Span,
    jump: Option<Jump>,
    names_file: bool,
}

/// A way of leaving an evaluation early. It travels as an error, and is one if nothing catches it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    Return,
    Break,
    Continue,
    Throw,
    Quit,
}

impl Error {
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Error(Box::new(Details {
            kind,
            message: message.into(),
            hint: None,
            span: Span::NOWHERE,
            jump: None,
            names_file: false,
        }))
    }

    pub fn mistyped(message: impl Into<String>) -> Self {
        Error::new(ErrorKind::Mistyped, message)
    }

    pub fn undefined(message: impl Into<String>) -> Self {
        Error::new(ErrorKind::Undefined, message)
    }

    pub fn unsupported(message: impl Into<String>) -> Self {
        Error::new(ErrorKind::Unsupported, message)
    }

    pub fn division_by_zero() -> Self {
        Error::undefined("division by zero")
    }

    /// `message` says what is wrong if nothing catches it.
    pub fn jumping(jump: Jump, message: impl Into<String>) -> Self {
        let mut error = Error::mistyped(message);
        error.0.jump = Some(jump);
        error
    }

    /// Names the file and line where it happened, unless it names one already.
    pub fn in_file(mut self, place: &str) -> Self {
        if !std::mem::replace(&mut self.0.names_file, true) && self.0.kind != ErrorKind::Interrupted {
            self.0.message = format!("{place}: {}", self.0.message);
        }
        self
    }

    /// For a text to which nothing can be added, where stopping early is a mistake like any other.
    pub fn for_whole_text(mut self) -> Self {
        if self.0.kind == ErrorKind::Incomplete {
            self.0.kind = ErrorKind::Mistyped;
        }
        self
    }

    /// Names the way out.
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Points at `span`, unless the error already points somewhere.
    pub fn at(mut self, span: Span) -> Self {
        if !self.0.span.is_somewhere() {
            self.0.span = span;
        }
        self
    }

    /// Points at `span`, unless the error already points into `source`.
    pub fn within(mut self, source: Span, span: Span) -> Self {
        if !source.contains(self.0.span) && source.contains(span) {
            self.0.span = span;
        }
        self
    }

    /// Points nowhere, so that a place can be given anew.
    pub fn without_place(mut self) -> Self {
        self.0.span = Span::NOWHERE;
        self
    }

    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    pub fn jump(&self) -> Option<Jump> {
        self.0.jump
    }

    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    pub fn span(&self) -> Span {
        self.0.span
    }
}
