//! Exact expansion of hypergeometric functions in a small parameter.
//!
//! A [`Session`] runs inputs in a subset of the Wolfram language:
//!
//! ```
//! use hypexp::{LibraryLocation, Output, Session};
//!
//! let mut session = Session::new(LibraryLocation::Off);
//! let mut results = Vec::new();
//! session.execute("1 + 1", |output| {
//!     if let Output::Value(value) = output {
//!         results.push(value.text().to_owned());
//!     }
//! })?;
//! assert_eq!(results, ["2"]);
//! # Ok::<(), hypexp::Failure>(())
//! ```

#![warn(missing_docs)]

// The layers: each uses only those before it.
mod error;

mod budget;

mod number;

mod algebra;

mod polylog;

mod hypergeometric;

mod numeric;

mod library;

mod expr;

mod symbolic;

mod render;

mod eval;

mod session;

pub use error::ErrorKind;
pub use library::LibraryLocation;
pub use render::Format;
pub use session::assist::TokenClass;
pub use session::{Failure, Interrupter, Output, Session, Value, decode};
