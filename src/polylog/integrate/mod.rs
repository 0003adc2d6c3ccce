//! integrate.
