//! nested.
