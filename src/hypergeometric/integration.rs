//! The method of integration.
