//! The methods of expansion.

pub mod integration;
